package syntax

import (
	"bytes"

	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/kernel/geom"
)

// ViewBox parses a viewBox into its corner and its size, which must be positive.
func ViewBox(text []byte) (corner, size geom.Point, ok bool) {
	var v [4]float64
	s := Numbers{Text: text}
	for i := range v {
		v[i], ok = s.Next()
		if !ok {
			return corner, size, false
		}
	}
	return geom.Pt(v[0], v[1]), geom.Pt(v[2], v[3]), s.Done() && v[2] > 0 && v[3] > 0
}

var aspectSyntax = text.Pattern(`^\s*((defer\s+)?(none|x(Min|Mid|Max)Y(Min|Mid|Max))(\s+(meet|slice))?)?\s*$`)

// IsAspect reports whether a value of preserveAspectRatio is valid. An empty one is.
func IsAspect(value []byte) bool { return aspectSyntax().Match(value) }

// FitViewBox returns the map from a view box into a viewport whose corner is the origin. Aspect is the value of
// preserveAspectRatio.
func FitViewBox(corner, size, viewport geom.Point, aspect []byte) geom.Transform {
	x, y := viewport.X/size.X, viewport.Y/size.Y
	has := func(word string) bool { return bytes.Contains(aspect, []byte(word)) }
	if has("slice") && !has("none") {
		x, y = max(x, y), max(x, y)
	} else if !has("none") {
		x, y = min(x, y), min(x, y)
	}
	share := func(low, high string) float64 {
		if has(low) {
			return 0
		} else if has(high) {
			return 1
		}
		return 0.5
	}
	t := geom.Scaling(x, y, 1)
	t.Origin = geom.Pt((viewport.X-size.X*x)*share("xMin", "xMax")-corner.X*x, (viewport.Y-size.Y*y)*share("YMin", "YMax")-corner.Y*y)
	return t
}
