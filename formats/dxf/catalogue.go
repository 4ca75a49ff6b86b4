package dxf

import (
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
)

// catalogue holds a drawing's layers, line types and strokes as the file will have them. It is
// complete before any entity is written, since the tables come first.
type catalogue struct {
	*pens
	layerNames *namer
	layers     map[string]*layerEntry // by the drawing's name for them
	layerTable []*layerEntry
	strokes    map[*formats.Style]*stroke
	modern     bool // R2007 is needed, for text beyond ASCII, a true colour or transparency
}

type layerEntry struct {
	name      string
	stroke    stroke
	unprinted bool
}

func newCatalogue(d *formats.Drawing, r12 bool, scale float64, notes *formats.Notes) *catalogue {
	c := &catalogue{
		pens: newPens(d, r12, scale, notes), layerNames: newNamer("layer", r12, notes),
		layers: make(map[string]*layerEntry, len(d.Layers)), strokes: map[*formats.Style]*stroke{},
	}
	zero := formats.Layer{Name: "0"}
	for _, l := range d.Layers {
		if l.Name == zero.Name {
			zero = l
		}
	}
	c.addLayer(zero)
	c.layers[""] = c.layers[zero.Name]
	for _, l := range d.Layers {
		c.addLayer(l)
	}
	for i := range d.Shapes {
		c.addShape(&d.Shapes[i])
	}
	for _, t := range c.lineTypes {
		c.use(t.Name + t.Description)
	}
	return c
}

func (c *catalogue) use(text string) {
	c.modern = c.modern || strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func (c *catalogue) addLayer(l formats.Layer) {
	if c.layers[l.Name] != nil {
		return
	}
	entry := &layerEntry{name: c.layerNames.rename(l.Name), stroke: c.ofLayer(l), unprinted: l.Unprinted}
	if strings.EqualFold(entry.name, "Defpoints") {
		entry.unprinted = true // AutoCAD refuses a drawing that says otherwise
	} else if entry.unprinted && c.r12 {
		c.notes.Put(unplottedMarkNote, 1, l.Name)
	}
	c.layers[l.Name] = entry
	c.layerTable = append(c.layerTable, entry)
	c.use(entry.name)
	c.modern = c.modern || entry.stroke.trueColor()
}

func (c *catalogue) addShape(s *formats.Shape) {
	c.addLayer(formats.Layer{Name: s.Layer})
	c.use(s.ID)
	if len(s.ID) > longestID/len(`\U+0020`) && len(escaped(s.ID)) > longestID && !c.r12 {
		c.notes.Put(longIDNote, 1)
	}
	if s.Style == nil {
		return
	}
	stroke := c.strokes[s.Style]
	if stroke == nil {
		stroke = new(c.ofStyle(s.Style))
		c.strokes[s.Style] = stroke
		c.modern = c.modern || stroke.trueColor() || stroke.alpha != pen.Opaque
	}
	c.noteLosses(s.Style, stroke)
}
