package dxf

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

// file is a DXF being read.
type file struct {
	formats.ReadOptions
	header
	ctx       context.Context
	scanner   *scanner
	record    record
	builder   md.Builder
	vertices  []vertex
	kinds     map[string]string
	layers    table[layer]
	lineTypes table[lineType]
	blocks    table[block]
	looks     map[look]*look
	lastLook  *look
	model     block
	points    int
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := newScanner(r)
	if err != nil {
		return nil, err
	}
	f := &file{ReadOptions: options, ctx: ctx, scanner: s, kinds: map[string]string{}, layers: table[layer]{}, looks: map[look]*look{}}
	f.lineTypes = table[lineType]{"BYLAYER": lineTypeByLayer, "BYBLOCK": lineTypeByBlock, "CONTINUOUS": continuous}
	f.blocks = table[block]{"*MODEL_SPACE": &f.model, "$MODEL_SPACE": &f.model}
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
		if err := f.readHeader(""); err != nil {
			return err
		}
		if err := f.readRecords(name); err != nil {
			return err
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
			f.readLayer()
		case section == "TABLES" && r.kind == "LTYPE":
			f.readLineType()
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

// reading is an entity being read.
type reading struct {
	entity
	asked look
	lost  []string // what it has that the drawing will not
}

// readEntity adds the record just read to a block.
func (f *file) readEntity(into *block) error {
	r := &f.record
	if r.kind == "SEQEND" {
		return nil
	}
	e := reading{entity: entity{layer: f.layer(r.layer), invisible: r.get(60, 0) != 0, group: r.group}}
	if e.asked.pen, e.asked.dashScale = f.penOf(), r.get(48, 1); e.asked.dashScale <= 0 {
		e.asked.dashScale = 1
	}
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
	e.look = f.shared(e.asked)
	var skip skipped
	switch {
	case paper:
		into.note(formats.Skipped, "entity in paper space", "")
	case errors.Is(problem, errApart):
		into.note(formats.Warning, problem.Error(), place())
		into.entities.add(e.entity)
	case errors.As(problem, &skip):
		into.note(formats.Skipped, string(skip), "")
	case problem != nil:
		into.note(formats.Skipped, "malformed "+kind, place()+": "+problem.Error())
	default:
		if e.extra != nil && e.extra.block != nil {
			e.extra.place = place()
		}
		for _, what := range e.lost {
			into.note(formats.Skipped, what, place())
		}
		into.entities.add(e.entity)
	}
	return nil
}

// skipped is the name of something that is well formed, but not an outline.
type skipped string

func (s skipped) Error() string { return string(s) }

func (f *file) readInsert(e *reading) error {
	r := &f.record
	scale := geom.Scaling(r.get(41, 1), r.get(42, 1), r.get(43, 1))
	if scale.Z.Z == 0 {
		scale.Z.Z = 1 // flat drawings often say 0
	}
	if len(r.name) == 0 {
		return errors.New("it names no block")
	}
	frame := geom.Rotation(r.get(50, 0) * radians).Then(geom.Translation(r.point(10))).Then(plane.Axes(r.normal()))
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
