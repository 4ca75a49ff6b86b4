package editor

import (
	"bytes"

	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// ties records how the rest of a document depends on its shapes.
type ties struct {
	referred map[string]bool // whatever follows a # anywhere, and so every id that is referred to
	animated map[int32]bool  // elements whose data SMIL animates
	changing map[int32]bool  // elements of which SMIL animates any attribute
	followed map[int32]bool  // paths that text or a motion follows

	dataInSheets bool // a style sheet sets path data somewhere
	transitions  bool // and CSS transitions may animate that
	namesMatter  bool // a selector or a script may tell a polygon from a path
}

var (
	dataDeclaration = text.Pattern(`[{;\s]d\s*:`)
	shapeSelector   = text.Pattern(`(?i)(^|[^-\w#.])(path|polygon|polyline|points)([^-\w(]|$)|of-type|\[\s*d\b`)
)

func findTies(d *xmltree.Document) (t ties) {
	t = ties{referred: map[string]bool{}, animated: map[int32]bool{}, followed: map[int32]bool{}}
	t.changing = map[int32]bool{}
	for rest, found := d.Source, true; found; {
		_, rest, found = bytes.Cut(rest, []byte("#"))
		if found {
			const longest = 256
			name := rest[:min(len(rest), longest)]
			if end := bytes.IndexAny(name, "\"') \t\r\n;{,<"); end >= 0 {
				name = name[:end]
			}
			t.referred[string(name)] = true
		}
	}
	for i, node := range d.Nodes {
		switch n := int32(i); {
		case node.Kind == xmltree.Animation:
			target := node.Parent
			name := string(bytes.TrimSpace(d.Lookup(n, "attributeName")))
			if href := d.Lookup(n, "href"); href != nil {
				target = d.Find(href)
			}
			t.animated[target] = t.animated[target] || name == "d" || name == "points"
			t.changing[target] = true
		case node.Kind == xmltree.Style:
			sheet := d.Content(n)
			t.dataInSheets = t.dataInSheets || dataDeclaration().Match(sheet)
			t.namesMatter = t.namesMatter || shapeSelector().Match(sheet)
		case node.Kind == xmltree.Script || node.Kind == xmltree.Include:
			t.namesMatter = true
		case node.Kind == 0 && (string(d.LocalName(n)) == "textPath" || string(d.LocalName(n)) == "mpath"):
			t.followed[d.Find(d.Lookup(n, "href"))] = true
		}
	}
	t.transitions = t.dataInSheets && bytes.Contains(d.Source, []byte("transition"))
	t.namesMatter = t.namesMatter || d.LinksSheet()
	return t
}

// morphs reports whether an animation may interpolate an element's data, which needs its nodes to stay as they are.
func (t *ties) morphs(e *property.Element) bool {
	isAnimated := t.transitions || property.IsSet(e.Values[property.Animation], "none")
	return t.animated[e.Node] || e.Kind == xmltree.Path && t.dataInSheets && isAnimated
}

func (t *ties) isReferredTo(e *property.Element) bool {
	return t.referred[string(e.Values[property.ID])] && len(e.Values[property.ID]) > 0
}
