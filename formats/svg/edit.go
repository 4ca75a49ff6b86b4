package svg

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/pathwriter"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/stroke"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// editor is an SVG file as an edit.Document. A reading shows it each appearance of each shape. Shapes that
// appear just once are one space, in the drawing's coordinates. Any other space is those that appear through
// the same references, in the coordinates of their first appearance.
type editor struct {
	source    storage.File
	document  *xmltree.Document
	selection *edit.Selection
	ties      ties
	sheet     formats.Drawing
	notes     *formats.Notes

	shapes    []*editShape
	byNode    map[int32]*editShape
	instances int // the references that have been followed
	families  map[familyKey]int32
	looks     map[lookKey]int32
	unseen    unseenWalk
	repeated  map[int32]bool // the use elements that a later sibling repeats, and whether each has been dropped
	twins     []edit.Twin

	spaces  []edit.Space
	members [][]*editShape // of each space
	grids   gridCache
}

// editShape is a shape element and all that its appearances ask of it.
type editShape struct {
	item      edit.Item
	node      int32
	layer     string
	transform geom.Transform   // of its first appearance
	seen      bool             // that one is
	later     []edit.Placement // with transforms from user space
	route     uint64           // a hash of the instances that it appears in
	unplaced  bool
	hasDots   bool
	looks     []int32       // as Look gives them, for the first appearance and each later one
	box       *geom.Box     // in user space, if a paint or an effect depends on it
	halfWidth float64       // of its widest stroke, in user space
	left      *formats.Note // why it must stay
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	return openEditor(ctx, r, options, selection)
}

func openEditor(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (e *editor, err error) {
	e = &editor{selection: selection, notes: options.Notes, byNode: map[int32]*editShape{}, families: map[familyKey]int32{}}
	e.looks = map[lookKey]int32{}
	options.Hidden = true
	options.Notes = new(formats.Notes)
	e.source, err = storage.Load(r, options.Notes)
	if err != nil {
		return nil, err
	}
	sheet, err := read(ctx, e.source, options, e)
	if err != nil {
		return nil, err
	}
	for _, n := range options.Notes.List() {
		if n.Level == formats.Skipped { // it stays in the file, but may have been misjudged
			n.Level = formats.Warning
		}
		e.notes.Put(n, n.Count, n.Places...)
	}
	e.sheet = *sheet
	e.sortIntoSpaces()
	return e, nil
}

// visit takes one appearance of a shape, whose curves are in user space. Whole says that its data has no error.
func (e *editor) visit(r *reading, el *property.Element, s *style.State, curves []md.Curve, whole bool) error {
	if len(curves) == 0 {
		return nil
	}
	shape, isFirst := e.byNode[el.Node], false
	box := boxToKeep(el, s, curves) // The curves are about to leave user space.
	if shape == nil {
		shape = &editShape{node: el.Node, layer: s.Layer, transform: s.Transform, seen: !s.Unseen, hasDots: r.pen.Dots > 0}
		isFirst = true
		shape.hasDots = shape.hasDots || slices.ContainsFunc(curves, formats.IsDot)
		shape.item = edit.Item{Curves: slices.Clone(curves), Traits: edit.Unchosen | edit.Verbose}
		if err := r.place(el, s, shape.item.Curves); err != nil {
			return err
		}
		e.shapes = append(e.shapes, shape)
		e.byNode[el.Node] = shape
	} else if !s.Unplaced {
		shape.later = append(shape.later, edit.Placement{Transform: s.Transform, Unseen: s.Unseen})
	}
	shape.box = cmp.Or(shape.box, box)
	e.classify(shape, el, s, curves, isFirst)
	shape.route = (shape.route + uint64(s.Instance) + 1) * 0x9e3779b97f4a7c15
	shape.unplaced = shape.unplaced || s.Unplaced
	if onLayer := e.selection.TakesLayer(s.Layer); s.Selected && onLayer {
		shape.item.Traits &^= edit.Unchosen
	}
	shape.widenPen(el, s, r.loaded.Page.Pixel)
	if shape.left == nil {
		shape.left = e.whyLeft(shape, el, s, whole)
		if shape.left == &report.Generated && isFirst && !shape.item.Traits.Has(edit.Unchosen) {
			r.log.At(report.Generated, el.Node, el.Values[property.ID])
		}
	}
	return nil
}

// whyLeft returns the reason for which an appearance of a shape forbids changing it, if there is one.
func (e *editor) whyLeft(shape *editShape, el *property.Element, s *style.State, whole bool) *formats.Note {
	_, invertible := shape.transform.Inverse()
	_, _, plain := dataRange(e.document, el.Node)
	switch {
	case s.RefersToMarkers() && el.Kind == xmltree.Line:
		return &report.MarkedNodes
	case el.Kind != xmltree.Path && el.Kind != xmltree.Polyline && el.Kind != xmltree.Polygon:
		return &report.BasicShape
	case el.HasCSSData:
		return &report.CSSData
	case e.ties.morphs(el):
		return &report.AnimatedData
	case s.RefersToMarkers():
		return &report.MarkedNodes
	case s.Generated:
		return &report.Generated
	case !whole || !plain || !invertible || shape.hasDots && (s.Look.Strokes(el) || s.Unplaced || shape.box != nil):
		return &report.OddPath
	}
	return nil
}

// widenPen keeps the widest of a shape's strokes, as it would be at its first appearance.
func (shape *editShape) widenPen(el *property.Element, s *style.State, pixel float64) {
	const usualMiterLimit = 4
	if !s.Look.Strokes(el) || el.IsHairline() {
		return
	}
	pen := stroke.Pen{HalfWidth: s.Look.Width / 2 * pathwriter.LargestScale(shape.transform), FlatEnds: s.Look.Cap != "round"}
	if string(el.Values[property.VectorEffect]) == "non-scaling-stroke" {
		pen.HalfWidth *= pixel / pathwriter.LargestScale(s.Transform)
	}
	if s.Look.Join == "" {
		pen.MiterLimit = cmp.Or(s.Look.MiterLimit, usualMiterLimit)
	}
	if shape.item.Pen == nil || pen.HalfWidth > shape.item.Pen.HalfWidth {
		shape.item.Pen = &pen
	}
}

func (e *editor) sortIntoSpaces() {
	byRoute := map[uint64]int{}
	e.spaces = make([]edit.Space, 1)
	e.members = make([][]*editShape, 1)
	for _, shape := range e.shapes {
		if shape.left != nil {
			shape.item.Traits |= edit.Kept
		}
		if shape.left != nil && shape.left != &report.Generated && !shape.item.Traits.Has(edit.Unchosen) {
			e.notes.Put(*shape.left, 1)
		}
		if shape.left == &report.BasicShape {
			shape.item.Traits |= edit.Removable
		}
		shape.unplaced = shape.unplaced || e.unseen.exhausted && !shape.seen
		k := 0
		if !shape.seen || shape.later != nil || shape.unplaced {
			k = byRoute[shape.route]
			if k == 0 {
				k = len(e.spaces)
				byRoute[shape.route] = len(e.spaces)
				e.spaces = append(e.spaces, edit.Space{})
				e.members = append(e.members, nil)
			}
		}
		e.spaces[k].Items = append(e.spaces[k].Items, shape.item)
		e.spaces[k].Unplaced = e.spaces[k].Unplaced || shape.unplaced
		e.members[k] = append(e.members[k], shape)
		shape.item.Curves = nil
	}
	e.shapes = nil
	e.byNode = nil
	e.families = nil
}

// Sheet implements edit.Document.
func (e *editor) Sheet() *formats.Drawing { return &e.sheet }

// Spaces implements edit.Document.
func (e *editor) Spaces() []edit.Space { return e.spaces }

// Placements implements edit.Document.
func (e *editor) Placements() iter.Seq[edit.Placement] {
	return func(yield func(edit.Placement) bool) {
		more := yield(edit.Placement{Transform: geom.Identity()})
		for k := 1; k < len(e.spaces) && more; k++ {
			model := e.members[k][0]
			toUser, invertible := model.transform.Inverse()
			for _, other := range e.members[k][1:] {
				if !invertible {
					model = other
					toUser, invertible = model.transform.Inverse()
				}
			}
			more = yield(edit.Placement{Space: k, Transform: geom.Identity(), Unseen: !model.seen})
			for i := 0; i < len(model.later) && more && invertible; i++ {
				more = yield(edit.Placement{Space: k, Transform: toUser.Then(model.later[i].Transform), Unseen: model.later[i].Unseen,
					Context: int32(i + 1)})
			}
		}
	}
}

// Write implements edit.Document.
func (e *editor) Write(w io.Writer, replacements []edit.Replacement) error {
	if len(replacements) == 0 || e.source.IsPlain() {
		return edit.Splice(w, edit.InMemory(e.source.Stored), replacements)
	}
	var text bytes.Buffer
	if err := edit.Splice(&text, edit.InMemory(e.source.Text), replacements); err != nil {
		return err
	}
	return e.source.Store(w, text.Bytes())
}
