package draw

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// marking is what optional content makes of the shapes in it.
type marking struct {
	layer    string
	isHidden bool
}

// layers knows which groups of optional content a viewer shows at first.
type layers struct {
	drawing   *formats.Drawing
	isOff     map[int]bool // by object, where the file says
	othersOff bool
	listed    map[string]bool
}

func newLayers(properties object.Value, d *formats.Drawing) *layers {
	usual := properties.Get("D")
	l := &layers{drawing: d, isOff: map[int]bool{}, othersOff: usual.Get("BaseState").Name() == "OFF", listed: map[string]bool{}}
	for _, key := range [...]string{"ON", "OFF"} {
		for _, group := range usual.Get(key).Items() {
			l.isOff[group.ID] = key == "OFF"
		}
	}
	return l
}

func (l *layers) isOn(group object.Value) bool {
	if isOff, isGiven := l.isOff[group.ID]; isGiven {
		return !isOff
	}
	return !l.othersOff
}

// enter returns the marking within a group, or within a condition on several. The innermost group names the layer.
func (l *layers) enter(outer marking, v object.Value) marking {
	if !v.IsDictionary() {
		return outer
	}
	group, isShown := v, l.isOn(v)
	if v.Get("Type").Name() == "OCMD" {
		group, isShown = l.membership(v)
	}
	outer.isHidden = outer.isHidden || !isShown
	if group.IsDictionary() {
		outer.layer = group.Get("Name").Text()
		if outer.layer == "" {
			outer.layer = fmt.Sprint("Layer ", group.ID)
		}
		l.list(formats.Layer{Name: outer.layer, Unprinted: group.Get("Usage").Get("Print").Get("PrintState").Name() == "OFF"})
	}
	return outer
}

func (l *layers) list(layer formats.Layer) {
	if !l.listed[layer.Name] {
		l.listed[layer.Name] = true
		l.drawing.Layers = append(l.drawing.Layers, layer)
	}
}

// membership returns the first group of a condition, and whether the condition holds.
func (l *layers) membership(v object.Value) (first object.Value, holds bool) {
	groups := v.Get("OCGs").Items()
	if len(groups) > 0 {
		first = groups[0]
	}
	if expression := v.Get("VE"); !expression.IsNull() {
		terms := 0
		return first, l.evaluate(expression, &terms)
	}
	anyOn := slices.ContainsFunc(groups, l.isOn)
	anyOff := slices.ContainsFunc(groups, func(group object.Value) bool { return !l.isOn(group) })
	switch v.Get("P").Name() {
	case "AllOn":
		return first, !anyOff
	case "AllOff":
		return first, !anyOn
	case "AnyOff":
		return first, anyOff || len(groups) == 0
	}
	return first, anyOn || len(groups) == 0
}

// evaluate counts the terms, since an expression may contain itself.
func (l *layers) evaluate(expression object.Value, terms *int) bool {
	const mostTerms = 256
	*terms++
	if expression.Len() == 0 || *terms > mostTerms {
		return l.isOn(expression)
	}
	operator := expression.At(0).Name()
	if operator == "Not" {
		return !l.evaluate(expression.At(1), terms)
	}
	deciding := operator == "Or"
	for i := 1; i < min(expression.Len(), mostTerms); i++ {
		if l.evaluate(expression.At(i), terms) == deciding {
			return deciding
		}
	}
	return !deciding
}
