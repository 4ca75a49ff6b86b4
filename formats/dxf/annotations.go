package dxf

import (
	"cmp"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/formats/dxf/internal/outline"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func (c *composite) pictureOf() (*database.Block, error) {
	b := c.file.Block([]byte(c.fields.Text(group.Name)))
	if !b.Defined {
		return nil, record.Skip(formats.Skipped.Note("annotation", c.kind+" whose picture is not in the file"))
	}
	return b, nil
}

// drawDimension inserts a dimension's block, which is in the dimension's own plane and stands where it is drawn.
func (c *composite) drawDimension() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, geom.Translation(c.tags.Point(group.DimensionBlockOffset).Add(b.Base)).Then(plane.Axes(c.tags.Normal())))
	}
	return err
}

func (c *composite) drawTable() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, directedFrame(c.tags.Point(group.InsertionPoint), c.tags.Point(group.TableDirection), c.tags.Normal(), 0))
	}
	return err
}

// blockWithHandle returns nil if no BLOCK_RECORD has it.
func (c *composite) blockWithHandle(handle string) *database.Block {
	entry := c.Styles.WithHandle("BLOCK_RECORD", handle)
	if entry == nil {
		return nil
	}
	return c.file.Block([]byte(entry.Text(group.Name)))
}

// leader is a line that points at something from its first vertex.
type leader struct {
	vertices  []geom.Point
	isSpline  bool
	arrowSize float64         // 0 for none
	arrow     *database.Block // nil for the usual one, a filled triangle
	normal    geom.Point
	look      pen.Look
}

func (c *composite) addLeader(l leader) error {
	l.vertices = slices.Compact(l.vertices)
	if len(l.vertices) < 2 {
		return nil
	}
	line := outline.PolylineThrough(l.vertices)
	if l.isSpline && len(l.vertices) > 2 {
		last := len(l.vertices) - 1
		ends := bspline.InterpolateOptions{
			StartTangent: l.vertices[1].Sub(l.vertices[0]).Unit(),
			EndTangent:   l.vertices[last].Sub(l.vertices[last-1]).Unit(),
		}
		curves, err := outline.SplineThrough(l.vertices, ends)
		if err != nil {
			return err
		}
		line = curves[0]
	}
	c.add(l.look, line)
	if l.arrowSize <= 0 || l.vertices[1].Dist(l.vertices[0]) < l.arrowSize { // It has no room.
		return nil
	}
	frame := geom.Scaling(l.arrowSize, l.arrowSize, 1).Then(directedFrame(l.vertices[0], l.vertices[0].Sub(l.vertices[1]), l.normal, 0))
	if l.arrow != nil && l.arrow.Defined {
		c.insert(l.look, l.arrow, frame)
	} else {
		const halfWidth = 1.0 / 6
		c.add(l.look.AsFill(), md.Polygon(geom.Point{}, geom.Pt(-1, halfWidth), geom.Pt(-1, -halfWidth)).Transform(frame))
	}
	return nil
}

// dimensionStyle returns the entity's own changes to its dimension style, and then that style, so that the first of a code counts.
func (c *composite) dimensionStyle() (style tag.Fields) {
	_, changes, _ := c.fields.Extended("ACAD").Cut(group.XString, "DSTYLE")
	changes = slices.DeleteFunc(slices.Clone(changes), func(f tag.Field) bool { return f.Code == group.XControlString }) // Those are braces.
	for k := 0; k+1 < len(changes) && changes[k].Code == group.XInteger; k += 2 {
		value := changes[k+1]
		value.Code = int(changes[k].Number)
		style = append(style, value)
	}
	return append(style, c.Styles.Named("DIMSTYLE", c.fields.Text(group.DimensionStyle))...)
}

// drawLeader draws a LEADER. Its text is an entity of its own.
func (c *composite) drawLeader() error {
	const usualArrow, withText = 0.18, 0
	t := c.tags
	style := c.dimensionStyle()
	numbers := style.Numbers()
	l := leader{vertices: t.Points(group.Vertex), isSpline: t.Integer(group.LeaderPathType, 0) == 1, normal: t.Normal()}
	if len(l.vertices) < 2 {
		return errors.New("it has fewer than two vertices")
	}
	l.look = c.look.InColor(pen.Indexed(numbers.Integer(group.DimLineColor, pen.ColorByBlock)))
	if t.Integer(group.LeaderArrowhead, 1) != 0 {
		l.arrowSize = numbers.Get(group.DimArrowSize, usualArrow) * numbers.Positive(group.DimScale, 1)
		l.arrow = c.blockWithHandle(style.Handle(group.DimLeaderBlock))
	}
	if t.Integer(group.LeaderCreation, 3) == withText && numbers.Integer(group.DimTextAbove, 0) != 0 && t.Get(group.LeaderTextWidth, 0) > 0 { // The line runs on under the text.
		end := l.vertices[len(l.vertices)-1]
		along := cmp.Or(t.Point(group.LeaderHorizontal).Unit(), geom.Pt(1, 0))
		if along.Dot(end.Sub(l.vertices[len(l.vertices)-2])) < 0 {
			along = along.Scale(-1)
		}
		c.add(l.look, outline.PolylineThrough([]geom.Point{end, end.AddScaled(along, t.Get(group.LeaderTextWidth, 0))}))
	}
	return c.addLeader(l)
}

// drawMultileader draws a MULTILEADER from its context data, which has its lines and its content where they are seen.
func (c *composite) drawMultileader() error {
	_, data, found := c.fields.Cut(group.MLeaderContextStart, "CONTEXT_DATA")
	data, rest, isClosed := data.Cut(group.MLeaderContextEnd, "}")
	if !found || !isClosed {
		return errors.New("it has no context data")
	}
	content, branches, _ := data.Cut(group.MLeaderBranchStart, "LEADER")
	for len(branches) > 0 {
		var branch tag.Fields
		branch, branches, _ = branches.Cut(group.MLeaderBranchStart, "LEADER")
		if err := c.drawBranch(branch, content.Numbers(), rest); err != nil {
			return err
		}
	}
	if content.Numbers().Integer(group.ContextHasBlock, 0) == 1 {
		return c.drawBlockContent(content, rest)
	}
	return c.drawTextContent(content)
}

// drawBranch draws the lines of a multileader that meet at one landing.
func (c *composite) drawBranch(branch tag.Fields, content tag.Numbers, rest tag.Fields) error {
	const unseen, curved = 0, 2
	settings := rest.Numbers()
	if settings.Integer(group.MLeaderLineType, 1) == unseen {
		return nil
	}
	own, lines, _ := branch.Cut(group.MLeaderLineStart, "LEADER_LINE")
	_, tail, _ := branch[max(slices.IndexFunc(branch, func(f tag.Field) bool { return f.Code == group.MLeaderBranchEnd }), 0):].Cut(group.MLeaderBranchEnd, "")
	t := append(own.Numbers(), tail.Numbers()...)
	l := leader{
		isSpline: settings.Integer(group.MLeaderLineType, 1) == curved, arrowSize: content.Get(group.ContextArrowheadSize, 0), arrow: c.blockWithHandle(rest.Handle(group.MLeaderArrowhead)),
		normal: cmp.Or(content.Point(group.ContextTextNormal), content.Point(group.ContextBlockNormal), plane.Up), look: c.look.InColor(pen.PackedAt(settings, group.MLeaderLineColor)),
	}
	landing := []geom.Point{t.Point(group.BranchLastPoint)}
	if settings.Integer(group.MLeaderHasDogleg, 1) == 1 {
		landing = append(landing, t.Point(group.BranchLastPoint).AddScaled(t.Point(group.BranchDoglegVector), t.Get(group.BranchDoglegLength, 0)))
	}
	if l.isSpline { // It swings into the landing's far end.
		landing = landing[len(landing)-1:]
	} else if len(slices.Compact(landing)) > 1 {
		c.add(l.look, outline.PolylineThrough(landing))
	}
	for len(lines) > 0 {
		var line tag.Fields
		line, lines, _ = lines.Cut(group.MLeaderLineStart, "LEADER_LINE")
		line, _, _ = line.Cut(group.MLeaderLineEnd, "}")
		l.vertices = append(line.Numbers().Points(group.Vertex), landing[0])
		if err := c.addLeader(l); err != nil {
			return err
		}
	}
	return nil
}

func (c *composite) drawTextContent(content tag.Fields) error {
	t := content.Numbers()
	value := content.Text(group.ContextText)
	if value == "" {
		return nil
	}
	if !c.Text {
		return record.Unread("MTEXT")
	}
	style, err := c.textStyle(c.Styles.WithHandle("STYLE", content.Handle(group.ContextTextStyle)), t.Get(group.ContextTextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      t.Positive(group.ContextTextWidth, 0),
		Attachment: min(max(t.Integer(group.ContextTextAttachment, 1), 1), 3), // It is always attached at the top.
		Spacing:    t.Positive(group.ContextSpacingFactor, 1),
	}
	block, _, err := c.setter.Paragraphs(c.textOf(value), style, frame)
	if err != nil {
		return fatal{err}
	}
	return c.paint(block, c.look.InColor(pen.PackedAt(t, group.ContextTextColor)), directedFrame(t.Point(group.ContextTextLocation), t.Point(group.ContextTextDirection), cmp.Or(t.Point(group.ContextTextNormal), plane.Up), t.Get(group.ContextTextRotation, 0)))
}

func (c *composite) drawBlockContent(content, rest tag.Fields) error {
	t := content.Numbers()
	b := c.blockWithHandle(content.Handle(group.ContextBlock))
	if b == nil {
		return record.Skip(missingBlockNote)
	}
	scale := geom.Scaling(t.Get(group.ContextBlockScale, 1), t.Get(group.ContextBlockScale+group.Y, 1), 1)
	c.insert(c.look.InColor(pen.PackedAt(t, group.ContextBlockColor)), b, scale.Then(directedFrame(t.Point(group.ContextBlockPosition), geom.Point{}, cmp.Or(t.Point(group.ContextBlockNormal), plane.Up), t.Get(group.ContextBlockRotation, 0))))
	if rest.Text(group.MLeaderAttributeText) != "" {
		return record.Skip(leaderAttributeNote)
	}
	return nil
}
