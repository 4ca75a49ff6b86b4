package mdpack

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/kernel/md"
)

type writer struct{}

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	head, numbers, err := headOf(ctx, d, options)
	if err != nil {
		return 0, err
	}
	s := &stream{Coder: bits.NewWriter(append([]byte(magic), version)), ctx: ctx}
	s.text(head)
	segments := 0
	for c := range d.Curves {
		segments += len(c.Degrees)
	}
	s.counts(topRung(d, options), segments, len(d.Shapes))
	planner, last, used := &planner{slack: options.Slack, copies: newCopyFinder(segments)}, 0, 0
	for i := range d.Shapes {
		shape := &d.Shapes[i]
		last = s.template(numbers[i], last, used)
		used = max(used, last+1)
		s.text(strings.ToValidUTF8(shape.ID, "\uFFFD"))
		coded := make([]md.Curve, s.Count(&s.odds.curves, len(shape.Curves)))
		for k := 0; k < len(coded) && ctx.Err() == nil; k++ {
			s.curve(&coded[k], planner.plan(&shape.Curves[k], shape.Style.Dashed(), s.history))
		}
		if err := cmp.Or(ctx.Err(), s.err); err != nil {
			return 0, err
		}
	}
	data := s.Finish()
	_, err = w.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	return planner.deviation, err
}

// headOf returns all but the curves and the ids as .mdspline text, with one shape for each pair of
// a layer and a style. It also returns which of those each of the drawing's shapes takes.
func headOf(ctx context.Context, d *formats.Drawing, options formats.WriteOptions) (head string, numbers []int, err error) {
	type look struct{ layer, style string }
	bare, known, texts := *d, map[look]int{}, map[*formats.Style]string{}
	bare.Shapes, numbers = nil, make([]int, len(d.Shapes))
	for i, s := range d.Shapes {
		if _, ok := texts[s.Style]; !ok {
			texts[s.Style] = fmt.Sprintf("%#v", s.Style)
		}
		key := look{s.Layer, texts[s.Style]}
		if _, ok := known[key]; !ok {
			known[key], bare.Shapes = len(bare.Shapes), append(bare.Shapes, formats.Shape{Layer: s.Layer, Style: s.Style})
		}
		numbers[i] = known[key]
	}
	var text bytes.Buffer
	_, err = mdjson.Format().Writer.Write(ctx, &text, &bare, formats.WriteOptions{Slack: options.Slack})
	return strings.ReplaceAll(strings.TrimPrefix(text.String(), headStart), "\n", ""), numbers, err
}

// topRung returns the grid's highest, or else one that is high enough for most points.
func topRung(d *formats.Drawing, options formats.WriteOptions) int {
	const samples, most = 1000, 0.9
	if options.Grid != nil {
		return max(rungOf(highestRung, options.Grid.Steps[0]), lowestRung)
	}
	if options.Slack > 0 {
		return -3 * min(digits.Within(options.Slack), -lowestRung/3)
	}
	var rungs []int
	for c := range d.Curves {
		for _, p := range c.Points[:min(len(c.Points), samples/10)] {
			if rung := rungOf(highestRung, p.X, p.Y); rung != noRung && rung != highestRung {
				rungs = append(rungs, rung)
			}
		}
		if len(rungs) >= samples {
			break
		}
	}
	slices.Sort(rungs)
	return entry(rungs, int(most*float64(len(rungs))), 0)
}
