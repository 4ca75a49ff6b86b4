package dxf

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

const solidName = "Continuous"

// stroke is a pen as the file will have it.
type stroke struct {
	color     formats.Color
	number    int
	lineType  string
	dashScale float64
	weight    int
	alpha     int
}

// pens works out the strokes of a drawing's layers and styles, and the line types that they need.
type pens struct {
	r12       bool
	scale     float64 // from the drawing's unit to the file's
	mm        float64 // in the drawing's unit
	global    float64 // $LTSCALE
	notes     *formats.Notes
	names     *namer
	lineTypes []formats.LineType
	named     map[string]formats.LineType // the drawing's own line types, by its name for them, under the file's
	made      map[string]string           // the names of the others, by their pattern
	numbers   map[formats.Color]int
}

func newPens(d *formats.Drawing, r12 bool, scale float64, notes *formats.Notes) *pens {
	p := &pens{
		r12: r12, scale: scale, mm: d.Units.Millimetres(), global: cmp.Or(d.LineTypeScale, 1), notes: notes,
		names: newNamer("line type", r12, notes, "ByBlock", "ByLayer", solidName),
		named: map[string]formats.LineType{}, made: map[string]string{}, numbers: map[formats.Color]int{},
	}
	for _, t := range d.LineTypes {
		if _, known := p.named[t.Name]; !known {
			p.named[t.Name] = p.define(p.names.rename(t.Name), t.Description, t.Pattern)
		}
	}
	return p
}

func (p *pens) define(name, description string, pattern []float64) formats.LineType {
	const mostElements = 12
	if len(pattern) > mostElements {
		p.notes.Put(longPatternNote, 1, name)
	}
	p.lineTypes = append(p.lineTypes, formats.LineType{Name: name, Description: description, Pattern: pattern})
	return p.lineTypes[len(p.lineTypes)-1]
}

func (p *pens) common(color formats.Color, given formats.Pen) stroke {
	s := stroke{color: color, number: given.ColorNumber, lineType: solidName, dashScale: 1, weight: pen.DefaultWeight, alpha: pen.Opaque}
	if s.number == 0 {
		if p.numbers[color] == 0 {
			p.numbers[color] = pen.NearestIndex(color)
		}
		s.number = p.numbers[color]
	}
	if given.Weight.Given {
		s.weight = pen.NearestWeight(given.Weight.Millimetres)
	}
	return s
}

func (p *pens) ofLayer(l formats.Layer) stroke {
	s := p.common(l.Color, l.Pen)
	s.lineType = cmp.Or(p.named[l.Pen.LineType].Name, solidName)
	return s
}

func (p *pens) ofStyle(style *formats.Style) stroke {
	s := p.common(style.Color(), style.Pen)
	s.lineType, s.dashScale = p.lineTypeOf(style)
	if style.Stroke.Opacity > 0 && style.Transparency < 1 { // what is not seen at all was read to be cut
		s.alpha = pen.AlphaGiven | int(math.Round(255*style.Stroke.Opacity*(1-style.Transparency)))
	}
	if !style.Pen.Weight.Given && !style.Wide && style.Stroke.Opacity > 0 && (style.Width > 0 || style.NonScaling) {
		s.weight = pen.NearestWeight(style.Width * p.mm)
	}
	return s
}

// lineTypeOf keeps a style's line type if its dashes still follow that, and otherwise makes one.
func (p *pens) lineTypeOf(style *formats.Style) (name string, scale float64) {
	own := p.named[style.Pen.LineType]
	dashes, _ := pen.DashesOf(own.Pattern, p.global)
	if !style.Dashed() {
		if dashes != nil || own.Name == "" {
			return solidName, 1
		}
		return own.Name, 1
	}
	scale, follows := pen.ScaleBetween(dashes, style.Dashes)
	if follows && math.Abs(scale-1) < 1e-9 {
		return own.Name, 1
	}
	if follows && !p.r12 { // R12 has no scale for one entity
		return own.Name, scale
	}
	pattern := pen.PatternOf(style.Dashes, 1/p.global)
	key := fmt.Sprintf("%s %.9g", own.Name, pattern)
	if p.made[key] == "" {
		// Some programs draw dashes only for a name that they know.
		p.made[key] = p.define(p.names.distinct(cmp.Or(own.Name, "DASHED")), own.Description, pattern).Name
	}
	return p.made[key], 1
}

// noteLosses says what DXF does not keep of a style.
func (p *pens) noteLosses(style *formats.Style, s *stroke) {
	note := func(happens bool, kind formats.Note) {
		if happens {
			p.notes.Put(kind, 1)
		}
	}
	note(style.Fill.Opacity > 0, fillNote)
	note(!style.Wide && style.Stroke.Opacity > 0 && style.Width*p.mm > pen.Heaviest, wideStrokeNote)
	note(style.Dashed() && style.DashOffset != 0 && style.Pen.LineType == "", dashOffsetNote)
	if p.r12 {
		note(style.Pen.Weight.Given, lineWeightNote)
		note(s.alpha != pen.Opaque, transparencyNote)
		note(s.trueColor(), nearestColorNote)
	}
}

func (s *stroke) trueColor() bool { return pen.Palette[s.number] != s.color }

func (e *encoder) writeColor(s *stroke) {
	e.integer(62, s.number)
	if s.trueColor() && !e.R12 {
		e.integer(420, int(s.color.R)<<16|int(s.color.G)<<8|int(s.color.B))
	}
}

func (e *encoder) writeLineType(name string) {
	if e.R12 {
		name = strings.ToUpper(name)
	}
	e.text(6, name)
}

// writeStroke writes the parts of an entity's stroke that differ from its layer's.
func (e *encoder) writeStroke(s, layer *stroke) {
	if s.lineType != layer.lineType {
		e.writeLineType(s.lineType)
	}
	if s.number != layer.number || s.color != layer.color {
		e.writeColor(s)
	}
	if e.R12 {
		return
	}
	if s.weight != layer.weight {
		e.integer(370, s.weight)
	}
	if s.dashScale != 1 {
		e.rounded(48, s.dashScale, 12)
	}
	if s.alpha != pen.Opaque {
		e.integer(440, s.alpha)
	}
}
