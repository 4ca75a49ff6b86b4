package parts

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/naming"
	"github.com/mdspline/mdspline/formats"
)

// names gives roles by what the user has named, or else by the names of layers.
type names struct {
	isAsked   bool // --cut was given.
	cut, mark naming.Set
	byLayer   map[string]draft.Role
}

// namesFor fails if something that the user has named is not among some shapes.
func (p *plan) namesFor(shapes []formats.Shape) (n *names, err error) {
	n = &names{isAsked: len(p.Cut) > 0, byLayer: map[string]draft.Role{}}
	for _, shape := range shapes {
		if _, isKnown := n.byLayer[shape.Layer]; !isKnown {
			n.byLayer[shape.Layer] = roleOfLayer(shape.Layer)
		}
	}
	if n.cut, err = naming.Parse(p.Cut, shapes); err != nil {
		return nil, err
	}
	n.mark, err = naming.Parse(p.Mark, shapes)
	return n, err
}

// roleOf returns NoRole where no name tells.
func (n *names) roleOf(it draft.Item) draft.Role {
	switch {
	case n.mark.Has(it.Shape), it.Style != nil && it.Style.Annotates && !n.cut.All:
		return draft.Mark
	case !n.isAsked:
		return n.byLayer[it.Layer]
	case n.cut.Has(it.Shape), n.cut.HasFill(it.Style):
		return draft.Cut
	}
	return draft.Mark
}

// The words in a layer's name that tell its role. A star stands for any ending.
var (
	markWords = strings.Fields("engrav* etch* scor* mark marks marking* fold* bend* creas* raster kiss " +
		"dim dims dimension* annotation* text texts label labels centerline* centreline* construction")
	outlineWords = strings.Fields("cut cuts cutting cutline* cutout* cutcontour contour* outline* outer")
	holeWords    = strings.Fields("inner hole holes drill*")
)

// roleOfLayer lets a word for a mark win, so that "score outline" and "cut marks" are not cut through.
func roleOfLayer(name string) draft.Role {
	switch {
	case hasWord(name, markWords):
		return draft.Mark
	case hasWord(name, outlineWords) || hasWord(name, holeWords):
		return draft.Cut
	}
	return draft.NoRole
}

// hasWord reports whether a layer's name has a word that matches one of some patterns.
func hasWord(name string, patterns []string) bool {
	words := strings.FieldsFunc(strings.ToLower(withSpacesInCamelCase(name)), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		stem, hasEndings := strings.CutSuffix(pattern, "*")
		return slices.ContainsFunc(words, func(word string) bool { return word == stem || hasEndings && strings.HasPrefix(word, stem) })
	})
}

var camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

func withSpacesInCamelCase(name string) string { return camelHump.ReplaceAllString(name, "$1 $2") }
