package dxf

import (
	"cmp"
	"errors"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/lettering"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// pictureOf returns the block in which the program that wrote a dimension or a table has drawn it.
func (c *composite) pictureOf() (*block, error) {
	b := c.file.block([]byte(c.fields.text(2)))
	if !b.defined {
		return nil, &skipped{formats.Skipped.Note("annotation", c.kind+" whose picture is not in the file")}
	}
	return b, nil
}

// drawDimension inserts a dimension's block, which is in the dimension's own plane and stands where it is drawn.
func (c *composite) drawDimension() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, geom.Translation(c.tags.point(12).Add(b.base)).Then(plane.Axes(c.tags.normal())))
	}
	return err
}

func (c *composite) drawTable() error {
	b, err := c.pictureOf()
	if err == nil {
		c.insert(c.look, b, directedFrame(c.tags.point(10), c.tags.point(11), c.tags.normal(), 0))
	}
	return err
}

// blockWithHandle returns nil if no BLOCK_RECORD has it.
func (c *composite) blockWithHandle(handle string) *block {
	record := c.styles.withHandle("BLOCK_RECORD", handle)
	if record == nil {
		return nil
	}
	return c.file.block([]byte(record.text(2)))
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
	_, changes, _ := c.fields.extended("ACAD").cut(1000, "DSTYLE")
	changes = slices.DeleteFunc(slices.Clone(changes), func(f field) bool { return f.code == 1002 }) // Those are braces.
	for k := 0; k+1 < len(changes) && changes[k].code == 1070; k += 2 {
		value := changes[k+1]
		value.code = int(changes[k].number)
		style = append(style, value)
	}
	return append(style, c.styles.named("DIMSTYLE", c.fields.text(3))...)
}

// drawLeader draws a LEADER. Its text is an entity of its own.
func (c *composite) drawLeader() error {
	// The groups of a dimension style.
	const scale, arrowSize, textAbove, lineColor, arrowBlock = 40, 41, 77, 176, 341
	const usualArrow, withText = 0.18, 0
	t := c.tags
	style := c.dimensionStyle()
	numbers := style.numbers()
	l := leader{vertices: t.points(10), isSpline: t.integer(72, 0) == 1, normal: t.normal()}
	if len(l.vertices) < 2 {
		return errors.New("it has fewer than two vertices")
	}
	l.look = c.look.in(lettering.ByNumber | lettering.Color(uint16(numbers.integer(lineColor, byBlock))))
	if t.integer(71, 1) != 0 {
		l.arrowSize = numbers.get(arrowSize, usualArrow) * positive(numbers.get(scale, 1), 1)
		l.arrow = c.blockWithHandle(style.handle(arrowBlock))
	}
	if t.integer(73, 3) == withText && numbers.integer(textAbove, 0) != 0 && t.get(41, 0) > 0 { // The line runs on under the text.
		end := l.vertices[len(l.vertices)-1]
		along := cmp.Or(t.point(211).Unit(), geom.Pt(1, 0))
		if along.Dot(end.Sub(l.vertices[len(l.vertices)-2])) < 0 {
			along = along.Scale(-1)
		}
		c.add(l.look, polylineThrough([]geom.Point{end, end.AddScaled(along, t.get(41, 0))}))
	}
	return c.addLeader(l)
}

// drawMultileader draws a MULTILEADER from its context data, which has its lines and its content where they are seen.
func (c *composite) drawMultileader() error {
	_, data, found := c.fields.cut(300, "CONTEXT_DATA")
	data, rest, isClosed := data.cut(301, "}")
	if !found || !isClosed {
		return errors.New("it has no context data")
	}
	content, branches, _ := data.cut(302, "LEADER")
	for len(branches) > 0 {
		var branch fields
		branch, branches, _ = branches.cut(302, "LEADER")
		if err := c.drawBranch(branch, content.numbers(), rest); err != nil {
			return err
		}
	}
	if content.numbers().integer(296, 0) == 1 {
		return c.drawBlockContent(content, rest)
	}
	return c.drawTextContent(content)
}

// drawBranch draws the lines of a multileader that meet at one landing.
func (c *composite) drawBranch(branch fields, content tags, rest fields) error {
	const unseen, curved = 0, 2
	settings := rest.numbers()
	if settings.integer(170, 1) == unseen {
		return nil
	}
	own, lines, _ := branch.cut(304, "LEADER_LINE")
	_, tail, _ := branch[max(slices.IndexFunc(branch, func(f field) bool { return f.code == 303 }), 0):].cut(303, "")
	t := append(own.numbers(), tail.numbers()...)
	l := leader{
		isSpline: settings.integer(170, 1) == curved, arrowSize: content.get(140, 0), arrow: c.blockWithHandle(rest.handle(342)),
		normal: cmp.Or(content.point(11), content.point(14), up), look: c.look.in(packedColor(settings, 91)),
	}
	landing := []geom.Point{t.point(10)}
	if settings.integer(291, 1) == 1 {
		landing = append(landing, t.point(10).AddScaled(t.point(11), t.get(40, 0)))
	}
	if l.isSpline { // It swings into the landing's far end.
		landing = landing[len(landing)-1:]
	} else if len(slices.Compact(landing)) > 1 {
		c.add(l.look, polylineThrough(landing))
	}
	for len(lines) > 0 {
		var line fields
		line, lines, _ = lines.cut(304, "LEADER_LINE")
		line, _, _ = line.cut(305, "}")
		l.vertices = append(line.numbers().points(10), landing[0])
		if err := c.addLeader(l); err != nil {
			return err
		}
	}
	return nil
}

func (c *composite) drawTextContent(content fields) error {
	t := content.numbers()
	value := content.text(304)
	if value == "" {
		return nil
	}
	if !c.Text {
		return &skipped{unreadNote("MTEXT")}
	}
	style, err := c.textStyle(c.styles.withHandle("STYLE", content.handle(340)), t.get(41, 0))
	if err != nil {
		return err
	}
	frame := lettering.Frame{
		Width:      positive(t.get(43, 0), 0),
		Attachment: min(max(t.integer(171, 1), 1), 3), // It is always attached at the top.
		Spacing:    positive(t.get(45, 1), 1),
	}
	block, _, err := c.setter.Paragraphs(c.textOf(value), style, frame)
	if err != nil {
		return fatal{err}
	}
	return c.paint(block, c.look.in(packedColor(t, 90)), directedFrame(t.point(12), t.point(13), cmp.Or(t.point(11), up), t.get(42, 0)))
}

func (c *composite) drawBlockContent(content, rest fields) error {
	t := content.numbers()
	b := c.blockWithHandle(content.handle(341))
	if b == nil {
		return &skipped{missingBlockNote}
	}
	scale := geom.Scaling(t.get(16, 1), t.get(26, 1), 1)
	c.insert(c.look.in(packedColor(t, 93)), b, scale.Then(directedFrame(t.point(15), geom.Point{}, cmp.Or(t.point(14), up), t.get(46, 0))))
	if rest.text(302) != "" {
		return &skipped{leaderAttributeNote}
	}
	return nil
}
