package parts

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/join"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
	"github.com/mdspline/mdspline/kernel/region"
)

// tool is what a machine's program chooses an operation by. A line's weight is no part of it.
type tool struct {
	layer    string
	colour   formats.Color
	isDashed bool
	role     draft.Role // by name
}

func toolOf(it draft.Item) tool { return tool{it.Layer, it.Style.Color(), it.Style.Dashed(), it.Role} }

// chainedAcrossWeights chains the lines of each tool. Dashes and the widths of tracks must agree too, since they are geometry.
func (p *plan) chainedAcrossWeights(lines []draft.Item) ([]draft.Item, error) {
	type key struct {
		tool
		look draft.Look
	}
	families := map[key]int32{}
	return p.chained(lines, func(line draft.Item) int {
		k := key{tool: toolOf(line)}
		if line.Style != nil && (line.Style.Dashed() || line.Style.Wide || !p.HasRoles && !p.needsSides()) {
			k.look = draft.LookOf(line.Layer, line.Style, draft.AsLines)
		}
		return int(edit.Number(families, k))
	})
}

// group is the lines of one tool.
type group struct {
	tool
	isForHoles bool // by the name of its layer
	lines      []draft.Item
	outlines   []md.Curve // that they enclose by themselves
	hasOpen    bool       // Some line is on none of those.

	isOutermost bool        // One of its outlines lies in no other.
	frameAt     *geom.Point // One of them goes round a line that is named as an outline, and so may be the frame of a sheet.
	between     int         // So many lie between two outlines of one other tool.
	inOther     []nested
	isMark      bool // as it has been decided
}

// nested is an outline that lies in one of another tool.
type nested struct {
	at    geom.Point
	outer *group
}

// chooseCutLines leaves the lines that are cuts, and makes marks of the others.
func (p *plan) chooseCutLines(ctx context.Context) error {
	if !p.HasRoles {
		marks, cuts := split(p.lines, func(i int) bool { return p.lines[i].Role == draft.Mark })
		if cuts != nil || p.fills != nil { // If there is nothing else, the marks are what was meant.
			p.marks = append(p.marks, marks...)
			p.lines = cuts
		}
		return nil
	}
	groups := p.groupLines()
	if err := p.survey(ctx, groups); err != nil {
		return err
	}
	isCut := func(g *group) bool { return g.role == draft.Cut }
	hasOutline := func(g *group) bool { return g.outlines != nil && !g.isDashed }
	hasParts := slices.ContainsFunc(groups, hasOutline)
	hasSolidLines := slices.ContainsFunc(groups, func(g *group) bool { return !g.isDashed && (hasOutline(g) || isCut(g)) })
	p.lines = nil
	for _, g := range groups {
		role := g.role
		switch {
		case g.isDashed && (hasSolidLines || len(p.fills) > 0): // A perforation frees nothing.
			role = draft.Mark
		case role != draft.NoRole:
		case g.outlines == nil && (hasParts || len(p.fills) > 0):
			role = draft.Mark
		default:
			role = g.roleByPlace()
		}
		g.isMark = role == draft.Mark
		if g.isMark {
			p.marks = append(p.marks, g.lines...)
		} else {
			p.lines = append(p.lines, g.lines...)
		}
	}
	for _, g := range groups {
		p.noteDoubt(g)
	}
	p.lines = inPaintingOrder(p.lines)
	return p.reclaimSides(ctx)
}

func (p *plan) groupLines() (groups []*group) {
	numbers := map[tool]int32{}
	for _, line := range p.lines {
		number := int(edit.Number(numbers, toolOf(line)))
		if number > len(groups) {
			groups = append(groups, &group{tool: toolOf(line), isForHoles: hasWord(line.Layer, holeWords)})
		}
		groups[number-1].lines = append(groups[number-1].lines, line)
	}
	return groups
}

// survey finds what each group encloses, and how those outlines lie in each other.
func (p *plan) survey(ctx context.Context, groups []*group) error {
	hasNoName := func(g *group) bool { return g.role == draft.NoRole }
	if !slices.ContainsFunc(groups, hasNoName) || len(groups) == 1 && len(p.fills) == 0 {
		return nil
	}
	err := parallel.Each(ctx, len(groups), func(k int) error { return p.findOutlines(ctx, groups[k]) })
	if err != nil {
		return err
	}
	var outlines []md.Curve
	var owners []*group
	for _, g := range groups {
		if g.role != draft.Mark && !g.isDashed {
			outlines = append(outlines, g.outlines...)
			owners = append(owners, slices.Repeat([]*group{g}, len(g.outlines))...)
		}
	}
	nestings, err := region.Nest(ctx, p.tolerance, outlines)
	if err != nil {
		return err
	}
	isBetween := make([]bool, len(outlines))
	for i, n := range nestings {
		g := owners[i]
		if n.Parent < 0 {
			g.isOutermost = true
			continue
		}
		outer := owners[n.Parent]
		if outer == g {
			continue
		}
		g.inOther = append(g.inOther, nested{outlines[i].Evaluator().At(0), outer})
		if g.role == draft.Cut && outer.frameAt == nil && !g.isForHoles {
			outer.frameAt = new(outlines[n.Parent].Evaluator().At(0))
		}
		if next := nestings[n.Parent].Parent; next >= 0 && owners[next] == g && !isBetween[n.Parent] {
			isBetween[n.Parent] = true
			outer.between++
		}
	}
	return nil
}

// findOutlines gives a group what its lines enclose by themselves.
func (p *plan) findOutlines(ctx context.Context, g *group) error {
	lines, err := p.chainedAcrossWeights(g.lines)
	if err != nil || g.role == draft.Mark {
		return err
	}
	curves := curvesOf(lines)
	if !slices.ContainsFunc(curves, func(c md.Curve) bool { return !c.Closed }) {
		g.outlines = curves
		return nil
	}
	division, err := cutout.Divide(ctx, p.tolerance, curves, false)
	if errors.Is(err, region.ErrTangled) {
		g.outlines = slices.DeleteFunc(curves, func(c md.Curve) bool { return !c.Closed })
		g.hasOpen = true
		return nil
	}
	for _, body := range division.Bodies {
		g.outlines = append(g.outlines, body.Outlines...)
	}
	g.hasOpen = slices.ContainsFunc(division.Cuts, func(c cutout.Cut) bool { return c.Stray.Length+c.Slit.Length > 0 })
	return err
}

// roleByPlace guesses the role of lines that no name tells. Those that lie only in others are holes, unless they look
// like scores: some are open, or half of them go round holes.
func (g *group) roleByPlace() draft.Role {
	switch {
	case g.frameAt != nil:
		return draft.Mark
	case g.isOutermost || g.inOther == nil:
		return draft.Cut
	case g.hasOpen || 2*g.between >= len(g.outlines):
		return draft.Mark
	}
	return draft.Cut
}

// noteDoubt records where a group's role is a guess: its closed lines may be holes or scores, or a part or a frame.
func (p *plan) noteDoubt(g *group) {
	if g.role != draft.NoRole {
		return
	}
	taken := "cut through"
	if g.isMark {
		taken = "a mark, without a kerf"
	}
	put := func(what string, at geom.Point) {
		text := "closed line " + what + ", and is taken to be " + taken + "; {} says what is cut"
		p.doubts.Put(formats.Warning.Note("role", text, "cut"), 1, wording.Place(at))
	}
	if g.frameAt != nil {
		put(g.name()+" that may be a part's outline or a frame", *g.frameAt)
	}
	for _, inner := range g.inOther {
		distinct := g.tool
		if inner.outer.layer == g.layer { // The layer then tells nothing, and an SVG may have one for each part.
			distinct.layer = ""
		}
		if !inner.outer.isMark {
			put(distinct.name()+" that may be a hole or a score", inner.at)
		}
	}
}

// name describes a tool in a note.
func (t tool) name() string {
	if t.layer == "" {
		return "in " + t.colour.String()
	}
	return fmt.Sprintf("in %s on layer %q", t.colour, t.layer)
}

// reclaimSides makes cuts again of the nameless open lines that were taken for marks, where they close an outline with each
// other or with cuts. So the sides of an outline may be on several layers.
func (p *plan) reclaimSides(ctx context.Context) error {
	isSide := func(it draft.Item) bool { return it.Role == draft.NoRole && !it.Curves[0].Closed && !it.Style.Dashed() }
	sides, marks := split(p.marks, func(i int) bool { return isSide(p.marks[i]) })
	if len(sides) == 0 {
		return nil
	}
	curves := curvesOf(sides)
	tools := make([]tool, len(sides))
	for i, line := range slices.Concat(sides, p.lines) {
		if i < len(sides) {
			tools[i] = toolOf(line)
		} else if !line.Curves[0].Closed {
			curves = append(curves, line.Curves[0])
			tools = append(tools, toolOf(line))
		}
	}
	closes := make([]bool, len(curves))
	method := join.ForCuts(&p.d.Budget)
	for legs, closed := range network.Chains(pointersTo(curves), func(int) int { return 0 }, method.Gaps, method.Closing) {
		isMixed := slices.ContainsFunc(legs, func(leg network.Leg) bool { return tools[leg.Stretch] != tools[legs[0].Stretch] })
		for _, leg := range legs {
			closes[leg.Stretch] = closed && isMixed
		}
	}
	reclaimed, others := split(sides, func(i int) bool { return closes[i] })
	p.lines = inPaintingOrder(p.lines, reclaimed)
	p.marks = append(marks, others...)
	return ctx.Err()
}
