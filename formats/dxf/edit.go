package dxf

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/write"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/document/edit"
)

// editor is a DXF file as an edit.Document. The model, each block and each layout is a space.
type editor struct {
	db        *database.Database
	scanner   *tag.Scanner
	stored    *io.SectionReader // the file
	text      *io.SectionReader // the same without a byte-order mark, in an encoding that has ASCII as it is
	encoding  encoding.Encoding // of a file in UTF-16 or UTF-32
	settings  plan.Settings
	selection *edit.Selection
	notes     *formats.Notes
	handles   handles
	failure   error // to read a part of the text again

	blocks   []*database.Block
	spaceOf  map[*database.Block]int
	spaces   []edit.Space
	entities [][]storedEntity // of each space, one for each item
	dynamic  dynamicBlocks

	head       maphash.Hash // of the present record's tags that a replacement takes over
	reacts     bool         // the present record has reactors or a dictionary
	lastHead   uint64
	lastReacts bool
	lastOpen   *storedEntity
	chains     map[chainKey]int32
	families   map[familyKey]int32
	writer     write.Bare
	vertexData bool // a vertex of the present entity has data of its own

	contexts contexts
	inserts  []storedInsert // if twins are to be dropped
	twins    []edit.Twin
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	e := &editor{
		selection: selection, notes: options.Notes, handles: handles{pointedTo: map[uint64]bool{}, next: 1},
		spaceOf: map[*database.Block]int{}, chains: map[chainKey]int32{}, families: map[familyKey]int32{},
	}
	e.head.Reset() // This seeds it, which writing a number to it would not.
	var err error
	e.settings, err = plan.ParseSettings(options.Options)
	if err != nil {
		return nil, err
	}
	if err := e.load(r); err != nil {
		return nil, err
	}
	s, err := tag.NewScanner(io.NewSectionReader(e.text, 0, e.text.Size()))
	if err != nil {
		return nil, err
	}
	s.Transcoded = e.encoding != nil
	e.scanner = s
	e.db = database.New(tables.New(s.Transcoded, nil))
	e.space(&e.db.Model)
	if err := parse.File(ctx, s, e.db, parse.Options{Entity: e.readEntity, Record: e.useRecord, Tag: e.see}); err != nil {
		return nil, err
	}
	e.handles.next = max(e.handles.next, e.db.Seed.Next)
	return e, e.settle()
}

const byteOrderMark = "\xef\xbb\xbf"

// load leaves a file where it is if it can, since it would take a third of the memory.
func (e *editor) load(r io.Reader) error {
	if file, ok := r.(edit.Stored); ok {
		e.stored = file.Stored()
	}
	if e.stored == nil {
		data, err := text.ReadFile(r)
		if err != nil {
			return err
		}
		e.stored = edit.InMemory(data)
	}
	const headSize = 4
	e.text = e.stored
	head := e.bytesAt(0, min(headSize, int(e.text.Size())))
	if bytes.HasPrefix(head, []byte(byteOrderMark)) {
		e.text = io.NewSectionReader(e.stored, int64(len(byteOrderMark)), e.stored.Size()-int64(len(byteOrderMark)))
	} else if marked := text.Marked(head); marked != nil {
		e.encoding = marked
		decoded, err := e.encoding.NewDecoder().Bytes(e.bytesAt(0, int(e.text.Size())))
		if err != nil {
			return err
		}
		e.text = edit.InMemory(decoded)
	}
	if text.Marked(e.bytesAt(0, min(headSize, int(e.text.Size())))) != nil {
		return errors.New("line 1: the file starts with bytes of another encoding than its byte-order mark says")
	}
	return e.failure
}

func (e *editor) bytesAt(from, to int) []byte {
	data := make([]byte, to-from)
	if n, err := e.text.ReadAt(data, int64(from)); n < len(data) {
		e.failure = fmt.Errorf("reading the input again: %w", err)
	}
	return data
}

func (e *editor) space(b *database.Block) int {
	k, known := e.spaceOf[b]
	if !known {
		k = len(e.spaces)
		e.spaceOf[b] = len(e.spaces)
		e.blocks = append(e.blocks, b)
		e.spaces = append(e.spaces, edit.Space{})
		e.entities = append(e.entities, nil)
	}
	return k
}

// settle decides what may be done to each outline, once the whole file is known.
func (e *editor) settle() error {
	for _, b := range e.blocks {
		if e.db.IsRoot(b) && !b.Measured {
			if _, err := b.Measure(); err != nil {
				return err
			}
		}
	}
	layersOf := e.inheritedLayers()
	arrowheads := e.arrowheads()
	e.dropTwins(layersOf, arrowheads)
	for k, b := range e.blocks {
		why, reluctant := e.whyLeft(b, arrowheads[b])
		e.spaces[k].Unplaced = !b.Measured
		for i := range e.spaces[k].Items {
			item, stored := &e.spaces[k].Items[i], &e.entities[k][i]
			if e.handles.pointedTo[stored.handle] {
				item.Traits = item.Traits | edit.Pinned
				item.Chain = 0
			}
			if item.Traits.Has(edit.Unchosen) || !e.selects(stored, layersOf[b]) {
				item.Traits |= edit.Unchosen
			} else if left := cmp.Or(why, reasons[stored.left]); left != nil {
				e.notes.Put(*left, 1)
			}
			if !e.db.IsRoot(b) && e.db.Version < firstWithSplines { // a POLYLINE saves little there, and ezdxf takes it amiss in a block
				item.Traits &^= edit.Loose
			}
			if reluctant {
				item.Traits |= edit.Reluctant
			} else if why != nil {
				item.Traits |= edit.Kept
			}
		}
	}
	return nil
}

// whyLeft says why a block's outlines stay as they are, if they do, and whether a form that is asked for overrides that.
func (e *editor) whyLeft(b *database.Block, isArrowhead bool) (why *formats.Note, reluctant bool) {
	name := strings.ToUpper(b.Name)
	switch {
	case b.Paper:
		return &leftOnPaperNote, true
	case e.dynamic.has(b):
		return &leftDynamicNote, false
	case isDimension(b) || isArrowhead:
		return &leftDimensionNote, false
	case strings.HasPrefix(name, "*T") || strings.HasPrefix(name, "*X"):
		return &leftTableNote, false
	}
	return nil, false
}

// selects reports whether an entity was chosen. One on layer 0 of a block must be on a chosen layer wherever it is inserted.
func (e *editor) selects(stored *storedEntity, inherited []*tables.Layer) bool {
	takes := e.selection.TakesLayer(stored.layer.Name)
	if stored.layer.Name == "0" && inherited != nil {
		takes = true
		for _, l := range inherited {
			takes = e.selection.TakesLayer(l.Name) && takes
		}
	}
	if !e.selection.ByID() {
		return takes
	}
	handle := string(tag.FormatHandle(stored.handle))
	return (e.selection.HasID(handle) || e.selection.HasID(strings.ToLower(handle))) && takes
}

// Sheet implements edit.Document.
func (e *editor) Sheet() *formats.Drawing {
	return &formats.Drawing{Units: e.db.Units, Measurement: e.db.Measurement}
}

// Spaces implements edit.Document.
func (e *editor) Spaces() []edit.Space { return e.spaces }

// Write implements edit.Document.
func (e *editor) Write(w io.Writer, replacements []edit.Replacement) error {
	if e.failure != nil {
		return e.failure
	}
	if len(replacements) == 0 {
		return edit.Splice(w, e.stored, nil)
	}
	if old := e.db.Seed; e.handles.issued && old.To > 0 {
		value := e.scanner.StyleOf(e.bytesAt(old.From, old.To)).Append(nil, group.Handle, tag.FormatHandle(e.handles.next))
		seed := edit.Replacement{From: old.From, To: old.To, Text: value}
		at, _ := slices.BinarySearchFunc(replacements, seed.From, func(r edit.Replacement, from int) int { return r.From - from })
		replacements = slices.Insert(slices.Clone(replacements), at, seed)
	}
	if e.encoding == nil {
		_, err := io.WriteString(w, byteOrderMark[:e.stored.Size()-e.text.Size()])
		return errors.Join(err, edit.Splice(w, e.text, replacements))
	}
	encoded := transform.NewWriter(w, e.encoding.NewEncoder())
	return errors.Join(edit.Splice(encoded, e.text, replacements), encoded.Close())
}
