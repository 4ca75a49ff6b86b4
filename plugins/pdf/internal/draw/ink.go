package draw

import (
	"cmp"
	"errors"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// ink is what fills or strokes are painted with.
type ink struct {
	space    *colour.Space
	colour   formats.Color
	gradient *formats.Gradient // in the drawing's space
	alpha    float64
	loss     *formats.Note // says what the colour stands in for, if it does
}

func (k *ink) standIn(loss formats.Note) {
	*k = ink{space: colour.Pattern, colour: colour.Pattern.Colour(nil), alpha: k.alpha, loss: &loss}
}

func (r *runner) setColour(k *ink, space *colour.Space, components []float64) {
	if !r.isOneInk {
		r.spend(space.Work)
		*k = ink{space: space, colour: space.Colour(components), alpha: k.alpha}
	}
}

func (r *runner) setSpace(k *ink) {
	space, err := r.namedSpace()
	if err != nil {
		r.spend(workOfReading)
		k.standIn(unreadPaint(err))
		return
	}
	r.setColour(k, space, space.Initial)
}

func (r *runner) namedSpace() (*colour.Space, error) {
	if space := colour.Named(string(r.operands[0].Text)); space != nil {
		return space, nil
	}
	v := r.resource("ColorSpace", 0)
	if space := r.spaces[v.ID]; space != nil {
		return space, nil
	}
	space, err := colour.ParseSpace(v)
	if err != nil {
		return nil, err
	}
	r.spend(workOfStream + space.Work)
	if v.ID != 0 {
		r.spaces[v.ID] = space
	}
	return space, nil
}

// setPaint takes the components of a colour, or the name of a pattern.
func (r *runner) setPaint(k *ink) {
	const tilingType = 1
	last := len(r.operands) - 1
	if last < 0 || r.operands[last].Kind != content.Name {
		if k.space != colour.Pattern {
			r.setColour(k, k.space, r.numbers)
		}
		return
	}
	pattern := r.resource("Pattern", last)
	if pattern.Get("PatternType").Int() == tilingType {
		k.standIn(tiling)
		return
	}
	shading := pattern.Get("Shading")
	r.setShading(k, shading, cmp.Or(shading.ID, pattern.ID), object.Matrix(pattern.Get("Matrix").Numbers()).Then(r.base))
}

// setShading keeps what it reads under the number of an object, unless that is 0.
func (r *runner) setShading(k *ink, shading object.Value, id int, t geom.Transform) {
	g := r.shadings[id]
	if g == nil {
		var err error
		r.spend(workOfReading)
		if g, err = colour.ParseShading(shading); err != nil {
			k.standIn(unreadPaint(err))
			return
		}
	}
	if id != 0 {
		r.shadings[id] = g
	}
	g = g.Transformed(t)
	if g == nil {
		k.standIn(unreadPaint(errors.New("a shading has no size")))
		return
	}
	*k = ink{space: colour.Pattern, gradient: g, alpha: k.alpha}
}

// paintOf notes what the paint lacks of the ink.
func (r *runner) paintOf(k ink) formats.Paint {
	if k.loss != nil {
		r.options.Notes.Put(*k.loss, 1)
	}
	if k.gradient == nil {
		return formats.Paint{Color: k.colour, Opacity: k.alpha}
	}
	r.spend(workOfStream * len(k.gradient.Stops))
	faded := *k.gradient
	faded.Stops = nil
	for _, stop := range k.gradient.Stops {
		stop.Opacity *= k.alpha
		faded.Stops = append(faded.Stops, stop)
	}
	return r.pool.Share(&faded).Paint()
}

// isSeen is false for an ink that is clear, or is the separation that PDF never paints.
func (k ink) isSeen() bool { return k.alpha > 0 && k.space.Spot != "None" }

// paintShading fills all that the clip leaves open, so the innermost window is the shape.
func (r *runner) paintShading() {
	shading := r.resource("Shading", 0)
	if shading.IsNull() {
		return
	}
	before := r.state
	r.setShading(&r.fill, shading, shading.ID, r.transform)
	if box, isGiven := shading.Get("BBox").Box(); isGiven {
		r.clip = r.clip.within(rectangle(box, r.transform), false)
	}
	area := r.clip
	if area == nil {
		area = &clip{curves: rectangle(*r.drawing.Page, geom.Identity())}
	}
	r.clip = area.outer
	r.countCopies(area.curves)
	if area.isEvenOdd {
		r.paint(area.curves, fills|evenOdd)
	} else {
		r.paint(area.curves, fills)
	}
	r.state = before
}
