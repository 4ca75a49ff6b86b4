package property

import (
	"bytes"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Resolve fills in e with the values of the element n. Parent is the element that it inherits from, or nil.
func (r *Resolver) Resolve(e *Element, n int32, parent *Element) {
	*e = Element{Node: n, Kind: r.document.Nodes[n].Kind}
	v := &e.Values
	for name, value, at := r.document.Attribute(int(r.document.Nodes[n].Attributes)); name != nil; name, value, at = r.document.Attribute(at) {
		k := attributes[string(name)]
		if k == 0 {
			k = keyOf(r.document, name, value)
		}
		switch {
		case k == Unknown:
			e.Doubt("attribute that is not understood", string(name))
		case k == Private:
			e.Private = append(e.Private, name)
		case k == Href && v[k] == nil: // Of several, it must be the one that was checked against the limits.
			v[k] = r.document.Lookup(n, "href")
		case k != Href && (k != Generator || len(v[k]) == 0):
			v[k] = xmltree.Unescaped(value)
		}
	}
	style := r.cascade.Style(n, v[Style])
	if parent != nil {
		e.Variables = parent.Variables
	}
	e.Variables = e.Variables.With(style)
	var declared [Count]bool
	if style != nil {
		e.Doubts = append(e.Doubts, style.Doubts...)
		for _, d := range style.Declarations {
			if k := Key(d.Property); e.takes(k) {
				declared[k] = true
				e.set(k, d.Value, parent, false)
			}
		}
	}
	for k := firstPresentation; k < Count; k++ {
		if v[k] != nil && !declared[k] {
			e.set(k, bytes.TrimSpace(v[k]), parent, true)
		}
	}
	e.HasCSSData = declared[D]
	if e.HasCSSData {
		v[D], _ = pathDataOf(v[D]) // The cascade has validated it.
	}
}

// takes reports whether CSS may set a property on the element.
func (e *Element) takes(k Key) bool {
	switch k {
	case X, Y:
		return e.Kind == xmltree.Rect
	case Width, Height:
		return e.Kind == xmltree.Rect || e.Node == 0
	}
	return true
}

// set gives a property its value, after substituting variables and resolving the CSS-wide keywords. Unchecked says that
// the value has not been validated yet.
func (e *Element) set(k Key, value []byte, parent *Element, unchecked bool) {
	written := value
	if css.UsesVariables(value) {
		value, _ = e.Variables.Substitute(value) // A failure gives an empty value, which is refused below.
		unchecked = true
	}
	value = normalised(value)
	if unchecked && len(written) > 0 && !k.accepts(value) {
		if len(value) == 0 || !isDroppedByAll(k, value) {
			e.Doubt(css.UnknownDeclaration, definitions[k].name+": "+string(written))
		}
		value = nil
	}
	switch {
	case e.Node == 0 && (k == Width || k == Height) && (bytes.HasSuffix(value, []byte("%")) || string(value) == "auto"):
		// This sizes the root within a web page. The attributes still give the size of the drawing.
	case string(value) == "initial" && k >= FirstInherited:
		e.Values[k] = []byte(definitions[k].initial)
	case string(value) == "inherit" && k < FirstInherited && k != D && parent != nil:
		e.Values[k] = parent.Values[k]
	case len(value) == 0 || IsWide(value):
		e.Values[k] = nil
	default:
		e.Values[k] = value
	}
	if k == CSSTransform && e.Values[k] == nil { // An invalid or empty value still overrides the attribute.
		e.Values[k] = []byte("none")
	}
}
