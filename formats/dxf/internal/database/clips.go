package database

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Boundaries holds the clips of INSERTs (XCLIP). An INSERT owns a dictionary, whose entry ACAD_FILTER is another
// dictionary, whose entry SPATIAL is the boundary. If that is inverted, its own dictionary has an XRECORD with the hole.
type Boundaries struct {
	links      map[string]string       // from the handle of either dictionary to the next
	boundaries map[string]*Boundary    // by handle
	roundTrips map[string]string       // from the handle of a dictionary to that of its XRECORD
	holes      map[string][]geom.Point // by the handle of an XRECORD
}

func newBoundaries() Boundaries {
	return Boundaries{
		links: map[string]string{}, boundaries: map[string]*Boundary{}, roundTrips: map[string]string{}, holes: map[string][]geom.Point{},
	}
}

// Boundary is a clip, in the coordinates of its block. Its outline is nil if the clip is damaged, tilted, or has front
// or back planes.
type Boundary struct {
	Outline *md.Curve
	Off     bool

	toBlock    geom.Transform
	dictionary string
}

// Add takes a record of the OBJECTS section, if it is a clip or leads to one.
func (c *Boundaries) Add(r *record.Record) {
	if r.Kind == "DICTIONARY" && len(r.RoundTrip) > 0 {
		c.roundTrips[tag.HandleKey(r.Handle)] = tag.HandleKey(r.RoundTrip)
	}
	switch {
	case r.Kind == "XRECORD":
		if _, hole, found := r.Fields.Cut(group.ControlString, "ACAD_INVERTEDCLIP_ROUNDTRIP"); found {
			hole, _, _ = hole.Cut(group.ControlString, "")
			c.holes[tag.HandleKey(r.Handle)] = hole.Numbers().Points(group.FilterVertex)
		}
	case r.Kind == "DICTIONARY" && len(r.Filter) > 0:
		c.links[tag.HandleKey(r.Handle)] = tag.HandleKey(r.Filter)
	case r.Kind == "SPATIAL_FILTER":
		c.boundaries[tag.HandleKey(r.Handle)] = boundaryOf(r)
	}
}

func boundaryOf(r *record.Record) *Boundary {
	const matrixSize = 12
	b := &Boundary{Off: r.Get(group.FilterEnabled, 1) == 0, dictionary: tag.HandleKey(r.Dictionary)}
	corners := r.Points(group.FilterVertex)
	matrices := r.All(group.FilterMatrix)
	hasPlanes := r.Get(group.FilterFrontClipped, 0) != 0 || r.Get(group.FilterBackClipped, 0) != 0 // in front and behind
	if len(corners) < 2 || len(matrices) != 2*matrixSize || hasPlanes || r.Malformed != nil || r.Normal() != plane.Up {
		return b
	}
	// The first matrix undoes the INSERT as it stood when it was clipped. The second leads to the boundary's own axes.
	if fromOwn, ok := matrix(matrices[matrixSize:]).Inverse(); ok {
		b.toBlock = fromOwn.Then(matrix(matrices[:matrixSize]))
		b.Outline = b.polygon(corners)
	}
	return b
}

// polygon returns an outline in the coordinates of the block. Two corners stand for a rectangle.
func (b *Boundary) polygon(corners []geom.Point) *md.Curve {
	if len(corners) == 2 {
		p, q := corners[0], corners[1]
		corners = []geom.Point{p, geom.Pt(q.X, p.Y), q, geom.Pt(p.X, q.Y)}
	}
	return new(md.Polygon(corners...).Transform(b.toBlock))
}

// HoleIn returns what an inverted boundary hides, or nil.
func (c *Boundaries) HoleIn(b *Boundary) *md.Curve {
	corners := c.holes[c.roundTrips[b.dictionary]]
	if len(corners) < 2 {
		return nil
	}
	return b.polygon(corners)
}

// matrix reads a transform that is stored as three rows of four numbers.
func matrix(m []float64) geom.Transform {
	column := func(i int) geom.Point { return geom.Point{X: m[i], Y: m[4+i], Z: m[8+i]} }
	return geom.Transform{X: column(0), Y: column(1), Z: column(2), Origin: column(3)}
}

// Of returns the boundary that an INSERT's extension dictionary leads to, or nil.
func (c *Boundaries) Of(dictionary string) *Boundary {
	return c.boundaries[c.links[c.links[dictionary]]]
}
