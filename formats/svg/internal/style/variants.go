package style

import (
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// The longhands of font-variant, by their places in Text.variants.
const (
	capsVariant = iota
	ligaturesVariant
	numericVariant
	eastAsianVariant
	positionVariant
	variantCount
)

// variantFeatures gives the OpenType features of each longhand's keywords.
var variantFeatures = [variantCount]map[string]string{
	capsVariant: {
		"small-caps": "smcp", "all-small-caps": "smcp c2sc", "petite-caps": "pcap smcp", "all-petite-caps": "pcap c2pc smcp c2sc",
		"unicase": "unic", "titling-caps": "titl",
	},
	ligaturesVariant: {
		"none": "-liga -clig -calt", "no-common-ligatures": "-liga -clig", "no-contextual": "-calt",
		"discretionary-ligatures": "dlig", "historical-ligatures": "hlig",
	},
	numericVariant: {
		"lining-nums": "lnum", "oldstyle-nums": "onum", "proportional-nums": "pnum", "tabular-nums": "tnum",
		"diagonal-fractions": "frac", "stacked-fractions": "afrc", "ordinal": "ordn", "slashed-zero": "zero",
	},
	eastAsianVariant: {
		"jis78": "jp78", "jis83": "jp83", "jis90": "jp90", "jis04": "jp04", "simplified": "smpl", "traditional": "trad",
		"full-width": "fwid", "proportional-width": "pwid", "ruby": "ruby",
	},
	positionVariant: {"sub": "subs", "super": "sups"},
}

// setVariant returns the setter of a longhand. It picks its own keywords, so it can be given the shorthand's value too.
func setVariant(longhand int) func(*Text, string, *syntax.Frame) {
	return func(t *Text, value string, _ *syntax.Frame) {
		t.variants[longhand] = nil
		for word := range strings.FieldsSeq(value) {
			t.variants[longhand] = append(t.variants[longhand], strings.Fields(variantFeatures[longhand][word])...)
		}
	}
}

// SmallCaps reports whether small letters, and whether capitals, are set as small capitals.
func (t *Text) SmallCaps() (ofSmall, ofCapitals bool) {
	return slices.Contains(t.variants[capsVariant], "smcp"), slices.Contains(t.variants[capsVariant], "c2sc")
}

// Features returns the OpenType features that the style asks for.
func (t *Text) Features() (features []typeset.Feature) {
	names := slices.Concat(t.variants[:]...)
	if t.noKerning {
		names = append(names, "-kern")
	}
	if t.LetterSpacing != 0 {
		names = append(names, "-liga", "-clig")
	}
	if t.featureSettings != "normal" {
		names = append(names, strings.Split(t.featureSettings, ",")...)
	}
	for _, name := range names {
		if feature, err := typeset.ParseFeature(name); err == nil && name != "" { // A browser drops the others too.
			features = append(features, feature)
		}
	}
	return features
}

func (t *Text) setVariations(value string, _ *syntax.Frame) {
	t.query.Variations = nil
	for setting := range strings.SplitSeq(value, ",") {
		if variation, err := typeset.ParseVariation(setting); err == nil {
			t.query.Variations = append(t.query.Variations, variation)
		}
	}
}
