package dxf

import (
	"cmp"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func (c *composite) pictureOf() (*block, error) {
	b := c.file.block([]byte(c.fields.text(group.Name)))
	if !b.defined {
		return nil, &skipped{formats.Skipped.Note("annotation", c.kind+" whose picture is not in the file")}
	}
	return b, nil
}

// drawDimension inserts a dimension's block, which is in the dimension's own plane and stands where it is drawn.
func (c *composite) drawDimension() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, geom.Translation(c.tags.point(group.DimensionBlockOffset).Add(b.base)).Then(plane.Axes(c.tags.normal())))
	}
	return err
}

func (c *composite) drawTable() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, directedFrame(c.tags.point(group.InsertionPoint), c.tags.point(group.TableDirection), c.tags.normal(), 0))
	}
	return err
}

// blockWithHandle returns nil if no BLOCK_RECORD has it.
func (c *composite) blockWithHandle(handle string) *block {
	record := c.styles.withHandle("BLOCK_RECORD", handle)
	if record == nil {
		return nil
	}
	return c.file.block([]byte(record.text(group.Name)))
}

// leader is a line that points at something from its first vertex.
type leader struct {
	vertices  []geom.Point
	isSpline  bool
	arrowSize float64 // 0 for none
	arrow     *block  // nil for the usual one, a filled triangle
	normal    geom.Point
	look      look
}

func (c *composite) addLeader(l leader) error {
	l.vertices = slices.Compact(l.vertices)
	if len(l.vertices) < 2 {
		return nil
	}
	line := polylineThrough(l.vertices)
	if l.isSpline && len(l.vertices) > 2 {
		last := len(l.vertices) - 1
		ends := bspline.InterpolateOptions{
			StartTangent: l.vertices[1].Sub(l.vertices[0]).Unit(),
			EndTangent:   l.vertices[last].Sub(l.vertices[last-1]).Unit(),
		}
		curves, err := spline{fit: ends, via: l.vertices}.curves()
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
	if l.arrow != nil && l.arrow.defined {
		c.insert(l.look, l.arrow, frame)
	} else {
		const halfWidth = 1.0 / 6
		c.add(l.look.asFill(), md.Polygon(geom.Point{}, geom.Pt(-1, halfWidth), geom.Pt(-1, -halfWidth)).Transform(frame))
	}
	return nil
}

// dimensionStyle returns the entity's own changes to its dimension style, and then that style, so that the first of a code counts.
func (c *composite) dimensionStyle() (style fields) {
	_, changes, _ := c.fields.extended("ACAD").cut(group.XString, "DSTYLE")
	changes = slices.DeleteFunc(slices.Clone(changes), func(f field) bool { return f.code == group.XControlString }) // Those are braces.
	for k := 0; k+1 < len(changes) && changes[k].code == group.XInteger; k += 2 {
		value := changes[k+1]
		value.code = int(changes[k].number)
		style = append(style, value)
	}
	return append(style, c.styles.named("DIMSTYLE", c.fields.text(group.DimensionStyle))...)
}

// drawLeader draws a LEADER. Its text is an entity of its own.
func (c *composite) drawLeader() error {
	const usualArrow, withText = 0.18, 0
	t := c.tags
	style := c.dimensionStyle()
	numbers := style.numbers()
	l := leader{vertices: t.points(group.Vertex), isSpline: t.integer(group.LeaderPathType, 0) == 1, normal: t.normal()}
	if len(l.vertices) < 2 {
		return errors.New("it has fewer than two vertices")
	}
	l.look = c.look.in(lettering.ByNumber | lettering.Color(uint16(numbers.integer(group.DimLineColor, byBlock))))
	if t.integer(group.LeaderArrowhead, 1) != 0 {
		l.arrowSize = numbers.get(group.DimArrowSize, usualArrow) * positive(numbers.get(group.DimScale, 1), 1)
		l.arrow = c.blockWithHandle(style.handle(group.DimLeaderBlock))
	}
	if t.integer(group.LeaderCreation, 3) == withText && numbers.integer(group.DimTextAbove, 0) != 0 && t.get(group.LeaderTextWidth, 0) > 0 { // The line runs on under the text.
		end := l.vertices[len(l.vertices)-1]
		along := cmp.Or(t.point(group.LeaderHorizontal).Unit(), geom.Pt(1, 0))
		if along.Dot(end.Sub(l.vertices[len(l.vertices)-2])) < 0 {
			along = along.Scale(-1)
		}
		c.add(l.look, polylineThrough([]geom.Point{end, end.AddScaled(along, t.get(group.LeaderTextWidth, 0))}))
	}
	return c.addLeader(l)
}

// drawMultileader draws a MULTILEADER from its context data, which has its lines and its content where they are seen.
func (c *composite) drawMultileader() error {
	_, data, found := c.fields.cut(group.MLeaderContextStart, "CONTEXT_DATA")
	data, rest, isClosed := data.cut(group.MLeaderContextEnd, "}")
	if !found || !isClosed {
		return errors.New("it has no context data")
	}
	content, branches, _ := data.cut(group.MLeaderBranchStart, "LEADER")
	for len(branches) > 0 {
		var branch fields
		branch, branches, _ = branches.cut(group.MLeaderBranchStart, "LEADER")
		if err := c.drawBranch(branch, content.numbers(), rest); err != nil {
			return err
		}
	}
	if content.numbers().integer(group.ContextHasBlock, 0) == 1 {
		return c.drawBlockContent(content, rest)
	}
	return c.drawTextContent(content)
}

// drawBranch draws the lines of a multileader that meet at one landing.
func (c *composite) drawBranch(branch fields, content tags, rest fields) error {
	const unseen, curved = 0, 2
	settings := rest.numbers()
	if settings.integer(group.MLeaderLineType, 1) == unseen {
		return nil
	}
	own, lines, _ := branch.cut(group.MLeaderLineStart, "LEADER_LINE")
	_, tail, _ := branch[max(slices.IndexFunc(branch, func(f field) bool { return f.code == group.MLeaderBranchEnd }), 0):].cut(group.MLeaderBranchEnd, "")
	t := append(own.numbers(), tail.numbers()...)
	l := leader{
		isSpline: settings.integer(group.MLeaderLineType, 1) == curved, arrowSize: content.get(group.ContextArrowheadSize, 0), arrow: c.blockWithHandle(rest.handle(group.MLeaderArrowhead)),
		normal: cmp.Or(content.point(group.ContextTextNormal), content.point(group.ContextBlockNormal), up), look: c.look.in(packedColor(settings, group.MLeaderLineColor)),
	}
	landing := []geom.Point{t.point(group.BranchLastPoint)}
	if settings.integer(group.MLeaderHasDogleg, 1) == 1 {
		landing = append(landing, t.point(group.BranchLastPoint).AddScaled(t.point(group.BranchDoglegVector), t.get(group.BranchDoglegLength, 0)))
	}
	if l.isSpline { // It swings into the landing's far end.
		landing = landing[len(landing)-1:]
	} else if len(slices.Compact(landing)) > 1 {
		c.add(l.look, polylineThrough(landing))
	}
	for len(lines) > 0 {
		var line fields
		line, lines, _ = lines.cut(group.MLeaderLineStart, "LEADER_LINE")
		line, _, _ = line.cut(group.MLeaderLineEnd, "}")
		l.vertices = append(line.numbers().points(group.Vertex), landing[0])
		if err := c.addLeader(l); err != nil {
			return err
		}
	}
	return nil
}

func (c *composite) drawTextContent(content fields) error {
	t := content.numbers()
	value := content.text(group.ContextText)
	if value == "" {
		return nil
	}
	if !c.Text {
		return &skipped{unreadNote("MTEXT")}
	}
	style, err := c.textStyle(c.styles.withHandle("STYLE", content.handle(group.ContextTextStyle)), t.get(group.ContextTextHeight, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      positive(t.get(group.ContextTextWidth, 0), 0),
		Attachment: min(max(t.integer(group.ContextTextAttachment, 1), 1), 3), // It is always attached at the top.
		Spacing:    positive(t.get(group.ContextSpacingFactor, 1), 1),
	}
	block, _, err := c.setter.Paragraphs(c.textOf(value), style, frame)
	if err != nil {
		return fatal{err}
	}
	return c.paint(block, c.look.in(packedColor(t, group.ContextTextColor)), directedFrame(t.point(group.ContextTextLocation), t.point(group.ContextTextDirection), cmp.Or(t.point(group.ContextTextNormal), up), t.get(group.ContextTextRotation, 0)))
}

func (c *composite) drawBlockContent(content, rest fields) error {
	t := content.numbers()
	b := c.blockWithHandle(content.handle(group.ContextBlock))
	if b == nil {
		return &skipped{missingBlockNote}
	}
	scale := geom.Scaling(t.get(group.ContextBlockScale, 1), t.get(group.ContextBlockScale+group.Y, 1), 1)
	c.insert(c.look.in(packedColor(t, group.ContextBlockColor)), b, scale.Then(directedFrame(t.point(group.ContextBlockPosition), geom.Point{}, cmp.Or(t.point(group.ContextBlockNormal), up), t.get(group.ContextBlockRotation, 0))))
	if rest.text(group.MLeaderAttributeText) != "" {
		return &skipped{leaderAttributeNote}
	}
	return nil
}
