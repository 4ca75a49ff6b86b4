package plugins

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// Messages stay well below gRPC's default limit of 4 MiB, so that no plugin has to raise it.
const (
	chunkBytes   = 1 << 20
	chunkEntries = 1 << 14 // of each of a curve's lists
)

// valid makes text fit for protobuf, which refuses anything but UTF-8.
func valid(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }

func converted[To, From int | uint32](values []From) (result []To) {
	for _, v := range values {
		result = append(result, To(v))
	}
	return result
}

func window[T any](values []T, from int) []T {
	return values[min(from, len(values)):min(from+chunkEntries, len(values))]
}

// sendDrawing cuts a drawing into parts.
func sendDrawing(d *formats.Drawing, send func(*protocol.DrawingPart) error) (err error) {
	part, size := &protocol.DrawingPart{Header: &protocol.Header{
		Units: string(d.Units), Loose: d.Loose, Native: d.Native, Measurement: string(d.Measurement), LineTypeScale: d.LineTypeScale,
	}}, 0
	if p := d.Page; p != nil {
		part.Header.Page = []float64{p.Min.X, p.Min.Y, p.Max.X, p.Max.Y}
	}
	reserve := func(bytes int) {
		if size += bytes; size > chunkBytes && err == nil {
			err = send(part)
			part, size = new(protocol.DrawingPart), bytes
		}
	}
	for _, l := range d.Layers {
		reserve(48 + len(l.Name) + len(l.Pen.LineType))
		part.Layers = append(part.Layers, packLayer(l))
	}
	for _, t := range d.LineTypes {
		reserve(16 + len(t.Name) + len(t.Description) + 8*len(t.Pattern))
		part.LineTypes = append(part.LineTypes, &protocol.LineType{Name: valid(t.Name), Description: valid(t.Description), Pattern: t.Pattern})
	}
	for i := 0; i < len(d.Shapes) && err == nil; i++ {
		s := &d.Shapes[i]
		if s.Style != nil {
			size += 8*len(s.Style.Dashes) + len(s.Style.Pen.LineType)
		}
		reserve(128 + len(s.ID) + len(s.Layer))
		part.Shapes = append(part.Shapes, &protocol.Shape{Id: valid(s.ID), Layer: valid(s.Layer), Style: packStyle(s.Style)})
		for _, c := range s.Curves {
			for from := 0; from == 0 || from < max(len(c.Points), len(c.Degrees)); from += chunkEntries {
				packed := &protocol.Curve{
					Continued: from > 0, Closed: c.Closed, Degrees: converted[uint32](window(c.Degrees, from)), Intervals: window(c.Intervals, from),
					Shared: converted[uint32](window(c.Shared, from)), Weights: window(c.Weights, from), Conics: window(c.Conics, from),
				}
				for _, p := range window(c.Points, from) {
					packed.Points = append(packed.Points, p.X, p.Y, p.Z)
				}
				if reserve(32 + 11*len(packed.Points) + 18*len(packed.Degrees)); len(part.Shapes) == 0 {
					part.Shapes = append(part.Shapes, &protocol.Shape{Continued: true})
				}
				last := part.Shapes[len(part.Shapes)-1]
				last.Curves = append(last.Curves, packed)
			}
		}
	}
	if err != nil {
		return err
	}
	return send(part)
}

// assembler puts a drawing together from its parts.
type assembler struct {
	formats.Drawing
	style   *formats.Style
	entries int // shapes, layers and list entries: a bound on memory whatever is sent
}

func (a *assembler) add(part *protocol.DrawingPart) error {
	if h := part.GetHeader(); h != nil {
		a.Units, a.Loose, a.Native = formats.Unit(h.GetUnits()), h.GetLoose(), h.GetNative()
		a.Measurement, a.LineTypeScale = formats.Measurement(h.GetMeasurement()), h.GetLineTypeScale()
		if p := h.GetPage(); len(p) == 4 {
			a.Page = &geom.Box{Min: geom.Pt(p[0], p[1]), Max: geom.Pt(p[2], p[3])}
		} else if len(p) > 0 {
			return errors.New("the page is not four numbers")
		}
	}
	for _, l := range part.GetLayers() {
		a.Layers = append(a.Layers, unpackLayer(l))
	}
	for _, t := range part.GetLineTypes() {
		a.LineTypes = append(a.LineTypes, formats.LineType{Name: t.GetName(), Description: t.GetDescription(), Pattern: t.GetPattern()})
		a.entries += 1 + len(t.GetPattern())
	}
	for _, s := range part.GetShapes() {
		if !s.GetContinued() {
			a.Shapes = append(a.Shapes, formats.Shape{ID: s.GetId(), Layer: s.GetLayer(), Style: a.sharedStyle(s.GetStyle())})
		} else if len(a.Shapes) == 0 {
			return errors.New("the first shape continues another")
		}
		for _, c := range s.GetCurves() {
			if err := a.addCurve(&a.Shapes[len(a.Shapes)-1], c); err != nil {
				return err
			}
		}
	}
	if a.entries += len(part.GetLayers()) + len(part.GetShapes()); a.entries > 2*formats.MaxPoints {
		return formats.ErrTooManyPoints
	}
	return nil
}

func (a *assembler) addCurve(s *formats.Shape, packed *protocol.Curve) error {
	points := packed.GetPoints()
	if len(points)%3 != 0 {
		return errors.New("a curve's coordinates do not come in threes")
	}
	if !packed.GetContinued() {
		s.Curves = append(s.Curves, md.Curve{Closed: packed.GetClosed()})
	} else if len(s.Curves) == 0 {
		return errors.New("a shape's first curve continues another")
	}
	c := &s.Curves[len(s.Curves)-1]
	c.Degrees, c.Shared = append(c.Degrees, converted[int](packed.GetDegrees())...), append(c.Shared, converted[int](packed.GetShared())...)
	c.Intervals, c.Weights, c.Conics = append(c.Intervals, packed.GetIntervals()...), append(c.Weights, packed.GetWeights()...), append(c.Conics, packed.GetConics()...)
	c.Points = slices.Grow(c.Points, len(points)/3)
	for p := range slices.Chunk(points, 3) {
		c.Points = append(c.Points, geom.Point{X: p[0], Y: p[1], Z: p[2]})
	}
	a.entries += max(1, len(points)/3, len(packed.GetDegrees()), len(packed.GetShared()), len(packed.GetIntervals()), len(packed.GetWeights()), len(packed.GetConics()))
	return nil
}

// sharedStyle spares the memory of a style that is the same as the one before.
func (a *assembler) sharedStyle(s *protocol.Style) *formats.Style {
	if style := unpackStyle(s); !reflect.DeepEqual(style, a.style) {
		a.style = style
	}
	return a.style
}

// levels is indexed by protocol.Note_Level.
var levels = []formats.Level{formats.Warning, formats.Skipped, formats.Info}

func packNotes(notes *formats.Notes) (packed []*protocol.Note) {
	for _, n := range notes.List() {
		note := &protocol.Note{
			Level: protocol.Note_Level(max(slices.Index(levels, n.Level), 0)),
			Code:  valid(n.Code), Text: valid(n.Text), Template: valid(n.Template), Count: uint64(n.Count),
		}
		for _, s := range n.Settings {
			note.Settings = append(note.Settings, &protocol.Setting{Option: valid(s.Option), Value: valid(s.Value)})
		}
		for _, place := range n.Places {
			note.Places = append(note.Places, valid(place))
		}
		packed = append(packed, note)
	}
	return packed
}

func unpackNotes(into *formats.Notes, packed []*protocol.Note) {
	for _, n := range packed {
		level := formats.Warning
		if l := int(n.GetLevel()); l >= 0 && l < len(levels) {
			level = levels[l]
		}
		kind := formats.Note{Level: level, Code: n.GetCode(), Text: n.GetText(), Template: n.GetTemplate()}
		for _, s := range n.GetSettings() {
			kind.Settings = append(kind.Settings, formats.Setting{Option: s.GetOption(), Value: s.GetValue()})
		}
		into.Put(kind, int(min(max(n.GetCount(), 1), 1<<31-1)), n.GetPlaces()...)
	}
}
