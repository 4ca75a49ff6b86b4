package convert_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// hostileChain returns valid curves that meet, with repeated points and with numbers of any size.
func hostileChain(r sample.Rand) (chain []md.Curve) {
	extreme := func() float64 { return math.Pow(10, []float64{-90, -20, -9, 9, 20, 90}[r.IntN(6)]) }
	scale, at := []float64{1, 1, 1, 1e-170, 1e-30, 1e80}[r.IntN(6)], geom.Point{}
	for range 1 + r.IntN(3) {
		c := r.Curve(1+r.IntN(3), 4).Open().Transform(geom.Scaling(scale, scale, 0))
		for _, list := range [][]float64{c.Weights, c.Intervals} {
			if list != nil && r.Chance(3) {
				list[r.IntN(len(list))] = extreme()
			}
		}
		for i, factor := range c.Conics {
			if factor != 1 && r.Chance(2) {
				c.Conics[i] = extreme()
			}
		}
		for i := range c.Points[1:] {
			if r.Chance(4) {
				c.Points[i+1] = c.Points[i]
			}
		}
		c = c.Transform(geom.Translation(at.Sub(c.Points[0])))
		chain, at = append(chain, c), c.Points[len(c.Points)-1]
	}
	return chain
}

func asJSON(t *testing.T, d *formats.Drawing) string {
	t.Helper()
	var text bytes.Buffer
	sample.Must(convert.Builtin().Known("mdspline").Writer.Write(t.Context(), &text, d, formats.WriteOptions{}))
	return text.String()
}

var operations = []convert.Operation{
	nil, convert.Merge{KeepCorners: true}, convert.Merge{Continuity: md.C1}, convert.Merge{AsBSpline: true}, convert.Merge{},
	convert.Elevate{By: 1}, convert.Subdivide{Levels: 1}, convert.Refine{At: []float64{0.3}}, convert.Reduce{}, convert.Reduce{Degree: 1}, nil,
}

func TestNoNaNReachesAFileOrAReport(t *testing.T) {
	r, written := sample.New(4), 0
	const cases = 330
	for i := range cases {
		source := asJSON(t, &formats.Drawing{Shapes: []formats.Shape{{Curves: hostileChain(r)}}})
		o := options{To: []string{"mdspline", "dxf", "svg", "bezier", "bspline"}[i%5], Operation: operations[i%len(operations)]}
		if i%3 > 0 {
			o.Tolerance = formats.Length{Value: 1, Percent: true}
		}
		var out bytes.Buffer
		report, err := convert.Stream(t.Context(), strings.NewReader(source), &out, o)
		if err != nil {
			continue
		}
		written++
		_, _, err = convert.Load(t.Context(), "-", options{Stdin: bytes.NewReader(out.Bytes()), Strict: o.To != "dxf"})
		if _, encoding := json.Marshal(report); errors.Join(err, encoding) != nil || strings.Contains(out.String(), "NaN") || strings.Contains(out.String(), "Inf") {
			t.Errorf("case %d, %T to %s: %v, %v\n%s", i, o.Operation, o.To, err, encoding, source)
		}
	}
	if written < cases/2 {
		t.Errorf("only %d of %d were written", written, cases)
	}
}

// endsSoon is a context that ends when it has been asked fifty times.
type endsSoon struct {
	context.Context
	asked atomic.Int64
}

func (c *endsSoon) Err() error {
	if c.asked.Add(1) > 50 {
		return context.Canceled
	}
	return nil
}

func TestOperationsStopInTheMiddleOfOneCurve(t *testing.T) {
	var chain []md.Curve
	for i := range 300 {
		x := 3 * float64(i)
		chain = append(chain, md.Curve{Degrees: []int{3}, Points: []geom.Point{{X: x}, {X: x + 1, Y: 1}, {X: x + 2, Y: -1.01}, {X: x + 3}}})
	}
	long, _, _ := md.Merge(chain, md.C1, false)
	for _, operation := range []convert.Operation{operations[1], operations[2], operations[3], operations[4], convert.Reduce{}, convert.Reduce{Degree: 1}} {
		d := &formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{long.Clone()}}}}
		if _, merges := operation.(convert.Merge); merges {
			d.Shapes[0].Curves = long.Cut(func(int) bool { return true })
		}
		if _, err := convert.Drawing(&endsSoon{Context: t.Context()}, d, options{Operation: operation}); !errors.Is(err, context.Canceled) {
			t.Errorf("%+v: %v", operation, err)
		}
	}
}
