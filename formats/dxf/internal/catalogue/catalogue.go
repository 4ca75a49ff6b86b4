// Package catalogue works out the layers, line types and pens that a drawing will have in a DXF file, with names that
// DXF allows. It notes what they lose.
package catalogue

import (
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// Catalogue holds a drawing's layers, line types and strokes as the file will have them. It is
// complete before any entity is written, since the tables come first.
type Catalogue struct {
	*pens
	layerNames *namer
	Layers     map[string]*Layer // by the drawing's name for them
	LayerTable []*Layer
	Strokes    map[*formats.Style]*Stroke
	Modern     bool // R2007 is needed, for text beyond ASCII, a true colour or transparency
}

// Layer is a layer as the file will have it.
type Layer struct {
	Name      string
	Stroke    Stroke
	Unprinted bool
}

// New returns the catalogue for a drawing, whose lengths are to be multiplied by a scale.
func New(d *formats.Drawing, r12 bool, scale float64, notes *formats.Notes) *Catalogue {
	c := &Catalogue{
		pens: newPens(d, r12, scale, notes), layerNames: newNamer("layer", r12, notes),
		Layers: make(map[string]*Layer, len(d.Layers)), Strokes: map[*formats.Style]*Stroke{},
	}
	zero := formats.Layer{Name: "0"}
	for _, l := range d.Layers {
		if l.Name == zero.Name {
			zero = l
		}
	}
	c.addLayer(zero)
	c.Layers[""] = c.Layers[zero.Name]
	for _, l := range d.Layers {
		c.addLayer(l)
	}
	for i := range d.Shapes {
		c.addShape(&d.Shapes[i])
	}
	for _, t := range c.LineTypes {
		c.use(t.Name + t.Description)
	}
	return c
}

// use takes account of a text that the file will hold.
func (c *Catalogue) use(text string) {
	c.Modern = c.Modern || strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func (c *Catalogue) addLayer(l formats.Layer) {
	if c.Layers[l.Name] != nil {
		return
	}
	entry := &Layer{Name: c.layerNames.rename(l.Name), Stroke: c.ofLayer(l), Unprinted: l.Unprinted}
	if strings.EqualFold(entry.Name, "Defpoints") {
		entry.Unprinted = true // AutoCAD refuses a drawing that says otherwise
	} else if entry.Unprinted && c.r12 {
		c.notes.Put(unplottedMarkNote, 1, l.Name)
	}
	c.Layers[l.Name] = entry
	c.LayerTable = append(c.LayerTable, entry)
	c.use(entry.Name)
	c.Modern = c.Modern || entry.Stroke.IsTrueColor()
}

func (c *Catalogue) addShape(s *formats.Shape) {
	c.addLayer(formats.Layer{Name: s.Layer})
	c.use(s.ID)
	if len(s.ID) > longestID/len(`\U+0020`) && len(escaped(s.ID)) > longestID && !c.r12 {
		c.notes.Put(longIDNote, 1)
	}
	if s.Style == nil {
		return
	}
	stroke := c.Strokes[s.Style]
	if stroke == nil {
		stroke = new(c.ofStyle(s.Style))
		c.Strokes[s.Style] = stroke
		c.Modern = c.Modern || stroke.IsTrueColor() || stroke.Alpha != pen.Opaque
	}
	c.noteLosses(s.Style, stroke)
}

// These are the notes on what a layer or a shape loses.
var (
	unplottedMarkNote = formats.Skipped.Note("not-writable",
		"mark that a layer is not plotted, which R12 does not have")
	longIDNote = formats.Skipped.Note("not-writable",
		"end of an id that is longer than DXF's extended data can hold")
)
