// Package edit is what a format offers so that a file's outlines can be replaced where they stand,
// with every other byte left as it is. Package convert decides what becomes of each outline.
package edit

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/stroke"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Opener is implemented by the readers of formats that can be edited.
type Opener interface {
	Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *Selection) (Document, error)
}

// Document is an open file. It serves one goroutine.
type Document interface {
	// Sheet returns a drawing with the file's unit and page, and no shapes.
	Sheet() *formats.Drawing
	Spaces() []Space
	// Placements yields each appearance of a space in the drawing.
	Placements() iter.Seq[Placement]
	// Look returns a number for the layer and the pen with which an item is drawn at one placement of its space.
	// Those with one number are alike to a cutter. It is 0 if the item is not drawn there.
	Look(item int, at Placement) int32
	// Twins returns the removals of the placements that exactly repeat another, if the selection asked for them.
	// Placements leaves those out.
	Twins() []Twin
	// Narrow returns the options for a curve that is to be written in an item, which others may have been chained to.
	Narrow(at Ref, chained bool, c md.Curve, options compact.Options) compact.Options
	// Encode returns what stands for an item with new curves, or with none. It fails if the item cannot hold them.
	Encode(change Change) (Replacement, bool)
	// Write writes the file with some replacements, in order of place. With none it gives the very bytes that it read.
	Write(w io.Writer, replacements []Replacement) error
}

// Space is items that always appear together and lie to each other in one way, such as a block's.
type Space struct {
	Items []Item
	// Unplaced says that it is, or may be, drawn at a size that the file does not tell.
	Unplaced bool
}

// Placement is one appearance of a space.
type Placement struct {
	Space     int
	Transform geom.Transform
	Unseen    bool  // it is no outline of the drawing, as a clip is none
	Context   int32 // the document's own number for what the items inherit there
}

// Twin is the removal of a reference that draws just what another does.
type Twin struct {
	Replacement
	Place string // in the file
}

// Ref names an item.
type Ref struct{ Space, Item int }

// Item is an entity or an element that has outlines.
type Item struct {
	Curves []md.Curve
	// Items of one Family are painted alike wherever they appear, so that one can stand in for another and their ends
	// may be made to meet. The open curves of those with one Chain, above 0, may also become one curve.
	Family, Chain int32
	Traits        Traits
	Pen           *stroke.Pen // if its outline matters
}

// Traits is what may be done to an item.
type Traits uint16

// The traits.
const (
	Kept      Traits = 1 << iota // it stays as it is; the document has said why, if it was selected
	Unchosen                     // it was not selected
	Reluctant                    // it changes only if its form must
	Least                        // by itself it cannot get smaller
	Loose                        // it is chained without being asked for
	Pinned                       // something depends on its extent, so it must not lose any of it
	Removable                    // although it is Kept, it may vanish as a whole
	Filled
	FreeForm // as it is stored it is no line or circular arc, whatever its shape
	Verbose  // it may get smaller by being written again, with the same curves
)

// Has reports whether there is any of some traits.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

// Change is an item's new curves.
type Change struct {
	Ref
	Curves    []md.Curve
	Donors    []int   // items of its space whose curves it took, and that vanish
	Split     bool    // it may become more entities than it and those were
	Slack     float64 // as in formats.WriteOptions
	Tolerance float64 // for whatever else depends on the curves
}

// Replacement is new text for a range of the file.
type Replacement struct {
	From, To  int
	Text      []byte
	Deviation float64 // of the text from the curves
}

// Growth returns the bytes that it adds.
func (r Replacement) Growth() int { return len(r.Text) - (r.To - r.From) }

// Stored is implemented by an input that may be a file, which can be read again until the document has been written.
type Stored interface {
	// Stored returns the whole file, or nil. The input is then not to be read in any other way.
	Stored() *io.SectionReader
}

// InMemory returns a text as Splice takes it.
func InMemory(text []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(text), 0, int64(len(text)))
}

// Splice writes a text with replacements, which are in order.
func Splice(w io.Writer, text *io.SectionReader, replacements []Replacement) error {
	const bufferSize = 1 << 16
	in, out, at := bufio.NewReaderSize(io.NewSectionReader(text, 0, text.Size()), bufferSize), bufio.NewWriterSize(w, bufferSize), 0
	for i := 0; i <= len(replacements); i++ {
		r := Replacement{From: int(text.Size()), To: int(text.Size())}
		if i < len(replacements) {
			r = replacements[i]
		}
		for at < r.To {
			part, err := in.Peek(min(r.To-at, bufferSize))
			if err != nil {
				return fmt.Errorf("reading the input again: %w", err)
			}
			_, _ = out.Write(part[:min(max(r.From-at, 0), len(part))]) // Flush returns the first error
			_, _ = in.Discard(len(part))                               // it was peeked at
			at += len(part)
		}
		_, _ = out.Write(r.Text)
	}
	return out.Flush()
}

// Number numbers keys from 1 as they come, as an Item's Family and Chain are.
func Number[K comparable](known map[K]int32, key K) int32 {
	number := known[key]
	if number == 0 {
		number = int32(len(known) + 1)
		known[key] = number
	}
	return number
}
