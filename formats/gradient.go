package formats

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Gradient is a colour that changes with the place. Paints may share one, so it is never changed once it is in use.
//
// It is given in a space of its own, which Transform puts into the drawing. There, a linear gradient runs from offset 0
// at x = 0 to offset 1 at x = 1. A radial one runs from the circle round Focus to the unit circle round the origin.
type Gradient struct {
	Radial      bool
	Focus       geom.Point
	FocalRadius float64
	Transform   geom.Transform // Only x and y count.
	Stops       []Stop         // There are at least two, and their offsets do not fall.
	Spread      Spread
}

// Stop is a gradient's colour at one offset. Between stops, colour and opacity are mixed separately, as in SVG.
type Stop struct {
	Offset  float64 // 0 to 1
	Color   Color
	Opacity float64 // 0 to 1
	Current bool    // as in Paint
}

// Spread says how a gradient goes on below offset 0 and above 1.
type Spread string

// The spreads are those of SVG.
const (
	Pad     Spread = ""
	Reflect Spread = "reflect"
	Repeat  Spread = "repeat"
)

// LinearGradient returns the gradient that runs from one point to another.
func LinearGradient(from, to geom.Point, stops ...Stop) *Gradient {
	along := to.Sub(from)
	return &Gradient{Transform: planar(along, along.Left(), from), Stops: stops}
}

// RadialGradient returns the gradient that runs from the centre of a circle to its edge.
func RadialGradient(center geom.Point, radius float64, stops ...Stop) *Gradient {
	return &Gradient{Radial: true, Transform: planar(geom.Pt(radius, 0), geom.Pt(0, radius), center), Stops: stops}
}

// planar returns the map of the xy plane that has these axes and this origin, as they are seen from above.
func planar(x, y, origin geom.Point) geom.Transform {
	return geom.Transform{X: geom.Pt(x.X, x.Y), Y: geom.Pt(y.X, y.Y), Z: geom.Point{Z: 1}, Origin: geom.Pt(origin.X, origin.Y)}
}

// Line returns the two points for which LinearGradient gives the same picture as this linear gradient, even if it is skewed.
func (g *Gradient) Line() (from, to geom.Point) {
	t := planar(g.Transform.X, g.Transform.Y, g.Transform.Origin)
	across := t.Y.Left()
	return t.Origin, t.Origin.AddScaled(across, t.X.Dot(across)/across.Dot(across))
}

// Paint returns the paint of the gradient, in which the mean of its stops stands for it.
func (g *Gradient) Paint() Paint {
	var red, green, blue, opacity float64
	for _, s := range g.Stops {
		red += float64(s.Color.R)
		green += float64(s.Color.G)
		blue += float64(s.Color.B)
		opacity += s.Opacity
	}
	count := float64(max(len(g.Stops), 1))
	mean := func(sum float64) uint8 { return uint8(math.Round(sum / count)) }
	return Paint{Color: Color{mean(red), mean(green), mean(blue)}, Opacity: min(opacity/count, 1), Gradient: g}
}

// Transformed returns a copy that follows a transform of its shapes. It returns nil if that leaves them no area in the xy plane.
func (g *Gradient) Transformed(t geom.Transform) *Gradient {
	moved := *g
	whole := planar(g.Transform.X, g.Transform.Y, g.Transform.Origin).Then(t)
	moved.Transform = planar(whole.X, whole.Y, whole.Origin)
	if !moved.hasArea() {
		return nil
	}
	return &moved
}

func (g *Gradient) hasArea() bool {
	t := g.Transform
	if from, to := g.Line(); !g.Radial && (from == to || !to.Valid()) { // Formats store those two points.
		return false
	}
	return t.X.Valid() && t.Y.Valid() && t.Origin.Valid() && t.X.Cross(t.Y).Z != 0
}

func (g *Gradient) validate() error {
	switch {
	case g == nil:
		return nil
	case !g.hasArea():
		return errors.New("a gradient has no size, or its place is NaN or infinite")
	case !g.Focus.Valid() || !(g.FocalRadius >= 0 && g.FocalRadius <= geom.MaxCoordinate):
		return errors.New("a gradient's focus is NaN or infinite, or its radius is negative")
	case g.Spread != Pad && g.Spread != Reflect && g.Spread != Repeat:
		return fmt.Errorf("a gradient's spread %q is unknown", g.Spread)
	case len(g.Stops) < 2:
		return errors.New("a gradient has fewer than two stops")
	}
	previous := 0.0
	for i, s := range g.Stops {
		if !(s.Offset >= previous && s.Offset <= 1) {
			return fmt.Errorf("a gradient's stops[%d] has an offset that is not from %g to 1", i, previous)
		}
		if !(s.Opacity >= 0 && s.Opacity <= 1) {
			return fmt.Errorf("a gradient's stops[%d] has an opacity that is not from 0 to 1", i)
		}
		previous = s.Offset
	}
	return nil
}
