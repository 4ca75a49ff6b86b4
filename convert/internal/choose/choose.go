// Package choose has the steps that check what was read, and pick from it.
package choose

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
)

// Computable fails on a curve whose segments cannot be worked out.
func Computable(_ context.Context, d *draft.Draft) error {
	for _, s := range d.Spaces {
		for at, c := range s.All {
			if err := draft.CheckComputable(*c); err != nil {
				return fmt.Errorf("%s: %w", s.Describe(at), err)
			}
		}
	}
	return nil
}

var otherLayerNote = formats.Info.Note("other-layer", "shape on another layer, left out as asked")

// Layers keeps only the shapes on some layers, whose names may be in any case.
func Layers(names []string) draft.Step {
	return func(_ context.Context, d *draft.Draft) error {
		drawing := d.Drawing
		present := map[string]bool{}
		for i := range drawing.Shapes {
			present[drawing.Shapes[i].Layer] = true
		}
		all := slices.Sorted(maps.Keys(present))
		for _, name := range names {
			if !isAmong(name, all) {
				return fmt.Errorf("no outline is on a visible layer %q; the layers are %q", name, all)
			}
		}
		before := len(drawing.Shapes)
		drawing.Shapes = slices.DeleteFunc(drawing.Shapes, func(s formats.Shape) bool { return !isAmong(s.Layer, names) })
		drawing.Layers = slices.DeleteFunc(drawing.Layers, func(l formats.Layer) bool { return !isAmong(l.Name, names) })
		d.Notes.Put(otherLayerNote, before-len(drawing.Shapes))
		return nil
	}
}

func isAmong(name string, names []string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}

// ErrStrict is what the errors of Strict match.
var ErrStrict = errors.New("--strict allows nothing to be left out")

// Strict fails if anything has been left out so far.
func Strict(_ context.Context, d *draft.Draft) error {
	var skipped []string
	for _, n := range d.Notes.List() {
		if n.Level == formats.Skipped {
			skipped = append(skipped, n.String())
		}
	}
	if len(skipped) > 0 {
		return fmt.Errorf("%w:\n  %s", ErrStrict, strings.Join(skipped, "\n  "))
	}
	return nil
}

var unprintedNote = formats.Info.Note("unprinted", "shape on a layer that is not plotted, left out ({} keeps them)", "hidden")

// Printed leaves out the layers that are only guides, for an output that could not mark them so. A drawing that has
// nothing else keeps them.
func Printed(_ context.Context, d *draft.Draft) error {
	drawing := d.Drawing
	isGuide := map[string]bool{}
	for _, l := range drawing.Layers {
		if l.Unprinted {
			isGuide[l.Name] = true
		}
	}
	if len(isGuide) == 0 || !slices.ContainsFunc(drawing.Shapes, func(s formats.Shape) bool { return !isGuide[s.Layer] }) {
		return nil
	}
	drawing.Shapes = slices.DeleteFunc(drawing.Shapes, func(s formats.Shape) bool {
		if isGuide[s.Layer] {
			d.Notes.Put(unprintedNote, 1, s.Layer)
		}
		return isGuide[s.Layer]
	})
	drawing.Layers = slices.DeleteFunc(drawing.Layers, func(l formats.Layer) bool { return l.Unprinted })
	return nil
}
