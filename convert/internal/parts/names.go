package parts

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
)

// names gives roles by what the user has named, or else by the names of layers.
type names struct {
	isAsked bool // --cut was given.
	all     bool
	layers  map[string]bool // in lower case
	colours map[formats.Color]bool
	byLayer map[string]draft.Role
}

// namesFor fails if something that the user has named is not among some shapes.
func (p *plan) namesFor(items []draft.Item) (*names, error) {
	n := &names{isAsked: len(p.Cut) > 0, layers: map[string]bool{}, colours: map[formats.Color]bool{}, byLayer: map[string]draft.Role{}}
	layers := map[string]string{}
	colours := map[formats.Color]bool{}
	for _, it := range items {
		if _, isKnown := n.byLayer[it.Layer]; !isKnown {
			n.byLayer[it.Layer] = roleOfLayer(it.Layer)
			layers[strings.ToLower(it.Layer)] = it.Layer
		}
		colours[it.Style.Color()] = true
		if draft.HasFill(it.Style) {
			colours[it.Style.Fill.Color] = true
		}
	}
	for _, what := range p.Cut {
		_, isLayer := layers[strings.ToLower(what)]
		colour, err := svg.ParseColor(what)
		switch {
		case isLayer:
			n.layers[strings.ToLower(what)] = true
		case strings.EqualFold(what, "all"):
			n.all = true
		case err == nil && colours[colour]:
			n.colours[colour] = true
		default:
			return nil, usage.Errorf("nothing is on a layer or has a colour %q; %s", what, choicesAmong(layers, colours))
		}
	}
	return n, nil
}

func choicesAmong(layers map[string]string, colours map[formats.Color]bool) string {
	const mostShown = 24
	var quoted, spelt []string
	for _, name := range slices.Sorted(maps.Values(layers)) {
		if name != "" {
			quoted = append(quoted, strconv.Quote(name))
		}
	}
	for colour := range colours {
		spelt = append(spelt, colour.String())
	}
	slices.Sort(spelt)
	text := "the choices are all"
	for i, list := range [2][]string{quoted, spelt} {
		if len(list) > mostShown {
			list = append(list[:mostShown], "…")
		}
		if len(list) > 0 {
			text += [2]string{"; the layers ", "; the colours "}[i] + strings.Join(list, ", ")
		}
	}
	return text
}

// roleOf returns NoRole where no name tells.
func (n *names) roleOf(it draft.Item) draft.Role {
	if it.Style != nil && it.Style.Annotates && !n.all {
		return draft.Mark
	}
	if !n.isAsked {
		return n.byLayer[it.Layer]
	}
	isNamedFill := draft.HasFill(it.Style) && n.colours[it.Style.Fill.Color]
	if n.all || n.layers[strings.ToLower(it.Layer)] || n.colours[it.Style.Color()] || isNamedFill {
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
