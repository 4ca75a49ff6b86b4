package dxf

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

// file is a DXF being read.
type file struct {
	formats.ReadOptions
	ctx      context.Context
	scanner  *scanner
	record   record
	builder  md.Builder
	vertices []vertex
	version  string
	codePage encoding.Encoding // nil if the file names no known one
	units    formats.Unit
	kinds    map[string]string
	layers   map[string]*layer // by the name as written, and by that in upper case
	blocks   map[string]*block
	model    block
	points   int
}

type layer struct {
	name        string
	color       color
	off, frozen bool
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := newScanner(r)
	if err != nil {
		return nil, err
	}
	f := file{ReadOptions: options, ctx: ctx, scanner: s, kinds: map[string]string{}, layers: map[string]*layer{}, blocks: map[string]*block{}}
	if err := f.readSections(); errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w", s.describe(s.position()), errTruncated)
	} else if err != nil {
		return nil, err
	}
	return f.expand()
}

func (f *file) intern(kind []byte) string {
	known, ok := f.kinds[string(kind)]
	if !ok {
		if known = strings.ToUpper(string(kind[:min(len(kind), 40)])); len(f.kinds) < 1000 {
			f.kinds[string(kind)] = known
		}
	}
	return known
}

func (f *file) readSections() error {
	s, entities := f.scanner, false
	for sections := 0; ; sections++ {
		err := s.scan()
		switch {
		case errors.Is(err, io.EOF) && sections == 0:
			return errors.New("the file is empty")
		case errors.Is(err, io.EOF) && entities:
			return nil
		case err != nil:
			return err
		case s.code == 0 && f.intern(s.value) == "EOF":
			return nil
		case s.code != 0 || f.intern(s.value) != "SECTION":
			return fmt.Errorf("%s: expected a SECTION, found %s; this is no DXF, or a damaged one", s.describe(s.position()), text.Quote(s.value))
		}
		if err := s.scan(); err != nil {
			return err
		}
		name := f.intern(s.value)
		entities = entities || name == "ENTITIES"
		if err := f.readHeader(); err != nil {
			return err
		}
		if err := f.readRecords(name); err != nil {
			return err
		}
	}
}

// readHeader reads up to the section's first group 0. Only the HEADER section has anything there.
func (f *file) readHeader() error {
	s, variable := f.scanner, ""
	for {
		if err := s.scan(); err != nil || s.code == 0 {
			return err
		}
		if s.code == 9 {
			variable = strings.ToUpper(string(s.value))
			continue
		}
		switch variable {
		case "$ACADVER":
			f.version = string(s.value)
		case "$DWGCODEPAGE":
			f.codePage = codePage(string(s.value))
		case "$INSUNITS":
			if code, ok := s.float(); ok && code >= 0 && code < float64(len(insunits)) {
				f.units = insunits[int(code)]
			} else {
				f.Notes.Add(formats.Warning, "$INSUNITS names no known unit, so the drawing has none; set it with --units", 1)
			}
		}
	}
}

func (f *file) readRecords(section string) error {
	var into *block
	if section == "ENTITIES" {
		into = &f.model
	}
	for count := 0; ; count++ {
		switch kind := f.intern(f.scanner.value); {
		case kind == "ENDSEC":
			return nil
		case kind == "EOF" || kind == "SECTION":
			return fmt.Errorf("%s: the %s section has no end: %w", f.scanner.describe(f.scanner.position()), section, errTruncated)
		case count%4096 == 0 && f.ctx.Err() != nil:
			return f.ctx.Err()
		}
		if err := f.readRecord(); err != nil {
			return err
		}
		switch r := &f.record; {
		case section == "TABLES" && r.kind == "LAYER":
			l := f.layer(r.name)
			if l.off, l.frozen = r.get(62, ink) < 0, r.integer(70, 0)&1 != 0; r.color() != byLayer && r.color() != byBlock {
				l.color = r.color()
			}
		case section == "BLOCKS" && r.kind == "BLOCK":
			into = f.block(r.name)
			into.defined, into.base, into.external = true, r.point(10), r.integer(70, 0)&4 != 0
		case section == "BLOCKS" && r.kind == "ENDBLK":
			into = nil
		case into != nil:
			if err := f.readEntity(into); err != nil {
				return err
			}
		}
	}
}

func (f *file) layer(raw []byte) *layer {
	l := f.layers[string(raw)]
	if l != nil {
		return l
	}
	name, guessed := f.decode(string(raw))
	if guessed {
		f.Notes.Add(formats.Warning, "the file names no known code page, so layer names were read as Windows-1252", 1, name)
	}
	if name == "" {
		name = "0"
	}
	if l = f.layers[strings.ToUpper(name)]; l == nil {
		l = &layer{name: name, color: ink}
	}
	f.layers[string(raw)], f.layers[strings.ToUpper(name)] = l, l
	return l
}

func (f *file) block(raw []byte) *block {
	name, _ := f.decode(string(raw))
	key := strings.ToUpper(name)
	if key == "*MODEL_SPACE" || key == "$MODEL_SPACE" {
		return &f.model
	}
	if f.blocks[key] == nil {
		f.blocks[key] = &block{name: name}
	}
	return f.blocks[key]
}

// readEntity adds the record just read to a block.
func (f *file) readEntity(into *block) error {
	r := &f.record
	if r.kind == "SEQEND" {
		return nil
	}
	e := entity{layer: f.layer(r.layer), color: r.color(), invisible: r.get(60, 0) != 0, group: r.group}
	if len(r.id) > 0 {
		id, _ := f.decode(string(r.id))
		e.extra = &extra{id: id}
	}
	kind, position, paper := r.kind, r.position, r.get(67, 0) == 1 && into == &f.model
	var handle [16]byte
	handleLength := copy(handle[:], r.handle)
	place := func() string {
		if handleLength == 0 {
			return f.scanner.describe(position)
		}
		return fmt.Sprintf("%s, handle %s", f.scanner.describe(position), string(handle[:handleLength]))
	}
	var problem error
	if kind == "POLYLINE" {
		var err error
		if problem, err = f.readPolyline(&e); err != nil {
			return err
		}
	} else if problem = r.malformed; problem == nil {
		problem = f.readGeometry(&e)
	}
	for _, c := range e.curves {
		if f.points += len(c.Points); f.points > formats.MaxPoints {
			return formats.ErrTooManyPoints
		}
		if problem == nil {
			problem = c.Validate()
		}
	}
	var skip skipped
	switch {
	case paper:
		into.note(formats.Skipped, "entity in paper space", "")
	case errors.Is(problem, errApart):
		into.note(formats.Warning, problem.Error(), place())
		into.entities.add(e)
	case errors.As(problem, &skip):
		into.note(formats.Skipped, string(skip), "")
	case problem != nil:
		into.note(formats.Skipped, "malformed "+kind, place()+": "+problem.Error())
	default:
		if e.extra != nil && e.extra.block != nil {
			e.extra.place = place()
		}
		into.entities.add(e)
	}
	return nil
}

// skipped is the name of something that is well formed, but not an outline.
type skipped string

func (s skipped) Error() string { return string(s) }

func (f *file) readInsert(e *entity) error {
	r := &f.record
	scale := geom.Scaling(r.get(41, 1), r.get(42, 1), r.get(43, 1))
	if scale.Z.Z == 0 {
		scale.Z.Z = 1 // flat drawings often say 0
	}
	if len(r.name) == 0 {
		return errors.New("it names no block")
	}
	frame := geom.Rotation(r.get(50, 0) * radians).Then(geom.Translation(r.point(10))).Then(plane(r.normal()))
	x := &extra{block: f.block(r.name), transform: scale.Then(frame), columns: max(r.integer(70, 1), 1), rows: max(r.integer(71, 1), 1)}
	if x.columnStep = frame.X.Scale(r.get(44, 0)); x.columnStep == (geom.Point{}) {
		x.columns = 1
	}
	if x.rowStep = frame.Y.Scale(r.get(45, 0)); x.rowStep == (geom.Point{}) {
		x.rows = 1
	}
	e.extra = x
	return nil
}
