package plugins

import (
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// Messages stay well below gRPC's default limit of 4 MiB, so that no plugin has to raise it.
const (
	chunkBytes   = 1 << 20
	chunkEntries = 1 << 14 // of each of a curve's lists
	stopBytes    = 96      // A gradient has two stops at least, so this covers its other fields too.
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

// sender cuts a drawing into parts.
type sender struct {
	send func(*protocol.DrawingPart) error
	err  error // the first that send has given

	part   *protocol.DrawingPart
	size   int // of that part, roughly, in bytes
	styles map[*formats.Style]uint32
	clips  map[*formats.Clip]uint32
	groups map[*formats.Group]uint32
}

func sendDrawing(d *formats.Drawing, send func(*protocol.DrawingPart) error) error {
	s := sender{
		send:   send,
		styles: map[*formats.Style]uint32{nil: 0},
		clips:  map[*formats.Clip]uint32{},
		groups: map[*formats.Group]uint32{nil: 0},
	}
	s.part = &protocol.DrawingPart{Header: packHeader(d)}
	for _, l := range d.Layers {
		s.reserve(48 + len(l.Name) + len(l.Pen.LineType))
		s.part.Layers = append(s.part.Layers, packLayer(l))
	}
	for _, t := range d.LineTypes {
		s.reserve(16 + len(t.Name) + len(t.Description) + 8*len(t.Pattern))
		s.part.LineTypes = append(s.part.LineTypes, &protocol.LineType{Name: valid(t.Name), Description: valid(t.Description), Pattern: t.Pattern})
	}
	s.addShapes(d.Shapes, 0)
	if s.err != nil {
		return s.err
	}
	return send(s.part)
}

func packHeader(d *formats.Drawing) *protocol.Header {
	h := &protocol.Header{
		Units: string(d.Units), Loose: d.Loose, Native: d.Native, Measurement: string(d.Measurement), LineTypeScale: d.LineTypeScale,
		Resolution: d.Resolution,
	}
	if p := d.Page; p != nil {
		h.Page = []float64{p.Min.X, p.Min.Y, p.Max.X, p.Max.Y}
	}
	return h
}

// reserve makes room for some bytes, by sending the part so far if it would grow too large.
func (s *sender) reserve(bytes int) {
	s.size += bytes
	if s.size > chunkBytes && s.err == nil {
		s.err = s.send(s.part)
		s.part = new(protocol.DrawingPart)
		s.size = bytes
	}
}

// addShapes adds the shapes of the clip with a number, or with 0 those of the drawing.
func (s *sender) addShapes(shapes []formats.Shape, clip uint32) {
	for i := 0; i < len(shapes) && s.err == nil; i++ {
		shape := &shapes[i]
		style := packStyle(shape.Style)
		stops := 0
		if style != nil {
			style.Clips = s.addClips(shape.Style.Clips)
			s.size += 8*(len(style.Dashes)+len(style.Clips)+len(style.Stretch)) + len(shape.Style.Pen.LineType)
			stops = len(style.GetFillGradient().GetStops()) + len(style.GetStrokeGradient().GetStops())
		}
		if _, known := s.styles[shape.Style]; !known {
			s.styles[shape.Style] = uint32(len(s.styles))
		}
		group := s.addGroup(shape.Group)
		s.reserve(128 + stopBytes*stops + len(shape.ID) + len(shape.Layer))
		s.part.Shapes = append(s.part.Shapes, &protocol.Shape{
			Id: valid(shape.ID), Layer: valid(shape.Layer), Style: style, StyleNumber: s.styles[shape.Style], Clip: clip, Group: group,
		})
		for _, c := range shape.Curves {
			s.addCurve(c)
		}
	}
}

// addClips returns the numbers of some clips, and adds the shapes of those that are new.
func (s *sender) addClips(clips []*formats.Clip) (numbers []uint32) {
	for _, c := range clips {
		if s.clips[c] == 0 {
			s.clips[c] = uint32(len(s.clips) + 1)
			s.addShapes(c.Shapes(), s.clips[c])
		}
		numbers = append(numbers, s.clips[c])
	}
	return numbers
}

// addCurve adds a curve to the last shape, in several messages if it is long.
func (s *sender) addCurve(c md.Curve) {
	for from := 0; from == 0 || from < max(len(c.Points), len(c.Degrees)); from += chunkEntries {
		packed := &protocol.Curve{
			Continued: from > 0,
			Closed:    c.Closed,
			Degrees:   converted[uint32](window(c.Degrees, from)),
			Intervals: window(c.Intervals, from),
			Shared:    converted[uint32](window(c.Shared, from)),
			Points:    packPoints(window(c.Points, from)...),
			Weights:   window(c.Weights, from),
			Conics:    window(c.Conics, from),
		}
		s.reserve(32 + 11*len(packed.Points) + 18*len(packed.Degrees))
		if len(s.part.Shapes) == 0 {
			s.part.Shapes = append(s.part.Shapes, &protocol.Shape{Continued: true})
		}
		last := s.part.Shapes[len(s.part.Shapes)-1]
		last.Curves = append(last.Curves, packed)
	}
}
