package cutout

import "github.com/mdspline/mdspline/internal/kernel/regions/overlay"

// A cut must be made while the sheet still holds what is beside it. Read backwards, a job mends its cuts one by one, and
// a cut can be mended once each of its edges has a side that hangs on the sheet again. So the cuts peel off in layers,
// from the outside in, and are made from the innermost layer out. The cuts of one layer may come in any order.

// peeling finds those layers for one way of cutting.
type peeling struct {
	*divider
	// isCut reports whether an edge is cut with its curve. Any other is on an outline, which is cut after all that it holds.
	isCut func(h overlay.HalfEdge) bool

	isHeld  []bool  // for each face
	waiting []int32 // for each path, how many of its edges have no side that is held
	turns   []Turn  // for each path
	ready   []int32 // These paths wait for nothing.
}

// peel returns the turn of each path.
func (d *divider) peel(isCut func(overlay.HalfEdge) bool) []Turn {
	p := peeling{divider: d, isCut: isCut, isHeld: make([]bool, d.Faces())}
	p.waiting = make([]int32, len(d.sources))
	p.turns = make([]Turn, len(d.sources))
	for h := overlay.HalfEdge(0); h < d.HalfEdges(); h += 2 {
		if p.counts(h) {
			p.waiting[d.Uses(h)[0].Path]++
		}
	}
	p.hold(0)
	unpeeled := int32(0)
	for layer := 1; ; layer++ {
		if len(p.ready) == 0 {
			for int(unpeeled) < len(p.waiting) && (p.waiting[unpeeled] == 0 || p.turns[unpeeled].Layer > 0) {
				unpeeled++
			}
			if int(unpeeled) == len(p.waiting) {
				return p.turns
			}
			p.turns[unpeeled].Trapped = true
			p.ready = append(p.ready, unpeeled)
		}
		p.mendReady(layer)
	}
}

// counts reports whether an edge is cut with its curve, and parts two faces.
func (p *peeling) counts(h overlay.HalfEdge) bool {
	left, right := p.sides(h)
	return left != right && !p.isCurl[left] && !p.isCurl[right] && p.isCut(h)
}

func (p *peeling) mendReady(layer int) {
	paths := p.ready
	p.ready = nil
	for _, path := range paths {
		p.turns[path].Layer = layer
	}
	for _, path := range paths {
		for _, step := range p.Route(path) {
			if p.Uses(step.Edge)[0].Path == path && p.counts(step.Edge) {
				left, right := p.sides(step.Edge)
				p.hold(left)
				p.hold(right)
			}
		}
	}
}

// hold joins a face to the sheet, and with it the deeper ones that lie beyond an outline.
func (p *peeling) hold(first int32) {
	for faces := []int32{first}; len(faces) > 0; {
		face := faces[len(faces)-1]
		faces = faces[:len(faces)-1]
		if p.isHeld[face] {
			continue
		}
		p.isHeld[face] = true
		for _, h := range p.Border(face) {
			beyond, path := p.Face(h.Twin()), p.Uses(h)[0].Path
			switch {
			case p.isHeld[beyond]:
			case p.counts(h):
				p.waiting[path]--
				if p.waiting[path] == 0 && p.turns[path].Layer == 0 {
					p.ready = append(p.ready, path)
				}
			case p.depths[beyond] >= p.depths[face]:
				faces = append(faces, beyond)
			}
		}
	}
}
