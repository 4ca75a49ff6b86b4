package draw

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

func (r *runner) drawObject() {
	v := r.resource("XObject", 0)
	inner := r.state
	inner.marking = r.layers.enter(r.marking, v.Get("OC"))
	switch kind := v.Get("Subtype").Name(); {
	case v.IsNull():
	case kind == "Form":
		r.drawForm(v, r.resources, inner)
	case kind == "Image":
		r.noteImage()
	default:
		r.note(unknownObject)
	}
}

func (r *runner) noteImage() {
	r.images++
	at := r.transform.Origin
	r.options.Notes.Put(image, 1, fmt.Sprintf("%.4g, %.4g", at.X, at.Y))
}

func (r *runner) skipInlineImage() {
	r.scanner.SkipImage()
	r.noteImage()
}

// resourcesOf falls back on those of the stream that uses a form, as old files need.
func resourcesOf(form, outer object.Value) object.Value {
	if own := form.Get("Resources"); !own.IsNull() {
		return own
	}
	return outer
}

func (p *painter) drawForm(form, resources object.Value, s state) {
	if !form.Get("Ref").IsNull() {
		p.options.Notes.Put(linkedFile, 1)
	}
	s.transform = object.Matrix(form.Get("Matrix").Numbers()).Then(s.transform)
	if box, isGiven := form.Get("BBox").Box(); isGiven {
		s.clip = s.clip.within(rectangle(box, s.transform), false)
	}
	if form.Get("Group").Get("S").Name() == "Transparency" {
		s.enterGroup()
	}
	p.runNested(form, resourcesOf(form, resources), s)
}

// enterGroup moves the opacity from the inks to a group, which fades as a whole.
func (s *state) enterGroup() {
	if s.fill.alpha == 0 {
		s.marking.isHidden = true
	} else if s.fill.alpha < 1 {
		s.group = &formats.Group{Transparency: 1 - s.fill.alpha, Parent: s.group}
		s.opacity *= s.fill.alpha
	}
	s.fill.alpha, s.stroke.alpha = 1, 1
}

// runNested runs the stream of a form or a glyph.
func (p *painter) runNested(stream, resources object.Value, s state) {
	name := fmt.Sprint("object ", stream.ID)
	if slices.Contains(p.open, stream.ID) {
		p.options.Notes.Put(circularForm, 1, name)
		return
	}
	if len(p.open) == formats.MaxNesting {
		p.fail(fmt.Errorf("%s is within more than %d forms", name, formats.MaxNesting))
		return
	}
	data, err := stream.Data()
	if err != nil {
		p.fail(err)
		return
	}
	p.open = append(p.open, stream.ID)
	p.run(data, name, resources, s)
	p.open = p.open[:len(p.open)-1]
}
