package svg

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
)

type reader struct{}

// reading is a document being turned into a drawing.
type reading struct {
	formats.ReadOptions
	*cascade
	ctx       context.Context
	drawing   formats.Drawing
	dpi       float64
	pixel     float64 // in the drawing's unit
	pen       pen
	points    int
	steps     int
	styles    map[styleKey]*formats.Style
	gradients map[int32]formats.Paint
	layers    map[string]bool
	placed    map[string]int // notes that have been given places, by text
	// edit, if set, makes the reading one of the selected paths only, and records where they are.
	edit *Document
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := load(input, options.Notes)
	if err != nil {
		return nil, err
	}
	return read(ctx, s, options, nil)
}

func read(ctx context.Context, s source, options formats.ReadOptions, edit *Document) (*formats.Drawing, error) {
	d, err := parse(s.text)
	if err != nil {
		return nil, err
	}
	r := reading{
		ReadOptions: options, cascade: newCascade(d, options.Notes), ctx: ctx, edit: edit,
		styles: map[styleKey]*formats.Style{}, gradients: map[int32]formats.Paint{}, layers: map[string]bool{}, placed: map[string]int{},
	}
	if d.entities != nil {
		r.Notes.Add(formats.Skipped, "entity outside the file", d.entities.external)
	}
	shapes, err := d.countExpanded()
	if err != nil {
		return nil, err
	}
	r.drawing.Shapes = make([]formats.Shape, 0, shapes)
	if err := r.root(); err != nil {
		return nil, err
	}
	return &r.drawing, r.drawing.Validate()
}

// note records a fault at an element.
func (r *reading) note(level formats.Level, what string, n int32, detail string) {
	if r.placed[what]++; r.placed[what] > 8 { // finding a line costs time
		r.Notes.Add(level, what, 1)
		return
	}
	r.Notes.Add(level, what, 1, fmt.Sprintf("line %d: %s", r.lineOf(int(r.nodes[n].name)), detail))
}

// root finds the page and the unit, and draws.
func (r *reading) root() error {
	var v values
	r.resolve(&v, 0)
	s := state{fontSize: 16, look: initialLook(), selected: r.edit != nil && len(r.edit.ids) == 0}
	corner, size, hasViewBox := viewBoxOf(v[keyViewBox])
	if !hasViewBox && len(v[keyViewBox]) > 0 {
		r.note(formats.Warning, "viewBox that is not valid, and was ignored", 0, text.Quote(v[keyViewBox]))
	}
	page := r.page(&v, &s, size)
	if s.viewport, s.transform = page.Scale(1/r.pixel), geom.Scaling(r.pixel, r.pixel, 1); hasViewBox {
		s.viewport, s.transform = size, fitViewBox(corner, size, page, v[keyAspect])
	}
	var origin geom.Point
	if o := (numbers{text: r.lookup(0, originAttribute)}); o.text != nil {
		origin.X, _ = o.next()
		origin.Y, _ = o.next()
	}
	s.transform = s.transform.Then(geom.Scaling(1, -1, 1)).Then(geom.Translation(geom.Pt(origin.X, origin.Y+page.Y)))
	if err := r.draw(0, s, nil); err != nil {
		return err
	}
	if page.X > 0 && page.Y > 0 {
		r.drawing.Page = &geom.Box{Min: origin, Max: origin.Add(page)}
	}
	return nil
}

// page sets the drawing's unit, and returns the page's size in it: zero where the file does not say.
func (r *reading) page(v *values, s *state, viewBox geom.Point) geom.Point {
	if r.dpi = 96; r.DPI > 0 {
		r.dpi = r.DPI
	}
	var size [2]float64
	var units [2]string
	physical := false
	for i, k := range [2]key{keyWidth, keyHeight} {
		value, unit, ok := measure(v[k])
		if _, known := r.toUser(value, unit, across, s); ok && known && unit != "%" && value > 0 {
			size[i], units[i], physical = value, unit, physical || perInch[unit] > 0
		} else if unit != "%" && len(v[k]) > 0 && string(v[k]) != "auto" {
			r.note(formats.Warning, "page size that is not valid, and was ignored", 0, text.Quote(v[k]))
		}
	}
	r.drawing.Units, r.pixel = formats.Pixel, 1
	why := "the root has no physical size, so the drawing is in px at 96 to the inch (--dpi changes that)"
	if physical || r.DPI > 0 {
		r.drawing.Units, r.pixel, why = formats.Millimetre, 25.4/r.dpi, fmt.Sprintf("the scale is %g px to the inch", r.dpi)
	}
	if physical {
		why = fmt.Sprintf("the scale comes from the root's width %q and height %q", v[keyWidth], v[keyHeight])
	}
	r.Notes.Add(formats.Info, why, 1)
	for i, unit := range units {
		if perInch[unit] > 0 {
			size[i] *= 25.4 / perInch[unit] // not by way of pixels, which would round a size in mm
		} else {
			size[i], _ = r.toUser(size[i]*r.pixel, unit, across, s)
		}
	}
	switch {
	case !(viewBox.X > 0 && viewBox.Y > 0):
	case size == [2]float64{}:
		return viewBox.Scale(r.pixel)
	case size[0] == 0:
		size[0] = size[1] * viewBox.X / viewBox.Y
	case size[1] == 0:
		size[1] = size[0] * viewBox.Y / viewBox.X
	}
	return geom.Pt(size[0], size[1])
}

// countExpanded checks, before anything is expanded, that references keep within the limits. It
// returns about how many shapes there will be.
func (d *document) countExpanded() (shapes int, err error) {
	for _, n := range d.nodes {
		if n.element >= pathElement {
			shapes++
		}
	}
	if slices.ContainsFunc(d.nodes, func(n node) bool { return n.element == useElement }) {
		c := counter{d, make([]tally, len(d.nodes))}
		_, err = c.count(0, 0)
	}
	return shapes, err
}

type counter struct {
	*document
	tallies []tally
}

// tally is what an element expands to. Every element counts as a point, so that empty ones are no way round the limit.
type tally struct {
	points int32 // 0 before it is counted, −1 meanwhile
	height int32 // of the references below it
}

func (c counter) count(n int32, uses int) (tally, error) {
	at, t := int(c.nodes[n].name), tally{points: 1}
	if c.tallies[n].points < 0 {
		return t, c.errorAt(at, "use refers to an element that contains it, in a cycle")
	}
	if uses+int(c.tallies[n].height) > formats.MaxNesting {
		return t, c.errorAt(at, "use is nested deeper than the limit of %d", formats.MaxNesting)
	}
	if c.tallies[n].points > 0 {
		return c.tallies[n], nil
	}
	c.tallies[n].points = -1
	add := func(child int32, step int) error {
		inner, err := c.count(child, uses+step)
		if t.points, t.height = t.points+inner.points, max(t.height, inner.height+int32(step)); err == nil && t.points > formats.MaxPoints {
			return c.errorAt(at, "%w", formats.ErrTooManyPoints)
		}
		return err
	}
	switch kind := c.nodes[n].element; kind {
	case useElement:
		if target := c.find(c.lookup(n, "href")); target >= 0 {
			if err := add(target, 1); err != nil {
				return t, err
			}
		}
	case svgElement, groupElement, switchElement, symbolElement:
		for child := range c.children(n) {
			if c.nodes[child].element == symbolElement {
				continue
			}
			if err := add(child, 0); err != nil {
				return t, err
			}
		}
	case pathElement, polylineElement, polygonElement:
		var p pen
		p.path(c.lookup(n, "d"))
		p.points(c.lookup(n, "points"), false)
		p.finish(false)
		for _, curve := range p.curves {
			t.points = int32(min(int(t.points)+len(curve.Points), formats.MaxPoints+1))
		}
	case rectElement, circleElement, ellipseElement:
		t.points = 6
	default:
	}
	c.tallies[n] = t
	return t, nil
}
