package svg

import (
	"bytes"
	"iter"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// styled is an element with its attributes and the cascade applied.
type styled struct {
	node      int32
	kind      xmltree.Kind
	values    values
	variables *css.Variables
	doubts    []css.Problem // what was left out, to be noted if the element is drawn
	cssData   bool          // its path data comes from CSS
}

// selectorTree is a document as the css.Tree that selectors are matched against.
type selectorTree struct{ document *xmltree.Document }

func (t selectorTree) Len() int                         { return len(t.document.Nodes) }
func (t selectorTree) Name(n int32) []byte              { return t.document.LocalName(n) }
func (t selectorTree) Children(n int32) iter.Seq[int32] { return t.document.Children(n) }
func (t selectorTree) Attributes(n int32) iter.Seq2[[]byte, []byte] {
	return t.document.Attributes(n)
}

// readSheets reads the document's style sheets, and notes what may act on any part of it.
func (r *reading) readSheets() {
	r.cascade = css.New(func(name, value string) ([]int, bool) {
		keys, understood := judge(name, value)
		return keys, understood && (contextOf([]byte(value)) == noContext || r.paintsAsSeen())
	})
	for i, node := range r.Nodes {
		switch n := int32(i); node.Kind {
		case xmltree.Style:
			r.addSheet(n)
		case xmltree.Include:
			r.lose(report.LinkedFile, n, r.Lookup(n, "href"))
		case xmltree.Script:
			if len(bytes.TrimSpace(r.Content(n))) > 0 || r.Lookup(n, "href") != nil || r.Lookup(n, "src") != nil {
				r.lose(report.Script, n, nil)
			}
		case xmltree.Animation:
			r.lose(report.Animation, n, r.LocalName(n))
		default:
		}
	}
	if r.LinksSheet() {
		r.Notes.Put(report.CSS(css.OutsideSheet), 1)
	}
	r.cascade.Match(selectorTree{r.Document})
}

func holdsCSS(d *xmltree.Document, style int32) bool {
	kind := d.Lookup(style, "type")
	return len(kind) == 0 || bytes.EqualFold(kind, []byte("text/css"))
}

func (r *reading) addSheet(n int32) {
	if !holdsCSS(r.Document, n) {
		r.lose(report.ForeignSheet, n, r.Lookup(n, "type"))
		return
	}
	r.cascade.AddSheet(r.Content(n), r.Lookup(n, "media"))
	for _, p := range r.cascade.Problems {
		r.log.At(report.CSS(p.Kind), n, []byte(p.Text))
	}
	r.cascade.Problems = nil
}

// resolve fills in an element. Parent is the one that it inherits from, or nil.
func (r *reading) resolve(e *styled, n int32, parent *styled) {
	*e = styled{node: n, kind: r.Nodes[n].Kind}
	v := &e.values
	for name, value, at := r.Attribute(int(r.Nodes[n].Attributes)); name != nil; name, value, at = r.Attribute(at) {
		k := attributes[string(name)]
		if k == 0 {
			k = keyOf(r.Document, name, value)
		}
		if k == keyUnknown {
			e.doubt("attribute that is not understood", string(name))
		} else if len(v[k]) == 0 || k != keyGenerator && (k != keyHref || string(name) == "href") { // the plain href wins over XLink's
			v[k] = xmltree.Unescaped(value)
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
		return e.kind == xmltree.Rect
	case keyWidth, keyHeight:
		return e.kind == xmltree.Rect || e.node == 0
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
	if parent := r.Nodes[n].Parent; parent >= 0 {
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
