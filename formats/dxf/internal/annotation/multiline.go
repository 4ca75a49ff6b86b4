package annotation

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// station is a vertex of an MLINE.
type station struct {
	direction geom.Point   // of the segment that starts here
	points    []geom.Point // of each element
	// pattern holds, for each element, the distances along that segment at which it starts,
	// and then at which it stops and starts again in turn.
	pattern [][]float64
}

// multiline is an MLINE: parallel lines, which are its elements.
type multiline struct {
	*composite.Composite
	stations []station
	isClosed bool
	style    tag.Fields
	looks    []pen.Look // for each element
}

// DrawMultiline draws an MLINE: its fill, its elements, its mitres and its caps.
func DrawMultiline(c *composite.Composite) error {
	flags := c.Numbers.Integer(group.MLineFlags, 0)
	m := multiline{Composite: c, isClosed: flags&bit.MLineClosed != 0}
	m.style = c.DB.Styles.WithHandle("MLINESTYLE", c.Fields.Handle(group.MLineStyle))
	if m.style == nil {
		m.style = c.DB.Styles.Named("MLINESTYLE", c.Fields.Text(group.Name))
	}
	if err := m.readStations(); err != nil {
		return err
	}
	m.readLooks()
	features := m.style.Numbers().Integer(group.Flags, 0)
	last := len(m.stations) - 1
	if features&bit.MLineFill != 0 {
		m.drawFill()
	}
	for k := range m.looks {
		m.drawElement(k)
	}
	for i, s := range m.stations {
		if features&bit.MLineMiters != 0 && (m.isClosed || i > 0 && i < last) {
			m.drawAcross(s)
		}
	}
	if !m.isClosed && flags&bit.MLineSuppressStartCaps == 0 {
		m.drawCap(m.stations[0], m.stations[0].direction.Scale(-1), features)
	}
	if !m.isClosed && flags&bit.MLineSuppressEndCaps == 0 {
		m.drawCap(m.stations[last], m.stations[last-1].direction, features>>bit.MLineEndCapShift)
	}
	return nil
}

func (m *multiline) readStations() error {
	for vertex := range m.Numbers.Split(group.MLineVertex) {
		s := station{direction: vertex.Point(group.MLineDirection)}
		for element := range vertex.Split(group.MLineParameterCount) {
			// The first parameter is the distance along the mitre. The added 0 stands in if there is none.
			distances := append(element.All(group.MLineParameter), 0)
			miter := vertex.Point(group.MLineMiter)
			s.points = append(s.points, vertex.Point(group.MLineVertex).AddScaled(miter, distances[0]))
			s.pattern = append(s.pattern, distances[min(1, len(distances)-1):len(distances)-1])
		}
		if len(s.points) == 0 || len(m.stations) > 0 && len(s.points) != len(m.stations[0].points) {
			return errors.New("its vertices do not have the same number of lines")
		}
		m.stations = append(m.stations, s)
	}
	if len(m.stations) < 2 {
		return errors.New("it has fewer than two vertices")
	}
	return nil
}

// readLooks takes each element's colour and line type from the style, in which they follow its offset.
func (m *multiline) readLooks() {
	m.looks = slices.Repeat([]pen.Look{m.Look}, len(m.stations[0].points))
	k := -1
	for _, f := range m.style {
		switch {
		case f.Code == group.MLineElementOffset:
			k++
		case k < 0 || k >= len(m.looks):
		case f.Code == group.Color:
			m.looks[k] = m.looks[k].InColor(pen.Indexed(int(f.Number)))
		case f.Code == group.LineType:
			m.looks[k].LineType = m.DB.LineType([]byte(f.Text))
		}
	}
}

// segments yields the stations at the two ends of each segment.
func (m *multiline) segments(yield func(from, to station) bool) {
	for i, from := range m.stations {
		if (m.isClosed || i+1 < len(m.stations)) && !yield(from, m.stations[(i+1)%len(m.stations)]) {
			return
		}
	}
}

// drawElement draws one of the parallel lines, as loose segments that are later chained like any others.
func (m *multiline) drawElement(k int) {
	for from, to := range m.segments {
		start, end := from.points[k], to.points[k]
		length := end.Dist(start)
		pattern := slices.Clone(from.pattern[k])
		if len(pattern) == 0 {
			pattern = []float64{0}
		}
		for dash := range slices.Chunk(append(pattern, length)[:(len(pattern)+1)/2*2], 2) {
			if dash[0] < min(dash[1], length) {
				ends := []geom.Point{start.Lerp(end, dash[0]/length), start.Lerp(end, min(dash[1]/length, 1))}
				m.Add(m.looks[k], outline.PolylineThrough(ends))
			}
		}
	}
}

// acrossOf returns a station's points from one side to the other.
func acrossOf(s station) []geom.Point {
	side := plane.Up.Cross(s.direction)
	bySide := func(p, q geom.Point) int { return cmp.Compare(p.Dot(side), q.Dot(side)) }
	return slices.SortedFunc(slices.Values(s.points), bySide)
}

func (m *multiline) drawFill() {
	l := m.Look.InColor(pen.Indexed(m.style.Numbers().Integer(group.Color, pen.ColorByLayer))).AsFill()
	var sides [2][]geom.Point
	for _, s := range m.stations {
		points := acrossOf(s)
		sides[0] = append(sides[0], points[0])
		sides[1] = append(sides[1], points[len(points)-1])
	}
	slices.Reverse(sides[1])
	if m.isClosed {
		m.Add(l, md.Polygon(sides[0]...), md.Polygon(sides[1]...))
	} else {
		m.Add(l, md.Polygon(slices.Concat(sides[0], sides[1])...))
	}
}

func (m *multiline) drawAcross(s station) {
	points := acrossOf(s)
	if len(points) > 1 {
		m.Add(m.Look, outline.PolylineThrough([]geom.Point{points[0], points[len(points)-1]}))
	}
}

// drawCap draws the cap at an end, which faces outwards. The features are a style's flags for the start.
func (m *multiline) drawCap(s station, outwards geom.Point, features int) {
	if features&bit.MLineStartSquareCap != 0 {
		m.drawAcross(s)
	}
	points := acrossOf(s)
	for k := range len(points) / 2 {
		from := points[k]
		to := points[len(points)-1-k]
		if from == to || k == 0 && features&bit.MLineStartRoundCap == 0 || k > 0 && features&bit.MLineStartInnerArcs == 0 {
			continue
		}
		var b md.Builder
		b.MoveTo(from)
		outline.BulgeTo(&b, from, to, math.Copysign(1, to.Sub(from).Cross(plane.Up).Dot(outwards)))
		m.Add(m.Look, b.Curve(false))
	}
}
