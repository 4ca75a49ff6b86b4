package mdpack

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
	"github.com/mdspline/mdspline/kernel/md"
)

// Entry is one drawing of a pack, which is a file of many drawings, such as an icon set.
type Entry struct {
	// Name tells it from the others, in UTF-8. It may be empty only if the pack has no other drawing.
	Name string
	// Drawing must pass its Validate.
	Drawing *formats.Drawing
	// Options says how far the writer may round its numbers. The zero value keeps all digits that mean anything.
	Options formats.WriteOptions
}

// WritePack writes one or more drawings as one .mdpack file. That is smaller than a file for each, since they share
// their styles and their repeated outlines. For each entry it returns a bound on how far rounding has moved its curves.
//
// It stores the curves that it is given. To compact them too, use Pack in package convert.
func WritePack(ctx context.Context, w io.Writer, entries []Entry) (deviations []float64, err error) {
	if err := checkNames(entries); err != nil {
		return nil, err
	}
	version := latestVersion
	if len(entries) == 1 && entries[0].Name == "" && fitsFirstVersion(entries[0].Drawing) {
		version = firstVersion
	}
	s := newStream(ctx, bits.NewWriter(append([]byte(magic), byte(version))), version)
	segments := 0
	for _, e := range entries {
		for c := range e.Drawing.Curves {
			segments += len(c.Degrees)
		}
	}
	s.contents(len(entries), segments)
	planner := &planner{copies: newCopyFinder(segments)}
	for _, e := range entries {
		planner.slack, planner.deviation = e.Options.Slack, 0
		if err := s.writeDrawing(e, segments, planner); err != nil {
			return nil, err
		}
		deviations = append(deviations, planner.deviation)
	}
	data := s.Finish()
	_, err = w.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	return deviations, err
}

func checkNames(entries []Entry) error {
	if len(entries) == 0 {
		return errors.New("a pack needs a drawing")
	}
	taken := map[string]bool{"": len(entries) > 1}
	for i, e := range entries {
		if taken[e.Name] || !utf8.ValidString(e.Name) {
			return fmt.Errorf("drawing %d of the pack is called %q, but each needs a name of its own, in UTF-8", i+1, e.Name)
		}
		taken[e.Name] = true
	}
	return nil
}

type writer struct{}

// Write implements formats.Writer.
func (writer) Write(ctx context.Context, w io.Writer, d *formats.Drawing, options formats.WriteOptions) (float64, error) {
	deviations, err := WritePack(ctx, w, []Entry{{Drawing: d, Options: options}})
	return entry(deviations, 0, 0), err
}

// writeDrawing writes one of a file that has some segments in all.
func (s *stream) writeDrawing(e Entry, segments int, planner *planner) error {
	d := e.Drawing
	head, numbers, err := headOf(s.ctx, d, e.Options)
	if err != nil {
		return err
	}
	s.name(e.Name)
	s.head(head)
	s.counts(topRung(d, e.Options), segments, len(d.Shapes))
	last, used := 0, 0
	for i := range d.Shapes {
		shape := &d.Shapes[i]
		last = s.template(numbers[i], last, used)
		used = max(used, last+1)
		s.id(strings.ToValidUTF8(shape.ID, "\uFFFD"))
		coded := make([]md.Curve, s.Count(&s.odds.curves, len(shape.Curves)))
		for k := 0; k < len(coded) && s.ctx.Err() == nil; k++ {
			s.curve(&coded[k], planner.plan(&shape.Curves[k], shape.Style.Dashed(), s.history))
		}
		if err := cmp.Or(s.ctx.Err(), s.err); err != nil {
			return err
		}
	}
	return s.err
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
