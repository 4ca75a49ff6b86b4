package mdpack

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdjson"
)

// headStart is how the .mdspline document in a drawing's head begins. It is not stored.
const headStart = `{"format":"mdspline","version":1,`

// head codes what follows headStart.
func (s *stream) head(head string) string {
	if s.version == firstVersion {
		return s.text(head)
	}
	object, isObject := strings.CutPrefix(s.value("{"+head, spot{}), "{")
	if !isObject {
		s.fail("it is no object")
	}
	return object
}

// headOf returns all but the curves and the ids as .mdspline text, with one shape for each mix of
// a layer, a style and a group. It also returns which of those each of the drawing's shapes takes.
func headOf(ctx context.Context, d *formats.Drawing, options formats.WriteOptions) (head string, numbers []int, err error) {
	type look struct {
		layer, style string
		group        *formats.Group
	}
	bare := *d
	bare.Shapes = nil
	known := map[look]int{}
	texts := map[*formats.Style]string{}
	numbers = make([]int, len(d.Shapes))
	for i, s := range d.Shapes {
		if _, ok := texts[s.Style]; !ok {
			texts[s.Style] = spelled(s.Style)
		}
		key := look{s.Layer, texts[s.Style], s.Group}
		if _, ok := known[key]; !ok {
			known[key] = len(bare.Shapes)
			bare.Shapes = append(bare.Shapes, formats.Shape{Layer: s.Layer, Style: onGrid(s.Style, options), Group: s.Group})
		}
		numbers[i] = known[key]
	}
	var text bytes.Buffer
	_, err = mdjson.Format().Writer.Write(ctx, &text, &bare, formats.WriteOptions{Slack: options.Slack})
	return strings.ReplaceAll(strings.TrimPrefix(text.String(), headStart), "\n", ""), numbers, err
}

// spelled returns a text that equal styles share, wherever their gradients lie in memory.
func spelled(style *formats.Style) string {
	if style == nil {
		return ""
	}
	plain := *style
	plain.Fill.Gradient, plain.Stroke.Gradient = nil, nil
	return fmt.Sprintf("%#v %#v %#v", plain, style.Fill.Gradient, style.Stroke.Gradient)
}

// fitsFirstVersion reports whether a drawing has nothing that a reader of version 1 would lose.
func fitsFirstVersion(d *formats.Drawing) bool {
	isPlain := func(p formats.Paint) bool { return p.Opacity == 0 || p.Gradient == nil && !p.Current }
	return !slices.ContainsFunc(d.Shapes, func(s formats.Shape) bool {
		return s.Group != nil || s.Style != nil && (!isPlain(s.Style.Fill) || !isPlain(s.Style.Stroke))
	})
}
