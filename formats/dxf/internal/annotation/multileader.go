package annotation

import (
	"cmp"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/formats/dxf/internal/texts"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Multileaders draws MULTILEADERs.
type Multileaders struct {
	Text *texts.Writer // for their texts; without it, those are left out with a note
}

// These are values of group.MLeaderLineType.
const unseenLeader, curvedLeader = 0, 2

// Draw draws a MULTILEADER from its context data, which has its lines and its content where they are seen.
func (m Multileaders) Draw(c *composite.Composite) error {
	_, data, found := c.Fields.Cut(group.MLeaderContextStart, "CONTEXT_DATA")
	data, rest, isClosed := data.Cut(group.MLeaderContextEnd, "}")
	if !found || !isClosed {
		return errors.New("it has no context data")
	}
	content, branches, _ := data.Cut(group.MLeaderBranchStart, "LEADER")
	var all []tag.Fields
	for len(branches) > 0 {
		var branch tag.Fields
		branch, branches, _ = branches.Cut(group.MLeaderBranchStart, "LEADER")
		if err := drawBranch(c, branch, content.Numbers(), rest); err != nil {
			return err
		}
		all = append(all, branch)
	}
	if content.Numbers().Integer(group.ContextHasBlock, 0) == 1 {
		return drawBlockContent(c, content, rest)
	}
	return m.drawTextContent(c, content, rest.Numbers(), all)
}

// drawBranch draws the lines of a multileader that meet at one landing.
func drawBranch(c *composite.Composite, branch tag.Fields, content tag.Numbers, rest tag.Fields) error {
	settings := rest.Numbers()
	if settings.Integer(group.MLeaderLineType, 1) == unseenLeader {
		return nil
	}
	own, lines, _ := branch.Cut(group.MLeaderLineStart, "LEADER_LINE")
	// Any groups after the end of the branch count as its own too.
	end := slices.IndexFunc(branch, func(f tag.Field) bool { return f.Code == group.MLeaderBranchEnd })
	_, tail, _ := branch[max(end, 0):].Cut(group.MLeaderBranchEnd, "")
	t := append(own.Numbers(), tail.Numbers()...)
	l := leader{
		isSpline:  settings.Integer(group.MLeaderLineType, 1) == curvedLeader,
		arrowSize: content.Get(group.ContextArrowheadSize, 0),
		arrow:     blockWithHandle(c, rest.Handle(group.MLeaderArrowhead)),
		normal:    cmp.Or(content.Point(group.ContextTextNormal), content.Point(group.ContextBlockNormal), plane.Up),
		look:      c.Look.InColor(pen.PackedAt(settings, group.MLeaderLineColor)),
	}
	landing := []geom.Point{t.Point(group.BranchLastPoint)}
	if settings.Integer(group.MLeaderHasDogleg, 1) == 1 {
		dogleg := t.Point(group.BranchDoglegVector)
		landing = append(landing, landing[0].AddScaled(dogleg, t.Get(group.BranchDoglegLength, 0)))
	}
	if l.isSpline { // A spline runs straight into the far end of the landing.
		landing = landing[len(landing)-1:]
	} else if len(slices.Compact(landing)) > 1 {
		c.Add(l.look, outline.PolylineThrough(landing))
	}
	for len(lines) > 0 {
		var line tag.Fields
		line, lines, _ = lines.Cut(group.MLeaderLineStart, "LEADER_LINE")
		line, _, _ = line.Cut(group.MLeaderLineEnd, "}")
		l.vertices = append(line.Numbers().Points(group.Vertex), landing[0])
		if err := addLeader(c, l); err != nil {
			return err
		}
	}
	return nil
}

// drawTextContent draws the MTEXT that a multileader points from, with its background and the lines round it.
func (m Multileaders) drawTextContent(c *composite.Composite, content tag.Fields, settings tag.Numbers, branches []tag.Fields) error {
	t := content.Numbers()
	value := content.Text(group.ContextText)
	if value == "" {
		return nil
	}
	if m.Text == nil {
		return record.Unread("MTEXT")
	}
	entry := c.DB.Styles.WithHandle("STYLE", content.Handle(group.ContextTextStyle))
	style, err := texts.Style(c, entry, t.Get(group.ContextTextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      t.Positive(group.ContextTextWidth, 0),
		Attachment: min(max(t.Integer(group.ContextTextAttachment, 1), 1), 3), // It is always attached at the top.
		Spacing:    t.Positive(group.ContextSpacingFactor, 1),
	}
	block, box, err := m.Text.SetParagraphs(c, value, style, frame)
	if err != nil {
		return err
	}
	at := t.Point(group.ContextTextLocation)
	direction := t.Point(group.ContextTextDirection)
	normal := cmp.Or(t.Point(group.ContextTextNormal), plane.Up)
	placement := composite.DirectedFrame(at, direction, normal, t.Get(group.ContextTextRotation, 0))
	border := func(margin float64) md.Curve { return md.Polygon(box.Padded(margin).Corners()...).Transform(placement) }
	if t.Integer(group.ContextHasFill, 0) == 1 {
		background := pen.Paper
		if t.Integer(group.ContextFillIsPaper, 0) == 0 {
			background = background.InColor(pen.PackedAt(t, group.ContextFillColor))
		}
		m.Text.DrawMask(c, background, border((t.Get(group.ContextFillScale, 1.5)-1)*style.Height))
	}
	lines := c.Look.InColor(pen.PackedAt(settings, group.MLeaderLineColor))
	if settings.Integer(group.MLeaderHasFrame, 0) == 1 {
		c.Add(lines, border(t.Get(group.ContextLandingGap, 0)))
	} else if settings.Integer(group.MLeaderLineType, 1) != unseenLeader {
		for _, branch := range branches {
			c.Add(lines, underlineFrom(branch, t, box, placement)...)
		}
	}
	return texts.Paint(c, block, c.Look.InColor(pen.PackedAt(t, group.ContextTextColor)), placement)
}

// underlineFrom returns the line by which a branch's landing runs on under a text with some box, if it does.
func underlineFrom(branch tag.Fields, content tag.Numbers, box geom.Box, placement geom.Transform) []md.Curve {
	underlined := []int{5, 6, 8} // attachments: under the last line, under the first, and under all
	own, _, _ := branch.Cut(group.MLeaderLineStart, "LEADER_LINE")
	t := own.Numbers()
	dogleg := t.Point(group.BranchDoglegVector)
	side, farEnd := group.ContextLeftAttachment, box.Max
	if dogleg.Dot(placement.X) < 0 {
		side, farEnd = group.ContextRightAttachment, box.Min
	}
	from := t.Point(group.BranchLastPoint).AddScaled(dogleg, t.Get(group.BranchDoglegLength, 0))
	to := from.AddScaled(placement.X, placement.Apply(farEnd).Sub(from).Dot(placement.X))
	if !slices.Contains(underlined, content.Integer(side, 1)) || from == to {
		return nil
	}
	return []md.Curve{outline.PolylineThrough([]geom.Point{from, to})}
}

// drawBlockContent inserts the block that a multileader points from.
func drawBlockContent(c *composite.Composite, content, rest tag.Fields) error {
	t := content.Numbers()
	b := blockWithHandle(c, content.Handle(group.ContextBlock))
	if b == nil {
		return record.Skip(database.MissingBlockNote)
	}
	scale := geom.Scaling(t.Get(group.ContextBlockScale, 1), t.Get(group.ContextBlockScale+group.Y, 1), 1)
	at := t.Point(group.ContextBlockPosition)
	normal := cmp.Or(t.Point(group.ContextBlockNormal), plane.Up)
	frame := composite.DirectedFrame(at, geom.Point{}, normal, t.Get(group.ContextBlockRotation, 0))
	c.Insert(c.Look.InColor(pen.PackedAt(t, group.ContextBlockColor)), b, scale.Then(frame))
	if rest.Text(group.MLeaderAttributeText) != "" {
		return record.Skip(leaderAttributeNote)
	}
	return nil
}

var leaderAttributeNote = formats.Skipped.Note("text", "attribute of a MULTILEADER's block")
