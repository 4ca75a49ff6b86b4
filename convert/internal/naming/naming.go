// Package naming finds the shapes that a user names by their layers or colours.
package naming

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
)

// Set is some layers and colours.
type Set struct {
	All     bool
	layers  map[string]bool // in lower case
	colours map[formats.Color]bool
}

// Parse reads words that each name a layer, a CSS colour or "all". It fails on one that none of some shapes has.
func Parse(words []string, shapes []formats.Shape) (Set, error) {
	set := Set{layers: map[string]bool{}, colours: map[formats.Color]bool{}}
	if len(words) == 0 {
		return set, nil
	}
	layers, colours := presentIn(shapes)
	for _, word := range words {
		_, isLayer := layers[strings.ToLower(word)]
		colour, err := svg.ParseColor(word)
		switch {
		case isLayer:
			set.layers[strings.ToLower(word)] = true
		case strings.EqualFold(word, "all"):
			set.All = true
		case err == nil && colours[colour]:
			set.colours[colour] = true
		default:
			return set, usage.Errorf("nothing is on a layer or has a colour %q; %s", word, choicesAmong(layers, colours))
		}
	}
	return set, nil
}

// HasLayer reports whether the set has a layer, and so all that is on it.
func (s Set) HasLayer(name string) bool {
	return s.All || len(s.layers) > 0 && s.layers[strings.ToLower(name)]
}

// HasColour reports whether the set names a colour.
func (s Set) HasColour(c formats.Color) bool { return s.colours[c] }

// Has reports whether the set has a shape's layer, or the one colour that stands for its style.
func (s Set) Has(shape formats.Shape) bool {
	return s.HasLayer(shape.Layer) || s.HasColour(shape.Style.Color())
}

// HasFill reports whether a style has a fill of a colour in the set.
func (s Set) HasFill(style *formats.Style) bool {
	return draft.HasFill(style) && s.HasColour(style.Fill.Color)
}

// presentIn returns the layers of some shapes, by their names in lower case, and the colours of their strokes and fills.
func presentIn(shapes []formats.Shape) (layers map[string]string, colours map[formats.Color]bool) {
	layers = map[string]string{}
	colours = map[formats.Color]bool{}
	for i, shape := range shapes {
		if i == 0 || shape.Layer != shapes[i-1].Layer {
			layers[strings.ToLower(shape.Layer)] = shape.Layer
		}
		colours[shape.Style.Color()] = true
		if draft.HasFill(shape.Style) {
			colours[shape.Style.Fill.Color] = true
		}
	}
	return layers, colours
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
