package font

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"

	"github.com/mdspline/mdspline/formats"
)

func damaged(cause any) error {
	return fmt.Errorf("this is no TrueType or OpenType font, or a damaged one: %v", cause)
}

// open returns the font that the options pick from a file, at their place on its axes.
func open(r io.Reader, options map[string]string) (*font.Face, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	collection, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	i, err := strconv.Atoi("0" + options["index"])
	if err != nil || i >= len(collection) {
		return nil, fmt.Errorf("%w: the index is %q, but must be 0 to %d", formats.ErrOption, options["index"], len(collection)-1)
	}
	// The parser passes over a table that it cannot read, which would lose the kerning in silence.
	for _, tag := range collection[i].Tables() {
		if _, err := collection[i].RawTable(tag); err != nil {
			return nil, damaged(fmt.Sprintf("its table %s is cut short", tag))
		}
	}
	parsed, err := font.NewFont(collection[i])
	if err != nil {
		return nil, damaged(err)
	}
	variations, err := parseVariations(options["axes"], axesOf(collection[i]))
	face := font.NewFace(parsed)
	face.SetVariations(variations)
	return face, err
}

// axesOf returns none for a font that is not variable.
func axesOf(loader *opentype.Loader) []tables.VariationAxisRecord {
	raw, _ := loader.RawTable(opentype.MustNewTag("fvar"))
	fvar, _, _ := tables.ParseFvar(raw)
	return fvar.Axis
}

func listed(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
}

func parseVariations(text string, axes []tables.VariationAxisRecord) (variations []font.Variation, err error) {
	for _, setting := range listed(text) {
		v, err := harfbuzz.ParseVariation(setting)
		allows := func(a tables.VariationAxisRecord) bool {
			return a.Tag == v.Tag && v.Value >= a.Minimum && v.Value <= a.Maximum
		}
		if err != nil || !slices.ContainsFunc(axes, allows) {
			return nil, fmt.Errorf("%w: %q is no place on the font's axes; %s", formats.ErrOption, setting, describeAxes(axes))
		}
		variations = append(variations, v)
	}
	return variations, nil
}

func describeAxes(axes []tables.VariationAxisRecord) string {
	if len(axes) == 0 {
		return "it is not a variable font"
	}
	var ranges []string
	for _, a := range axes {
		ranges = append(ranges, fmt.Sprintf("%s=%g to %g", a.Tag, a.Minimum, a.Maximum))
	}
	return "it has " + strings.Join(ranges, ", ")
}

func parseFeatures(text string) (features []harfbuzz.Feature, err error) {
	for _, setting := range listed(text) {
		feature, err := harfbuzz.ParseFeature(setting)
		if err != nil {
			return nil, fmt.Errorf("%w: %q is no feature, such as smcp or -liga", formats.ErrOption, setting)
		}
		features = append(features, feature)
	}
	return features, nil
}
