package cases_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// short shows a number to four decimals, so that a case does not depend on the last digits.
func short(x float64) string { return strconv.FormatFloat(math.Round(x*1e4)/1e4+0, 'f', -1, 64) }

// records prints a DXF's records of the named kinds, or else its entities, one to a line and
// without handles. It shares no code with the reader. The header's variables are records too.
func records(ts *testscript.TestScript, negated bool, arguments []string) {
	if negated || len(arguments) == 0 {
		ts.Fatalf("usage: records FILE [KIND...]")
	}
	kinds, section, shown := arguments[1:], "", false
	var out strings.Builder
	for pair := range slices.Chunk(strings.Split(strings.TrimSuffix(ts.ReadFile(arguments[0]), "\n"), "\n"), 2) {
		code, value := strings.TrimSpace(pair[0]), strings.TrimSuffix(pair[1], "\r")
		switch {
		case code == "0" || code == "9":
			if value == "ENDSEC" {
				section = ""
			}
			if shown = slices.Contains(kinds, value) || len(kinds) == 0 && section == "ENTITIES"; shown {
				out.WriteString("\n" + value)
			}
		case code == "2" && section == "":
			section = value
		case shown && !slices.Contains([]string{"5", "100", "330", "390"}, code):
			if number, err := strconv.ParseFloat(value, 64); err == nil && strings.Contains(value, ".") {
				value = short(number)
			}
			out.WriteString("|" + code + " " + value)
		}
	}
	_, err := fmt.Fprintln(ts.Stdout(), strings.TrimPrefix(out.String(), "\n"))
	ts.Check(err)
}

// shapes prints a drawing as it is read: its unit, and then a line for each shape.
func shapes(ts *testscript.TestScript, negated bool, arguments []string) {
	if negated || len(arguments) != 1 {
		ts.Fatalf("usage: shapes FILE")
	}
	d, _, err := convert.Load(context.Background(), ts.MkAbs(arguments[0]), convert.Options{})
	ts.Check(err)
	lines := []string{fmt.Sprintf("units %q", d.Units)}
	for _, s := range d.Shapes {
		var words []string
		if s.Layer != "" {
			words = append(words, strconv.Quote(s.Layer))
		}
		for _, c := range s.Curves {
			words = append(words, describeCurve(c))
		}
		words = append(words, describeStyle(s.Style)...)
		lines = append(lines, strings.Join(append(words, describeGroups(s.Group)...), " "))
	}
	_, err = fmt.Fprintln(ts.Stdout(), strings.Join(lines, "\n"))
	ts.Check(err)
}

func describePoint(p geom.Point) string {
	if p.Z != 0 {
		return short(p.X) + "," + short(p.Y) + "," + short(p.Z)
	}
	return short(p.X) + "," + short(p.Y)
}

func describeCurve(c md.Curve) string {
	if formats.IsDot(c) {
		return "dot(" + describePoint(c.Points[0]) + ")"
	}
	kind, box := "open", c.Bounds()
	if c.Closed {
		kind = "closed"
	}
	return fmt.Sprintf("%s(%s to %s)", kind, describePoint(box.Min), describePoint(box.Max))
}

func describeGradient(g *formats.Gradient) string {
	from, to := g.Line()
	text := "linear(" + describePoint(from) + " to " + describePoint(to)
	if t := g.Transform; g.Radial {
		text = fmt.Sprintf("radial(%s axes %s %s focus %s radius %s",
			describePoint(t.Origin), describePoint(t.X), describePoint(t.Y), describePoint(t.Apply(g.Focus)), short(g.FocalRadius))
	}
	for _, s := range g.Stops {
		text += fmt.Sprintf(" %s:%s/%s", short(s.Offset), s.Color, short(s.Opacity))
	}
	return strings.TrimSpace(text+" "+string(g.Spread)) + ")"
}

func describeGroups(innermost *formats.Group) (words []string) {
	for _, g := range innermost.Path() {
		words = append(words, fmt.Sprintf("group(%q %q %s)", g.ID, g.Title, short(1-g.Transparency)))
	}
	return words
}

func describeStyle(s *formats.Style) (words []string) {
	if s == nil {
		return nil
	}
	add := func(present bool, name, value string) {
		if present {
			words = append(words, strings.TrimSuffix(name+"="+value, "="))
		}
	}
	for i, paint := range []formats.Paint{s.Fill, s.Stroke} {
		name := []string{"fill", "stroke"}[i]
		add(paint.Opacity > 0, name, paint.Color.String())
		add(paint.Opacity > 0 && paint.Opacity < 1, name+"-opacity", short(paint.Opacity))
		add(paint.Opacity > 0 && paint.Current, name+"-current", "")
		if paint.Gradient != nil {
			add(true, name+"-gradient", describeGradient(paint.Gradient))
		}
	}
	var dashes []string
	for _, length := range s.Dashes {
		dashes = append(dashes, short(length))
	}
	add(s.Transparency > 0, "opacity", short(1-s.Transparency))
	add(s.Width > 0, "width", short(s.Width))
	add(s.NonScaling, "non-scaling", "")
	add(s.Cap != "", "cap", s.Cap)
	add(dashes != nil, "dashes", strings.Join(dashes, ","))
	add(s.DashOffset != 0, "offset", short(s.DashOffset))
	return words
}
