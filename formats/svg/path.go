package svg

import (
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pen draws subpaths in user space. It leaves out segments of no length.
type pen struct {
	builder   md.Builder
	curves    []md.Curve
	start, at geom.Point
	drew      bool // the subpath has had a drawing command
	dots      int  // subpaths that had one, but no length
	keepsDots bool // the stroke has caps, which show them
	// closesAll is for a shape that is only filled. A fill runs back to its start, with or without a Z.
	closesAll bool
	vertices  *vertices // if set, it follows the pen
}

func (p *pen) moveTo(to geom.Point) {
	p.vertices.moveTo(to)
	p.restart(to)
}

func (p *pen) restart(to geom.Point) {
	p.finish(false)
	p.start, p.at = to, to
	p.builder.MoveTo(to)
}

func (p *pen) finish(closed bool) {
	if p.builder.Len() > 0 && !closed && p.closesAll && !collinear(p.builder.Points()) {
		p.returnToStart()
		closed = true
	}
	switch {
	case p.builder.Len() > 0:
		p.curves = append(p.curves, p.builder.Curve(closed))
	case p.drew && p.keepsDots:
		p.curves = append(p.curves, formats.Dot(p.at))
	case p.drew:
		p.dots++
	}
	p.drew = false
}

// collinear reports whether control points lie on one line, to within rounding, and so enclose nothing.
func collinear(points []geom.Point) bool {
	var along geom.Point
	for _, p := range points {
		offset := p.Sub(points[0])
		if math.Abs(along.Cross(offset).Z) > 1e-12*along.Len()*offset.Len() {
			return false
		}
		if offset.Dot(offset) > along.Dot(along) {
			along = offset
		}
	}
	return true
}

func (p *pen) lineTo(to geom.Point) {
	if p.vertices != nil {
		along := to.Sub(p.at).Unit()
		p.vertices.segmentTo(to, along, along)
	}
	p.drew = true
	if to != p.at {
		p.builder.LineTo(to)
		p.at = to
	}
}

func (p *pen) curveTo(points ...geom.Point) {
	p.drew = true
	if p.vertices != nil {
		leaving, arriving := bezier.New(append([]geom.Point{p.at}, points...)...).Tangents()
		p.vertices.segmentTo(points[len(points)-1], leaving, arriving)
	}
	for _, q := range points {
		if q != p.at {
			p.builder.BezierTo(points...)
			p.at = points[len(points)-1]
			return
		}
	}
}

func (p *pen) arcTo(radii geom.Point, degrees float64, large, sweep bool, to geom.Point) {
	arc, ok := endpointArc(p.at, to, radii, degrees, large, sweep)
	if !ok {
		p.lineTo(to)
		return
	}
	if p.vertices != nil {
		parts := arc.Curves()
		leaving, _ := parts[0].Tangents()
		_, arriving := parts[len(parts)-1].Tangents()
		p.vertices.segmentTo(to, leaving, arriving)
	}
	p.builder.ArcTo(arc, to)
	p.at, p.drew = to, true
}

// returnToStart absorbs the sliver that summing relative coordinates leaves, and otherwise draws a line.
func (p *pen) returnToStart() {
	if gap := p.at.Dist(p.start); gap > 0 && gap > 1e-12*geom.BoxOf(p.builder.Points()...).Reach() {
		p.lineTo(p.start)
	}
}

func (p *pen) close() {
	p.returnToStart()
	p.vertices.close()
	p.drew = true
	p.finish(true)
	p.restart(p.start)
}

// endpointArc converts SVG's description of an arc, in the frame where its ellipse is the unit circle.
func endpointArc(from, to, radii geom.Point, degrees float64, large, sweep bool) (bezier.Arc, bool) {
	frame := geom.Rotation(math.Mod(degrees, 360) * math.Pi / 180)
	half := to.Sub(from).Scale(0.5)
	rx := math.Abs(radii.X)
	ry := math.Abs(radii.Y)
	chord := geom.Pt(half.Dot(frame.X)/rx, half.Dot(frame.Y)/ry)
	sin := chord.Len() // of half the sweep
	if !(sin > 1e-9 || large && sin > 0) || math.IsInf(sin, 0) {
		return bezier.Arc{}, false
	}
	chord = chord.Unit()
	// Radii that are too small grow until they reach. Relative coordinates leave their rounding in the chord.
	if sin > 1-1e-14-1e-15*from.MaxAbs()/min(rx, ry) {
		rx, ry, sin = rx*sin, ry*sin, 1
	}
	cos := math.Sqrt((1 - sin) * (1 + sin))
	if large {
		cos = -cos
	}
	bulge := geom.Pt(chord.Y, -chord.X)
	if !sweep {
		bulge = bulge.Scale(-1)
	}
	toUser := func(v geom.Point) geom.Point { return frame.X.Scale(v.X*rx).AddScaled(frame.Y, v.Y*ry) }
	angle := math.Atan2(sin, cos)
	u := toUser(bulge)
	return bezier.Arc{Center: from.Add(half).AddScaled(u, -cos), U: u, V: toUser(chord), Start: -angle, Sweep: 2 * angle}, true
}

// argumentCount is indexed by a command's letter in lower case; −1 marks Z, which has none.
var argumentCount = [256]int8{'m': 2, 'l': 2, 'h': 1, 'v': 1, 'c': 6, 's': 4, 'q': 4, 't': 2, 'a': 7, 'z': -1}

// path draws path data. At an error it keeps what came before, and returns the offset; otherwise −1.
func (p *pen) path(data []byte) (errorAt int) {
	s := syntax.Numbers{Text: data}
	var command, previous byte
	var control geom.Point
	var v [7]float64
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		start := s.At
		if c := data[s.At]; c >= 'A' && argumentCount[c|0x20] != 0 {
			command = c
			s.At++
		} else if command|0x20 == 'z' {
			return start
		}
		verb := command | 0x20
		if previous == 0 && verb != 'm' || !scanArguments(&s, verb, &v) {
			return start
		}
		var base geom.Point
		if command == verb && previous != 0 {
			base = p.at
		}
		point := func(i int) geom.Point { return geom.Pt(base.X+v[i], base.Y+v[i+1]) }
		mirrored := p.at
		if verb == 's' && (previous == 'c' || previous == 's') || verb == 't' && (previous == 'q' || previous == 't') {
			mirrored = p.at.Add(p.at.Sub(control))
		}
		previous = verb
		switch verb {
		case 'm':
			p.moveTo(point(0))
			command-- // further pairs are lines, and L comes before M
		case 'l':
			p.lineTo(point(0))
		case 'h':
			p.lineTo(geom.Pt(base.X+v[0], p.at.Y))
		case 'v':
			p.lineTo(geom.Pt(p.at.X, base.Y+v[0]))
		case 'c':
			control = point(2)
			p.curveTo(point(0), control, point(4))
		case 's':
			control = point(0)
			p.curveTo(mirrored, control, point(2))
		case 'q':
			control = point(0)
			p.curveTo(control, point(2))
		case 't':
			control = mirrored
			p.curveTo(control, point(0))
		case 'a':
			p.arcTo(geom.Pt(v[0], v[1]), v[2], v[3] == 1, v[4] == 1, point(5))
		default:
			p.close()
		}
	}
	return -1
}

// scanArguments reads the numbers of one command, whose letter is given in lower case.
func scanArguments(s *syntax.Numbers, verb byte, v *[7]float64) (ok bool) {
	for i := range argumentCount[verb] {
		if verb == 'a' && (i == 3 || i == 4) {
			v[i], ok = s.Flag()
		} else {
			v[i], ok = s.Next()
		}
		if !ok {
			return false
		}
	}
	return true
}

// points draws a polyline's points, and returns the offset of an error or −1.
func (p *pen) points(data []byte, closed bool) (errorAt int) {
	s := syntax.Numbers{Text: data}
	count := 0
	errorAt = -1
	var v [7]float64
	for s.SkipSpace(); !s.Done(); count++ {
		if start := s.At; !scanArguments(&s, 'l', &v) {
			errorAt = start
			break
		}
		if count == 0 {
			p.moveTo(geom.Pt(v[0], v[1]))
		} else {
			p.lineTo(geom.Pt(v[0], v[1]))
		}
	}
	if closed && count > 1 {
		p.close()
	}
	return errorAt
}

func (p *pen) ellipse(center, radii geom.Point) {
	arc := bezier.Arc{Center: center, U: geom.Pt(radii.X, 0), V: geom.Pt(0, radii.Y), Sweep: 2 * math.Pi}
	p.moveTo(arc.At(0))
	p.builder.ArcTo(arc, p.start)
	p.close()
}

func (p *pen) rectangle(corner, size, radii geom.Point) {
	corners := [4]geom.Point{corner.Add(geom.Pt(size.X, 0)), corner.Add(size), corner.Add(geom.Pt(0, size.Y)), corner}
	legs := [5]geom.Point{{X: radii.X}, {Y: radii.Y}, {X: -radii.X}, {Y: -radii.Y}, {X: radii.X}}
	p.moveTo(corner.Add(legs[0]))
	for i, c := range corners {
		if side := [2]float64{size.X, size.Y}[i%2]; 2*legs[i].Len() < side {
			p.lineTo(c.Sub(legs[i]))
		}
		if radii.X > 0 {
			p.at = c.Add(legs[i+1])
			p.builder.ConicTo(c, p.at, math.Sqrt2/2)
		}
	}
	p.close()
}
