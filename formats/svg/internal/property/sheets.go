package property

import (
	"bytes"
	"iter"

	"github.com/mdspline/mdspline/formats/svg/internal/css"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Resolver applies a document's style sheets to its elements.
type Resolver struct {
	document *xmltree.Document
	cascade  *css.Cascade
}

// NewResolver reads a document's style sheets. Unless contextPaints is set, context-fill and context-stroke count as
// values that are not understood. Rules that are not understood are noted in log. Scripts, animations and linked files,
// which may act on any element but which a drawing cannot carry, are noted in losses, which may be nil.
func NewResolver(d *xmltree.Document, contextPaints bool, log, losses *report.Log) *Resolver {
	r := &Resolver{document: d}
	r.cascade = css.New(func(name, value string) ([]int, bool) {
		keys, understood := judge(name, value)
		return keys, understood && (contextPaints || !IsContextPaint([]byte(value)))
	})
	for i, node := range d.Nodes {
		switch n := int32(i); node.Kind {
		case xmltree.Style:
			r.addSheet(n, log, losses)
		case xmltree.Include:
			losses.At(report.LinkedFile, n, d.Lookup(n, "href"))
		case xmltree.Script:
			if len(bytes.TrimSpace(d.Content(n))) > 0 || d.Lookup(n, "href") != nil || d.Lookup(n, "src") != nil {
				losses.At(report.Script, n, nil)
			}
		case xmltree.Animation:
			losses.At(report.Animation, n, d.LocalName(n))
		default:
		}
	}
	if d.LinksSheet() {
		log.Put(report.CSS(css.OutsideSheet), 1)
	}
	r.cascade.Match(selectorTree{d})
	return r
}

func (r *Resolver) addSheet(n int32, log, losses *report.Log) {
	if !holdsCSS(r.document, n) {
		losses.At(report.ForeignSheet, n, r.document.Lookup(n, "type"))
		return
	}
	r.cascade.AddSheet(r.document.Content(n), r.document.Lookup(n, "media"))
	for _, p := range r.cascade.Problems {
		log.At(report.CSS(p.Kind), n, []byte(p.Text))
	}
	r.cascade.Problems = nil
}

// CascadeOf matches a document's style sheets again, for another set of properties than this package reads.
func CascadeOf(d *xmltree.Document, judge css.Judge) *css.Cascade {
	cascade := css.New(judge)
	for i, node := range d.Nodes {
		if n := int32(i); node.Kind == xmltree.Style && holdsCSS(d, n) {
			cascade.AddSheet(d.Content(n), d.Lookup(n, "media"))
		}
	}
	cascade.Match(selectorTree{d})
	return cascade
}

// holdsCSS reports whether a style element is of the type text/css.
func holdsCSS(d *xmltree.Document, style int32) bool {
	kind := d.Lookup(style, "type")
	return len(kind) == 0 || bytes.EqualFold(kind, []byte("text/css"))
}

// selectorTree is a document as the css.Tree that selectors are matched against.
type selectorTree struct{ document *xmltree.Document }

func (t selectorTree) Len() int { return len(t.document.Nodes) }

func (t selectorTree) Name(n int32) []byte { return t.document.LocalName(n) }

func (t selectorTree) Children(n int32) iter.Seq[int32] { return t.document.Children(n) }

func (t selectorTree) Attributes(n int32) iter.Seq2[[]byte, []byte] {
	return t.document.Attributes(n)
}
