// Package gradients has what the readers and the writers of gradients share.
package gradients

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"

	"github.com/mdspline/mdspline/formats"
)

// Pool gives equal gradients one address, since that is how the steps tell which shapes are alike. The zero value is ready for use.
type Pool struct{ known map[string]*formats.Gradient }

// Share returns the first gradient that it was given of those that equal g, which may be nil.
func (p *Pool) Share(g *formats.Gradient) *formats.Gradient {
	if g == nil {
		return nil
	}
	if p.known == nil {
		p.known = map[string]*formats.Gradient{}
	}
	key := keyOf(g)
	if p.known[key] == nil {
		p.known[key] = g
	}
	return p.known[key]
}

// keyOf spells a gradient out. The stops may be many, so they are not formatted.
func keyOf(g *formats.Gradient) string {
	bare := *g
	bare.Stops = nil
	key := fmt.Append(nil, bare)
	for _, s := range g.Stops {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(s.Offset))
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(s.Opacity))
		key = strconv.AppendBool(append(key, s.Color.R, s.Color.G, s.Color.B), s.Current)
	}
	return string(key)
}

// Leeway returns how far the numbers that place a gradient may be rounded, where curves may move by some slack.
// The error of one that repeats adds up from band to band, so it gets less.
func Leeway(g *formats.Gradient, slack float64) float64 {
	const padded, repeated = 1e-3, 1e-6 // These are shares of the gradient's shortest extent.
	t := g.Transform
	extent := math.Abs(t.X.Cross(t.Y).Z) / max(t.X.Len(), t.Y.Len())
	if !g.Radial {
		from, to := g.Line()
		extent = from.Dist(to)
	}
	if g.Spread == formats.Pad {
		return min(slack, padded*extent)
	}
	return min(slack, repeated*extent)
}

// Covers reports whether a gradient is opaque everywhere. A radial one whose focal circle is not inside its outer circle
// paints only a cone.
func Covers(g *formats.Gradient) bool {
	for _, s := range g.Stops {
		if s.Opacity < 1 {
			return false
		}
	}
	return !g.Radial || g.Focus.Len()+g.FocalRadius < 1
}
