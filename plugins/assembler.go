package plugins

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// assembler puts a drawing together from its parts. The zero value is ready for use.
type assembler struct {
	formats.Drawing
	entries int // Shapes, layers and the entries of lists are counted, to bound the memory whatever is sent.

	last      *formats.Shape // which further curves belong to
	lastStyle *formats.Style
	styles    map[uint32]*formats.Style
	windows   map[uint32][]formats.Shape // The shapes of each clip are gathered here until a style names it.
	clips     map[uint32]*formats.Clip
	groups    []*formats.Group
	gradients gradients.Pool
}

func (a *assembler) add(part *protocol.DrawingPart) error {
	if h := part.GetHeader(); h != nil {
		if err := a.setHeader(h); err != nil {
			return err
		}
	}
	for _, l := range part.GetLayers() {
		a.Layers = append(a.Layers, unpackLayer(l))
	}
	for _, t := range part.GetLineTypes() {
		a.LineTypes = append(a.LineTypes, formats.LineType{Name: t.GetName(), Description: t.GetDescription(), Pattern: t.GetPattern()})
		a.entries += 1 + len(t.GetPattern())
	}
	for _, g := range part.GetGroups() {
		if err := a.addGroup(g); err != nil {
			return err
		}
	}
	for _, s := range part.GetShapes() {
		if err := a.addShape(s); err != nil {
			return err
		}
	}
	a.entries += len(part.GetLayers()) + len(part.GetShapes())
	if a.entries > 2*formats.MaxPoints {
		return formats.ErrTooManyPoints
	}
	return nil
}

func (a *assembler) setHeader(h *protocol.Header) error {
	a.Units = formats.Unit(h.GetUnits())
	a.Loose = h.GetLoose()
	a.Native = h.GetNative()
	a.Resolution = h.GetResolution()
	a.Measurement = formats.Measurement(h.GetMeasurement())
	a.LineTypeScale = h.GetLineTypeScale()
	switch p := h.GetPage(); len(p) {
	case 0:
	case 4:
		a.Page = &geom.Box{Min: geom.Pt(p[0], p[1]), Max: geom.Pt(p[2], p[3])}
	default:
		return errors.New("the page is not four numbers")
	}
	return nil
}

func (a *assembler) addShape(s *protocol.Shape) error {
	if !s.GetContinued() {
		if err := a.beginShape(s); err != nil {
			return err
		}
	}
	if a.last == nil {
		return errors.New("the first shape continues another")
	}
	for _, c := range s.GetCurves() {
		if err := a.addCurve(c); err != nil {
			return err
		}
	}
	return nil
}

func (a *assembler) beginShape(s *protocol.Shape) error {
	if a.styles == nil {
		a.styles = map[uint32]*formats.Style{}
		a.windows = map[uint32][]formats.Shape{}
		a.clips = map[uint32]*formats.Clip{}
	}
	style, err := a.styleOf(s)
	if err != nil {
		return err
	}
	group, err := a.group(s.GetGroup())
	if err != nil {
		return err
	}
	shape := formats.Shape{ID: s.GetId(), Layer: s.GetLayer(), Style: style, Group: group}
	clip := s.GetClip()
	if clip == 0 {
		a.Shapes = append(a.Shapes, shape)
		a.last = &a.Shapes[len(a.Shapes)-1]
		return nil
	}
	if a.clips[clip] != nil {
		return fmt.Errorf("a shape of clip %d comes after a style that names the clip", clip)
	}
	a.windows[clip] = append(a.windows[clip], shape)
	a.last = &a.windows[clip][len(a.windows[clip])-1]
	return nil
}

// styleOf returns a shape's style. One without a number is still shared if it is the same as the one before.
func (a *assembler) styleOf(s *protocol.Shape) (*formats.Style, error) {
	number := s.GetStyleNumber()
	if known := a.styles[number]; known != nil {
		return known, nil
	}
	style, err := a.unpackStyle(s.GetStyle())
	switch {
	case err != nil:
		return nil, err
	case number > 0:
		a.styles[number] = style
	case reflect.DeepEqual(style, a.lastStyle):
		style = a.lastStyle
	}
	a.lastStyle = style
	return style, nil
}

// clip returns the clip with a number, which can get no more shapes after that.
func (a *assembler) clip(number uint32) (*formats.Clip, error) {
	a.entries++
	if a.clips[number] == nil {
		window := formats.Drawing{Shapes: a.windows[number]}
		if err := window.Validate(); err != nil {
			return nil, fmt.Errorf("clip %d: %w", number, err)
		}
		a.clips[number] = formats.NewClip(window.Shapes)
	}
	return a.clips[number], nil
}

func (a *assembler) addCurve(packed *protocol.Curve) error {
	points := packed.GetPoints()
	if len(points)%3 != 0 {
		return errors.New("a curve's coordinates do not come in threes")
	}
	s := a.last
	if !packed.GetContinued() {
		s.Curves = append(s.Curves, md.Curve{Closed: packed.GetClosed()})
	}
	if len(s.Curves) == 0 {
		return errors.New("a shape's first curve continues another")
	}
	c := &s.Curves[len(s.Curves)-1]
	c.Degrees = append(c.Degrees, converted[int](packed.GetDegrees())...)
	c.Shared = append(c.Shared, converted[int](packed.GetShared())...)
	c.Intervals = append(c.Intervals, packed.GetIntervals()...)
	c.Weights = append(c.Weights, packed.GetWeights()...)
	c.Conics = append(c.Conics, packed.GetConics()...)
	c.Points = appendPoints(c.Points, points)
	a.entries += max(1, len(points)/3, len(packed.GetDegrees()), len(packed.GetShared()),
		len(packed.GetIntervals()), len(packed.GetWeights()), len(packed.GetConics()))
	return nil
}
