package parts

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func (p *plan) tellsDoubts() bool { return p.AsksSides || p.needsSides() }

// report says what was decided, and what is in doubt if the result depends on it.
func (p *plan) report() {
	found := &draft.Parts{Marks: len(p.marks)}
	var cuts []draft.Item
	for _, b := range p.bodies {
		found.Count += b.parts
		found.Material = append(found.Material, b.region())
		cuts = append(cuts, b.outlines...)
		for _, outline := range b.outlines[1:] {
			if b.isAsDrawn || isHole(outline) {
				found.Holes++
			}
		}
	}
	for _, path := range p.paths {
		cuts = append(cuts, path.Item)
	}
	p.d.Parts = found
	for _, n := range p.doubts.List() {
		isAboutKerf := n.Code == commonNote.Code
		if p.AsksSides || p.offset != 0 || p.needsSides() && !isAboutKerf {
			p.d.Notes.Put(n, n.Count, n.Places...)
		} else if n.Level == formats.Warning && !isAboutKerf {
			found.Doubts = append(found.Doubts, n)
		}
	}
	if !p.HasRoles || len(cuts)+len(p.marks) == 0 {
		return
	}
	text := wording.Count(found.Count, "part") + " with " + wording.Count(found.Holes, "hole")
	if len(p.marks) > 0 {
		text += ", cut " + toolsOf(cuts) + ", and " + wording.Count(found.Marks, "mark") + " " + toolsOf(p.marks)
	}
	p.d.Notes.Put(formats.Info.Note("roles", text), 1)
}

// usesOf lists the layers and colours of a job's shapes, once for each role.
func usesOf(items []draft.Item) []watch.Use {
	uses := []watch.Use{}
	isListed := map[tool]bool{}
	for _, it := range items {
		t := tool{layer: it.Layer, colour: it.Style.Color(), role: it.Role}
		if !isListed[t] {
			isListed[t] = true
			uses = append(uses, watch.Use{Layer: t.layer, Colour: t.colour.String(), IsCut: t.role != draft.Mark})
		}
	}
	return uses
}

// toolsOf names the first few layers and colours of some shapes.
func toolsOf(items []draft.Item) string {
	const mostShown = 3
	var names []string
	for _, it := range items {
		name := toolOf(it).name()
		switch {
		case slices.Contains(names, name):
		case len(names) == mostShown:
			return strings.Join(names, ", ") + " and others"
		default:
			names = append(names, name)
		}
	}
	return cmp.Or(strings.Join(names, ", "), "nowhere")
}

// numberParts tags each body, and all that lies on it, with a number of its own, if each part is to be a job.
func (p *plan) numberParts(ctx context.Context) error {
	if !p.PartsApart {
		return nil
	}
	places := make([]md.Curve, len(p.bodies))
	for k, b := range p.bodies {
		places[k] = b.place
		for i := range b.outlines {
			b.outlines[i].Part = int32(k + 1)
		}
	}
	var others []*draft.Item
	for _, path := range p.paths {
		others = append(others, &path.Item)
	}
	for i := range p.marks {
		others = append(others, &p.marks[i])
	}
	for _, it := range others {
		places = append(places, it.Curves[0].Open()) // An open curve holds nothing, so its parent is a body.
	}
	nestings, err := region.Nest(ctx, p.d.Budget.Touching(), places)
	if err != nil {
		return err
	}
	for i, it := range others {
		it.Part = int32(nestings[len(p.bodies)+i].Parent + 1)
		if it.Part == 0 {
			it.Part = p.partUnder(md.Bounds(it.Curves))
		}
	}
	return ctx.Err()
}

// partUnder returns the number of the body whose box has the most of another box in it, or 0 if none has any.
func (p *plan) partUnder(box geom.Box) (number int32) {
	most := 0.0
	for k, b := range p.bodies {
		own := geom.BoxOf(b.place.Points...)
		width := min(own.Max.X, box.Max.X) - max(own.Min.X, box.Min.X)
		height := min(own.Max.Y, box.Max.Y) - max(own.Min.Y, box.Min.Y)
		if min(width, height) >= 0 && width+height > most {
			most = width + height
			number = int32(k + 1)
		}
	}
	return number
}
