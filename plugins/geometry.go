package plugins

import (
	"errors"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// packPoints lists x, y and z of each point.
func packPoints(points ...geom.Point) (numbers []float64) {
	for _, p := range points {
		numbers = append(numbers, p.X, p.Y, p.Z)
	}
	return numbers
}

// appendPoints undoes packPoints, for a multiple of three numbers.
func appendPoints(points []geom.Point, numbers []float64) []geom.Point {
	points = slices.Grow(points, len(numbers)/3)
	for p := range slices.Chunk(numbers, 3) {
		points = append(points, geom.Point{X: p[0], Y: p[1], Z: p[2]})
	}
	return points
}

func packTransform(t geom.Transform) []float64 { return packPoints(t.X, t.Y, t.Z, t.Origin) }

func unpackTransform(numbers []float64) (geom.Transform, error) {
	if len(numbers) != 12 {
		return geom.Transform{}, errors.New("a transform is not twelve numbers")
	}
	p := appendPoints(nil, numbers)
	t := geom.Transform{X: p[0], Y: p[1], Z: p[2], Origin: p[3]}
	if _, invertible := t.Inverse(); !invertible {
		return t, errors.New("a transform cannot be inverted")
	}
	return t, nil
}

func packGrid(g *compact.Grid) *protocol.Grid {
	if g == nil {
		return nil
	}
	return &protocol.Grid{
		Frame: packTransform(g.Frame), Steps: g.Steps, Radii: g.Radii, Shorthands: g.Shorthands, Binary: g.Binary, Copies: g.Copies,
	}
}

func unpackGrid(g *protocol.Grid) (*compact.Grid, error) {
	if g == nil {
		return nil, nil
	}
	frame, err := unpackTransform(g.GetFrame())
	return &compact.Grid{
		Frame: frame, Steps: g.GetSteps(), Radii: g.GetRadii(), Shorthands: g.GetShorthands(), Binary: g.GetBinary(), Copies: g.GetCopies(),
	}, err
}
