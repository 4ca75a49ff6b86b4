package font

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// open returns the font that the options pick from a file, at their place on its axes.
func open(r io.Reader, options map[string]string) (*typeset.Face, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	index, err := strconv.Atoi("0" + options["index"])
	if err != nil {
		index = -1
	}
	face, err := typeset.Open(data, index)
	if wrong, isWrong := errors.AsType[*typeset.IndexError](err); isWrong {
		return nil, fmt.Errorf("%w: the index is %q, but must be 0 to %d", formats.ErrOption, options["index"], wrong.Count-1)
	}
	if err != nil {
		return nil, err
	}
	variations, err := parseVariations(options["axes"], face.Axes)
	if err != nil {
		return nil, err
	}
	return face.At(variations)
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

func parseFeatures(text string) (features []typeset.Feature, err error) {
	for _, setting := range listed(text) {
		feature, err := typeset.ParseFeature(setting)
		if err != nil {
			return nil, fmt.Errorf("%w: %q is no feature, such as smcp or -liga", formats.ErrOption, setting)
		}
		features = append(features, feature)
	}
	return features, nil
}
