package write

import (
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/formats"
)

// layers is the groups of optional content.
type layers struct {
	byName         map[string]reference
	all, unprinted []reference
}

// listLayers adds those that have shapes, in the drawing's order.
func (w *writer) listLayers(d *formats.Drawing) {
	w.layers.byName = map[string]reference{}
	isUsed := map[string]bool{}
	for _, s := range d.Shapes {
		isUsed[s.Layer] = true
	}
	for _, layer := range d.Layers {
		if isUsed[layer.Name] {
			w.addLayer(layer)
		}
	}
	for _, s := range d.Shapes {
		w.addLayer(formats.Layer{Name: s.Layer})
	}
}

func (w *writer) addLayer(layer formats.Layer) {
	l := &w.layers
	if layer.Name == "" || l.byName[layer.Name] != 0 {
		return
	}
	group := w.reserve()
	usage := ""
	if layer.Unprinted {
		usage = "/Usage<</Print<</PrintState/OFF>>>>"
		l.unprinted = append(l.unprinted, group)
	}
	w.set(group, "<</Type/OCG/Name%s%s>>", textString(layer.Name), usage)
	l.byName[layer.Name] = group
	l.all = append(l.all, group)
}

// properties returns the catalogue's entry for the layers.
func (l *layers) properties() string {
	if len(l.all) == 0 {
		return ""
	}
	printing := ""
	if len(l.unprinted) > 0 {
		printing = fmt.Sprintf("/AS[<</Event/Print/Category[/Print]/OCGs%v>>]", l.unprinted)
	}
	return fmt.Sprintf("/OCProperties<</OCGs%v/D<</Order%v%s>>>>", l.all, l.all, printing)
}

// stream is content that is being written.
type stream struct {
	data  []byte
	layer string
	paint string // the operators that set the present style, since the last q
}

func (s *stream) put(words ...string) {
	s.data = append(append(s.data, strings.Join(words, " ")...), '\n')
}

// setPaint ends the present style and starts another, unless that is empty.
func (s *stream) setPaint(operators string) {
	if operators == s.paint {
		return
	}
	if s.paint != "" {
		s.put("Q")
	}
	if operators != "" {
		s.put("q", operators)
	}
	s.paint = operators
}

func (w *writer) setLayer(s *stream, layer string) {
	if layer == s.layer {
		return
	}
	s.setPaint("")
	if s.layer != "" {
		s.put("EMC")
	}
	if layer != "" {
		s.put("/OC", w.name("Properties", w.layers.byName[layer]), "BDC")
	}
	s.layer = layer
}
