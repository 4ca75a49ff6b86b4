package convert_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

// outline is one of a random document's, with what may keep a step from treating it as any other.
type outline struct {
	points                           []geom.Point
	closed                           bool
	hidden, inBlock, grouped, filled bool
	color                            int
}

// randomOutlines returns parts in a row. Each is whole or in pieces, with or without gaps, and may be drawn twice or
// share a side with the next.
func randomOutlines(r sample.Rand) (all []outline) {
	dress := func(o outline) outline {
		o.hidden = r.Chance(8)
		o.inBlock = r.Chance(8)
		o.grouped = r.Chance(8)
		o.filled = o.closed && r.Chance(5)
		o.color = 1 + r.IntN(9)/8
		return o
	}
	left := 0.0
	for range 2 + r.IntN(3) {
		points := []geom.Point{geom.Pt(left, 30), geom.Pt(left, 0), geom.Pt(left+20, 0), geom.Pt(left+20, 30)}
		for k := 1; k < 20 && !r.Chance(40); k++ {
			points = append(points, geom.Pt(left+20-float64(k), 30+math.Round(5000*math.Sin(math.Pi*float64(k)/20))/1000))
		}
		left += 20 + 5*float64(r.IntN(2))
		parts := []outline{{points: points, closed: true}}
		if r.Chance(2) {
			points = append(points, points[0])
			parts = []outline{{points: points[0:2]}, {points: points[1:3]}, {points: points[2:4]}, {points: slices.Clone(points[3:])}}
			parts[3].points[0].Y += 0.04 * float64(r.IntN(2))
		}
		for _, part := range parts {
			all = append(all, dress(part))
			if r.Chance(5) {
				all = append(all, dress(part))
			}
		}
	}
	r.Shuffle(len(all), func(i, k int) { all[i], all[k] = all[k], all[i] })
	return all
}

func asDXF(all []outline) string {
	var model, blocks, group string
	for i, o := range all {
		entity := fmt.Sprintf("0 LWPOLYLINE|5 A%d|8 0|62 %d|90 %d", i, o.color, len(o.points))
		if o.hidden {
			entity += "|60 1"
		}
		if o.closed {
			entity += "|70 1"
		}
		for _, p := range o.points {
			entity += fmt.Sprintf("|10 %g|20 %g", p.X, p.Y)
		}
		if o.grouped {
			group += fmt.Sprintf("|340 A%d", i)
		}
		if o.inBlock {
			blocks += fmt.Sprintf("0 BLOCK|2 B%d|10 0|20 0\n%s\n0 ENDBLK\n", i, entity)
			entity = fmt.Sprintf("0 INSERT|2 B%d|10 0|20 0", i)
		}
		model += entity + "\n"
	}
	return testkit.DXF("0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $INSUNITS|70 4|0 ENDSEC|0 SECTION|2 BLOCKS\n" + blocks +
		"0 ENDSEC|0 SECTION|2 ENTITIES\n" + model + "0 ENDSEC|0 SECTION|2 OBJECTS|0 GROUP|5 F0" + group + "|0 ENDSEC|0 EOF")
}

func asSVG(all []outline) string {
	text := `<svg xmlns="http://www.w3.org/2000/svg" width="120mm" height="40mm" viewBox="0 0 120 40" fill="none">`
	for i, o := range all {
		element := `<path d="M`
		for _, p := range o.points {
			element += fmt.Sprintf("%g %g ", p.X, p.Y)
		}
		if o.closed {
			element += "Z"
		}
		element += fmt.Sprintf(`" id="p%d" stroke="#%d00"`, i, o.color)
		if o.hidden {
			element += ` visibility="hidden"`
		}
		if o.filled {
			element += ` fill="blue"`
		}
		element += "/>"
		if o.grouped {
			element = "<g>" + element + "</g>"
		}
		if o.inBlock {
			element = fmt.Sprintf(`<defs>%s</defs><use href="#p%d"/>`, element, i)
		}
		text += element + "\n"
	}
	return text + "</svg>"
}

func hasNote(r *convert.Report, codes ...string) bool {
	return slices.ContainsFunc(r.Notes, func(n formats.Note) bool { return slices.Contains(codes, n.Code) })
}

// With the same flags, the two commands leave the same visible outlines, open ends and doubled length, or a note says why not.
func TestSimplifyAndConvertAgree(t *testing.T) {
	const tolerance = 0.06
	ctx, folder := t.Context(), t.TempDir()
	unexplained := 0
	for seed := range 400 {
		r := sample.New(uint64(seed))
		extension := []string{".dxf", ".svg"}[seed%2]
		text := []func([]outline) string{asDXF, asSVG}[seed%2](randomOutlines(r))
		in := testkit.Write(t, folder, "in"+extension, text)
		o := options{Tolerance: length(tolerance), Duplicates: convert.Duplicates(r.IntN(2)), Effort: compact.Fast}
		if r.Chance(2) {
			o.Join = new(length(0.05))
		}
		simplified, converted := filepath.Join(folder, "simplified"+extension), filepath.Join(folder, "converted"+extension)
		reports := []*convert.Report{sample.Must(convert.Simplify(ctx, in, simplified, nil, o)), sample.Must(convert.File(ctx, in, converted, o))}
		var found []*convert.Summary
		for _, report := range reports {
			// A removed stretch was within T/20 of the one that stays.
			if c, err := convert.Compare(ctx, in, report.Output, false, options{}); err == nil && c.AtLeast > 1.05*tolerance {
				t.Errorf("seed %d: what is seen has changed by %g at %v\n%v", seed, c.AtLeast, c.At, report)
			}
			summary := sample.Must(convert.Info(ctx, report.Output, options{}))
			if o.Duplicates == convert.RemoveDuplicates && summary.DoubledLength > 0 && !hasNote(report, "duplicate-left") {
				t.Errorf("seed %d: %v are still there\n%v", seed, summary.Doubles, report)
			}
			found = append(found, summary)
		}
		if hasNote(reports[0], "duplicate-left", "gap-left", "gap") || hasNote(reports[1], "duplicate-left") {
			continue
		}
		unexplained++
		// A wavy side is fitted in each file by itself, which changes its length a little.
		if math.Abs(found[0].DoubledLength-found[1].DoubledLength) > 0.5 {
			t.Errorf("seed %d: %g and %g are cut twice\n%v\n%v", seed, found[0].DoubledLength, found[1].DoubledLength, reports[0], reports[1])
		}
		staysSeparate := extension == ".svg" && hasNote(reports[0], "kept-separate", "other-copy")
		isAmbiguous := hasNote(reports[0], "duplicate") // Either copy of a piece may be the one that is chained.
		if found[0].OpenEnds != found[1].OpenEnds && !staysSeparate && !isAmbiguous {
			t.Errorf("seed %d: %d and %d ends are open\n%v\n%v", seed, found[0].OpenEnds, found[1].OpenEnds, reports[0], reports[1])
		}
	}
	if unexplained < 200 {
		t.Errorf("only %d documents had no note to explain a difference", unexplained)
	}
}
