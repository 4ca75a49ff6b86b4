package catalogue

import (
	"cmp"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// SolidName is the name of the line type without dashes.
const SolidName = "Continuous"

// Stroke is a pen as the file will have it.
type Stroke struct {
	Color     formats.Color
	Number    int
	LineType  string
	DashScale float64
	Weight    int
	Alpha     int
}

// pens works out the strokes of a drawing's layers and styles, and the line types that they need.
type pens struct {
	r12           bool
	Scale         float64 // from the drawing's unit to the file's
	mm            float64 // in the drawing's unit
	LineTypeScale float64 // $LTSCALE
	notes         *formats.Notes
	names         *namer
	LineTypes     []formats.LineType
	named         map[string]formats.LineType // the drawing's own line types, by its name for them, under the file's
	made          map[string]string           // the names of the others, by their pattern
	numbers       map[formats.Color]int
}

func newPens(d *formats.Drawing, r12 bool, scale float64, notes *formats.Notes) *pens {
	p := &pens{
		r12: r12, Scale: scale, mm: d.Units.Millimetres(), LineTypeScale: cmp.Or(d.LineTypeScale, 1), notes: notes,
		names: newNamer("line type", r12, notes, "ByBlock", "ByLayer", SolidName),
		named: map[string]formats.LineType{}, made: map[string]string{}, numbers: map[formats.Color]int{},
	}
	for _, t := range d.LineTypes {
		if _, known := p.named[t.Name]; !known {
			p.named[t.Name] = p.define(p.names.rename(t.Name), t.Description, t.Pattern)
		}
	}
	return p
}

// define adds a line type to the file.
func (p *pens) define(name, description string, pattern []float64) formats.LineType {
	const mostElements = 12
	if len(pattern) > mostElements {
		p.notes.Put(longPatternNote, 1, name)
	}
	p.LineTypes = append(p.LineTypes, formats.LineType{Name: name, Description: description, Pattern: pattern})
	return p.LineTypes[len(p.LineTypes)-1]
}

// common returns the parts of a stroke that layers and styles have alike.
func (p *pens) common(color formats.Color, given formats.Pen) Stroke {
	s := Stroke{
		Color:     color,
		Number:    given.ColorNumber,
		LineType:  SolidName,
		DashScale: 1,
		Weight:    pen.DefaultWeight,
		Alpha:     pen.Opaque,
	}
	if s.Number == 0 {
		if p.numbers[color] == 0 {
			p.numbers[color] = pen.NearestIndex(color)
		}
		s.Number = p.numbers[color]
	}
	if given.Weight.Given {
		s.Weight = pen.NearestWeight(given.Weight.Millimetres)
	}
	return s
}

func (p *pens) ofLayer(l formats.Layer) Stroke {
	s := p.common(l.Color, l.Pen)
	s.LineType = cmp.Or(p.named[l.Pen.LineType].Name, SolidName)
	return s
}

func (p *pens) ofStyle(style *formats.Style) Stroke {
	s := p.common(style.Color(), style.Pen)
	s.LineType, s.DashScale = p.lineTypeOf(style)
	// A wholly transparent shape was read in order to be cut, so it is written as opaque.
	if style.Stroke.Opacity > 0 && style.Transparency < 1 {
		s.Alpha = pen.AlphaGiven | int(math.Round(255*style.Stroke.Opacity*(1-style.Transparency)))
	}
	if !style.Pen.Weight.Given && !style.Wide && style.Stroke.Opacity > 0 && (style.Width > 0 || style.NonScaling) {
		s.Weight = pen.NearestWeight(style.Width * p.mm)
	}
	return s
}

// lineTypeOf returns the line type for a style, and the entity's scale for it. That is the style's own line type if its
// dashes are still in proportion to it, and otherwise a new one.
func (p *pens) lineTypeOf(style *formats.Style) (name string, scale float64) {
	own := p.named[style.Pen.LineType]
	dashes, _ := pen.DashesOf(own.Pattern, p.LineTypeScale)
	if !style.Dashed() {
		if dashes != nil || own.Name == "" {
			return SolidName, 1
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
	pattern := pen.PatternOf(style.Dashes, 1/p.LineTypeScale)
	key := fmt.Sprintf("%s %.9g", own.Name, pattern)
	if p.made[key] == "" {
		// Some programs draw dashes only for a name that they know.
		p.made[key] = p.define(p.names.distinct(cmp.Or(own.Name, "DASHED")), own.Description, pattern).Name
	}
	return p.made[key], 1
}

// noteLosses says what DXF does not keep of a style.
func (p *pens) noteLosses(style *formats.Style, s *Stroke) {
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
		note(s.Alpha != pen.Opaque, transparencyNote)
		note(s.IsTrueColor(), nearestColorNote)
	}
}

// IsTrueColor reports whether the colour differs from that of its number, and so needs a group of its own.
func (s *Stroke) IsTrueColor() bool { return pen.Palette[s.Number] != s.Color }

// These are the notes on what a style loses.
var (
	fillNote        = formats.Info.Note("fill-as-outline", "filled shape, written as its outline")
	wideStrokeNote  = formats.Info.Note("stroke-as-centre-line", "wide stroke, written as its centre line")
	longPatternNote = formats.Warning.Note("long-line-type",
		"line type of more than the 12 dashes and gaps that AutoCAD allows ({} draws them)", "dashes split")
	dashOffsetNote = formats.Skipped.Note("not-writable",
		"dash offset, which a line type does not have ({} keeps each dash in its place)", "dashes split")
	lineWeightNote   = formats.Skipped.Note("not-writable", "line weight, which R12 does not have")
	transparencyNote = formats.Skipped.Note("not-writable", "transparency, which R12 does not have")
	nearestColorNote = formats.Warning.Note("nearest-colour",
		"colour that R12 does not have, given the nearest colour number")
)
