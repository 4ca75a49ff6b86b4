package write

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
)

// target has the names that differ between filling and stroking.
type target struct{ rgb, space, paint, opacity, overprint string }

var (
	filling  = target{"rg", "cs", "scn", "ca", "op"}
	stroking = target{"RG", "CS", "SCN", "CA", "OP"}
)

func (w *writer) setParameters(entries string) string {
	return w.name("ExtGState", w.add("<<%s>>", entries)) + " gs "
}

func (w *writer) setOpacity(key string, opacity float64) string {
	if opacity == 1 {
		return ""
	}
	return w.setParameters("/" + key + " " + numbers(opacity))
}

func components(c formats.Color) string {
	return numbers(float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
}

// setInk returns the operators that choose a paint for a shape.
func (w *writer) setInk(t target, paint formats.Paint, opacity float64, shape formats.Shape) string {
	switch {
	case strings.EqualFold(shape.Layer, colour.CutContour):
		// It is shown in magenta, and overprints so that it leaves no white line in the artwork under it.
		const magenta = "<</FunctionType 2/Domain[0 1]/C0[0 0 0 0]/C1[0 1 0 0]/N 1>>"
		space := w.name("ColorSpace", w.add("[/Separation/%s/DeviceCMYK%s]", colour.CutContour, magenta))
		return fmt.Sprintf("%s%s %s 1 %s ", w.setParameters("/"+t.overprint+" true/OPM 1"), space, t.space, t.paint)
	case paint.Gradient != nil:
		if g := paint.Gradient.Transformed(w.toPage); g != nil {
			return w.setGradient(t, g, opacity, w.boxOf(shape))
		}
	}
	return w.setOpacity(t.opacity, paint.Opacity*opacity) + components(paint.Color) + " " + t.rgb + " "
}

var styleNumbers = map[string]int{"round": 1, "square": 2, "bevel": 2}

func (w *writer) setPen(style formats.Style, curves []md.Curve) string {
	width := style.Width * w.scale
	if style.Width == 0 {
		width = w.hairline
	}
	if style.Width == 0 && slices.ContainsFunc(curves, formats.IsDot) { // A dot with butt ends draws nothing.
		style.Cap = "round"
	}
	limit := numbers(max(cmp.Or(style.MiterLimit, 4), 1))
	operators := fmt.Sprintf("%s w %d J %d j %s M", numbers(width), styleNumbers[style.Cap], styleNumbers[style.Join], limit)
	if !style.Dashed() {
		return operators
	}
	var lengths []float64
	period := 0.0
	for _, length := range style.Dashes {
		lengths = append(lengths, length*w.scale)
		period += 2 * length * w.scale // An odd list repeats only after two rounds.
	}
	phase := math.Mod(math.Mod(style.DashOffset*w.scale, period)+period, period) // PDF has no negative one.
	return fmt.Sprintf("%s [%s] %s d", operators, numbers(lengths...), numbers(phase))
}
