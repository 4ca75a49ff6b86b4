package svg

import (
	"bytes"
	"iter"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
)

// styled is an element with its attributes and the cascade applied.
type styled struct {
	node      int32
	kind      element
	values    values
	variables *css.Variables
	doubts    []css.Problem // what was left out, to be noted if the element is drawn
	cssData   bool          // its path data comes from CSS
}

// tree is a document as selectors see it.
type tree struct{ *document }

func (t tree) Len() int                         { return len(t.nodes) }
func (t tree) Name(n int32) []byte              { return t.localName(n) }
func (t tree) Children(n int32) iter.Seq[int32] { return t.children(n) }

func (t tree) Attributes(n int32) iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		name, value, at := t.attribute(int(t.nodes[n].attributes))
		for ; name != nil && yield(name, unescaped(value)); name, value, at = t.attribute(at) {
		}
	}
}

// readSheets reads the document's style sheets, and notes what may act on any part of it.
func (r *reading) readSheets() {
	r.cascade = css.New(func(name, value string) ([]int, bool) {
		keys, understood := judge(name, value)
		return keys, understood && (contextOf([]byte(value)) == noContext || r.paintsAsSeen())
	})
	for i, node := range r.nodes {
		switch n := int32(i); node.element {
		case styleElement:
			r.addSheet(n)
		case includeElement:
			r.lose(linkedFileNote, n, r.lookup(n, "href"))
		case scriptElement:
			if len(bytes.TrimSpace(r.content(n))) > 0 || r.lookup(n, "href") != nil || r.lookup(n, "src") != nil {
				r.lose(scriptNote, n, nil)
			}
		case animationElement:
			r.lose(animationNote, n, r.localName(n))
		default:
		}
	}
	if bytes.Contains(r.text[:r.nodes[0].name], []byte("<?xml-stylesheet")) {
		r.Notes.Put(cssNote(css.OutsideSheet), 1)
	}
	r.cascade.Match(tree{r.document})
}

func (d *document) holdsCSS(style int32) bool {
	kind := d.lookup(style, "type")
	return len(kind) == 0 || bytes.EqualFold(kind, []byte("text/css"))
}

func (r *reading) addSheet(n int32) {
	if !r.holdsCSS(n) {
		r.lose(foreignSheetNote, n, r.lookup(n, "type"))
		return
	}
	r.cascade.AddSheet(r.content(n), r.lookup(n, "media"))
	for _, p := range r.cascade.Problems {
		r.note(cssNote(p.Kind), n, []byte(p.Text))
	}
	r.cascade.Problems = nil
}

// resolve fills in an element. Parent is the one that it inherits from, or nil.
func (r *reading) resolve(e *styled, n int32, parent *styled) {
	*e = styled{node: n, kind: r.nodes[n].element}
	v := &e.values
	for name, value, at := r.attribute(int(r.nodes[n].attributes)); name != nil; name, value, at = r.attribute(at) {
		k := attributes[string(name)]
		if k == 0 {
			k = r.keyOf(name, value)
		}
		if k == keyUnknown {
			e.doubt("attribute that is not understood", string(name))
		} else if len(v[k]) == 0 || k != keyGenerator && (k != keyHref || string(name) == "href") { // the plain href wins over XLink's
			v[k] = unescaped(value)
		}
	}
	style := r.cascade.Style(n, v[keyStyle])
	if parent != nil {
		e.variables = parent.variables
	}
	e.variables = e.variables.With(style)
	var declared [keyCount]bool
	if style != nil {
		e.doubts = append(e.doubts, style.Doubts...)
		for _, d := range style.Declarations {
			if k := key(d.Property); e.takes(k) {
				declared[k] = true
				e.set(k, d.Value, parent, false)
			}
		}
	}
	for k := firstPresentation; k < keyCount; k++ {
		if v[k] != nil && !declared[k] {
			e.set(k, bytes.TrimSpace(v[k]), parent, true)
		}
	}
	e.cssData = declared[keyD]
	if e.cssData {
		v[keyD], _ = pathDataOf(v[keyD]) // it was understood
	}
}

func (e *styled) doubt(kind, text string) {
	e.doubts = append(e.doubts, css.Problem{Kind: kind, Text: text})
}

// takes reports whether CSS may set a property on the element.
func (e *styled) takes(k key) bool {
	switch k {
	case keyX, keyY:
		return e.kind == rectElement
	case keyWidth, keyHeight:
		return e.kind == rectElement || e.node == 0
	}
	return true
}

// set gives a property its value, with variables and the keywords that every property takes worked out.
func (e *styled) set(k key, value []byte, parent *styled, unchecked bool) {
	written := value
	if css.UsesVariables(value) {
		value, _ = e.variables.Substitute(value) // a failure leaves nothing, which is not accepted
		unchecked = true
	}
	value = normalised(value)
	if unchecked && len(written) > 0 && !k.accepts(value) {
		e.doubt(css.UnknownDeclaration, properties[k].name+": "+string(written))
		value = nil
	}
	switch {
	case e.node == 0 && (k == keyWidth || k == keyHeight) && (bytes.HasSuffix(value, []byte("%")) || string(value) == "auto"):
		// That is the root's size in some web page. Its attributes still give its own.
	case string(value) == "initial" && k >= firstInherited:
		e.values[k] = []byte(properties[k].initial)
	case string(value) == "inherit" && k < firstInherited && k != keyD && parent != nil:
		e.values[k] = parent.values[k]
	case len(value) == 0 || isWide(value):
		e.values[k] = nil
	default:
		e.values[k] = value
	}
	if k == keyCSSTransform && e.values[k] == nil { // it still overrides the attribute
		e.values[k] = []byte("none")
	}
}

// stateAt returns what the children of an element inherit where it stands in the document, for the
// things that are not drawn there: gradients, clips and masks.
func (r *reading) stateAt(n int32) *state {
	if s := r.states[n]; s != nil {
		return s
	}
	s := r.initial
	if parent := r.nodes[n].parent; parent >= 0 {
		s = *r.stateAt(parent)
	}
	e := new(styled)
	r.resolve(e, n, s.parent)
	r.inherit(&s, e)
	s.look.opacity = 1
	s.selected = s.selected || r.edit != nil && r.edit.selection.HasID(string(e.values[keyID]))
	r.states[n] = &s
	return &s
}
