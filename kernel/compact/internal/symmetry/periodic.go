package symmetry

import (
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/compact/internal/lsq"
	"github.com/mdspline/mdspline/kernel/compact/internal/outline"
	"github.com/mdspline/mdspline/kernel/compact/internal/quick"
	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
	"github.com/mdspline/mdspline/kernel/md"
)

// periodic is a uniform B-spline whose control points repeat with the step. A sector's fit has a joint on the source
// at each seam, which is dear if the sector is as small as half a tooth. This has no seams.
type periodic struct {
	*Sector
	degree int
	// straddles is 1 if two control points lie on either side of the sector's end, and 0 if one lies on it.
	straddles int
	points    []complex128 // of one period
	samples   []periodicSample
}

type periodicSample struct {
	first  int       // of the control points that shape it
	shares []float64 // of those
	length float64   // of its foot on the trace
	weight float64
}

const samplesPerSegment = 8

// offerPeriodic offers the periodic splines with fewer points than a result, the fewest first, until one is taken.
func (s *Sector) offerPeriodic(result md.Curve, offer func(md.Curve, []float64) bool) {
	const fewestSteps, mostPoints = 3, 8 // With more points for each step, the seams matter little.
	if s.group.order < fewestSteps || !s.isPlainlySmooth(result) {
		return
	}
	for count := 1; count <= mostPoints && count*s.group.order < len(result.Points); count++ {
		for degree := 2; degree <= 3 && s.Rules.Permits(degree, rules.Polynomial); degree++ {
			for straddles := range 2 {
				p := s.newPeriodic(degree, count, straddles)
				if !p.fit() {
					continue
				}
				curve := p.curve()
				if p.isProved(curve) && offer(curve, p.places(s.group.order)) {
					return
				}
			}
		}
	}
}

// isPlainlySmooth reports whether the outline and its result have nothing that a spline would round off.
func (s *Sector) isPlainlySmooth(result md.Curve) bool {
	isKept := func(n outline.Node) bool { return n.Locked || n.TurnsFreely() }
	return s.Rules.Narrows == nil && !slices.ContainsFunc(s.whole.Nodes, isKept) &&
		!slices.ContainsFunc(result.Bezier().Pieces, quick.IsCircular)
}

func (s *Sector) newPeriodic(degree, count, straddles int) *periodic {
	p := &periodic{Sector: s, degree: degree, straddles: straddles, points: make([]complex128, count)}
	lengthOfPoint := func(j float64) float64 {
		return s.trace.lengthAt(s.to) + (j+float64(straddles)/2)*s.group.step.shift/float64(count)
	}
	for j := range p.points {
		p.points[j] = s.trace.at(lengthOfPoint(float64(j)))
	}
	evaluator := p.curve().Evaluator()
	for k := range count * samplesPerSegment {
		u := float64(k) / samplesPerSegment
		first, shares := evaluator.Blending(u)
		// A control point's pull is greatest (degree − 1)/2 before its own index.
		p.samples = append(p.samples, periodicSample{first, slices.Clone(shares), lengthOfPoint(u + float64(degree-1)/2), 1})
	}
	return p
}

// point returns a control point of any period, and the motion that makes it of one of the first.
func (p *periodic) point(j int) (at complex128, own int, m motion) {
	count := len(p.points)
	own = (j%count + count) % count
	m = p.group.steps((j - own) / count)
	return p.group.apply(m, p.points[own]), own, m
}

func (p *periodic) curve() md.Curve {
	n := len(p.points) * p.group.order
	c := md.Curve{Closed: true, Degrees: slices.Repeat([]int{p.degree}, n), Shared: slices.Repeat([]int{p.degree - 1}, n)}
	for j := range n {
		at, _, _ := p.point(j)
		c.Points = append(c.Points, p.inPlane(at))
	}
	return c
}

// fit moves the control points, and reports whether the samples come within the limit. Each round is a step of least
// squares on the distances, and weights the samples that are farthest more, which tends to the least greatest distance.
func (p *periodic) fit() bool {
	const (
		rounds       = 24
		firstVerdict = 5   // the round from which a fit can be hopeless
		hopeless     = 2   // times the limit
		nearEnough   = 0.9 // of it, since samples miss the top of the error
	)
	variables := make([]int, 2*len(p.points))
	for i := range variables {
		variables[i] = i
	}
	var system lsq.System
	system.Resize(len(variables))
	system.Couple(variables)
	for i := range variables {
		system.Damping[i] = 1
	}
	limit := p.Rules.Limit()
	for round := range rounds {
		system.Reset()
		farthest := p.observe(&system, variables, round >= firstVerdict)
		if round >= firstVerdict && (farthest <= nearEnough*limit || farthest > hopeless*limit) {
			return farthest <= limit
		}
		const damping = 0.01 // It keeps the points from sliding far along the outline, where no distance holds them.
		if _, ok := system.Solve(damping); !ok {
			return false
		}
		for j := range p.points {
			p.points[j] += complex(system.Step[2*j], system.Step[2*j+1])
		}
		p.mirror()
	}
	return p.observe(&system, variables, false) <= limit
}

// observe adds a row for each sample's distance from the trace, and returns the greatest.
func (p *periodic) observe(system *lsq.System, variables []int, reweights bool) (farthest float64) {
	var rows lsq.Rows
	rows.Begin(len(variables))
	row := make([]float64, len(variables))
	for k := range p.samples {
		sample := &p.samples[k]
		var at complex128
		for j, share := range sample.shares {
			point, _, _ := p.point(sample.first + j)
			at += scaled(point, share)
		}
		foot := p.trace.project(at, sample.length)
		sample.length = foot.length
		farthest = max(farthest, foot.distance)
		if reweights {
			sample.weight *= math.Sqrt(0.4 + 0.8*foot.distance/p.Rules.Limit())
		}
		normal := scaled(unit(foot.direction)*1i, sample.weight)
		clear(row)
		for j, share := range sample.shares {
			_, own, m := p.point(sample.first + j)
			row[2*own] += share * dot(normal, m.vector(1))
			row[2*own+1] += share * dot(normal, m.vector(1i))
		}
		for column, value := range row {
			rows.Set(column, value)
		}
		rows.Equals(-dot(normal, foot.offset))
	}
	rows.AddTo(system, variables)
	return farthest
}

// mirror makes the control points as symmetric as the reversal asks.
func (p *periodic) mirror() {
	if !p.group.reversal.reverses {
		return
	}
	means := make([]complex128, len(p.points))
	for j, own := range p.points {
		opposite, _, _ := p.point(-j - p.straddles)
		means[j] = (own + p.group.apply(p.group.reversal, opposite)) / 2
	}
	p.points = means
}

// places returns those of the joints of some periods, on the whole outline.
func (p *periodic) places(periods int) (places []float64) {
	for k := range periods {
		for j := range p.points {
			place := p.trace.placeAt(p.samples[j*samplesPerSegment].length)
			places = append(places, p.imagePlace(p.group.steps(k), place))
		}
	}
	return places
}

// isProved holds the segments of one period to the source.
func (p *periodic) isProved(c md.Curve) bool {
	places := p.places(2)
	for i, piece := range c.Segments() {
		if i == len(p.points) {
			break
		}
		if !(places[i] < places[i+1]) || !proves(p.Rules, p.whole, piece, places[i], places[i+1]) {
			return false
		}
	}
	return true
}
