package write

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/plan"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/geometry/spans"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Bare writes curves as entities that have only their geometry, for an editor to complete. Its zero value is ready for use.
type Bare struct{ encoder encoder }

// BareOptions says how Bare is to write some curves.
type BareOptions struct {
	plan.Settings
	Slack  float64 // as in formats.WriteOptions
	Width  float64 // of a polyline
	Heavy  bool    // flat polylines are POLYLINEs, as in R12
	Dashed bool    // a polyline's dashes run on over its vertices
	// InOwnPlane says that the caller will append a plane or a thickness to each entity. Those groups may come last
	// in a polyline or a CIRCLE, so no other kind is written.
	InOwnPlane bool
}

// BareEntities is what Bare has written.
type BareEntities struct {
	Tags      []byte  // as text; valid until the next Write
	Count     int     // of entities
	Deviation float64 // from the curves
}

// Write returns the entities for some curves. Their ends are not rounded, since they meet entities that stay as they are.
func (b *Bare) Write(curves []md.Curve, options BareOptions) (BareEntities, error) {
	box := geom.EmptyBox()
	for _, c := range curves {
		box = box.Union(geom.BoxOf(c.Points...))
	}
	slack := options.Slack / 2
	e := &b.encoder
	*e = encoder{
		Output:  text.Output{Bytes: e.Bytes[:0]},
		Planner: plan.NewPlanner(options.Settings, box, slack),
		heavy:   options.Heavy,
	}
	e.ArcsOnly = options.KeepPolylines
	e.decimals = digits.Within(e.Noise / 2)
	e.precision = &precision{slack: slack / roundingParts, meeting: e.Noise, exactEnds: true}
	e.current = current{shape: &formats.Shape{Curves: make([]md.Curve, 1)}, layer: new(catalogue.Layer), width: options.Width}
	if options.Dashed {
		e.shape.Style = &formats.Style{Stroke: formats.Solid(formats.Color{}), Dashes: []float64{1}}
	}
	count := 0
	for _, c := range curves {
		e.beginCurve(c)
		count += e.Entities(c, e.width > 0, func(list []spans.Span, closed bool, spline md.Curve) {
			if options.InOwnPlane && !list[0].Whole() {
				e.byNumbers = 0
				e.writePolyline(list, closed)
			} else {
				e.writeEntity(list, closed, spline)
			}
		})
	}
	return BareEntities{Tags: e.Bytes, Count: count, Deviation: e.deviation() + 2*e.Noise}, e.Err
}
