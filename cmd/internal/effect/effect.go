// Package effect runs a conversion on the selection in an Inkscape document, and puts the result back in its place.
package effect

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"regexp"
	"slices"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Job is a document and what is selected in it.
type Job struct {
	Document []byte
	IDs      []string
	Options  convert.Options
}

// Replace returns the document with the selection converted. It fails rather than lose anything that is selected.
func (j Job) Replace(ctx context.Context) ([]byte, []formats.Note, error) {
	j.Options.Strict = true
	return j.redraw(ctx, true, nil)
}

// AddCutLine returns the document with the selection's conversion on top of it, as a line without a fill.
func (j Job) AddCutLine(ctx context.Context) ([]byte, []formats.Note, error) {
	const width = 0.1 // mm
	return j.redraw(ctx, false, func(d *formats.Drawing) {
		line := &formats.Style{Stroke: formats.Solid(formats.Color{R: 255, B: 255}), Width: width / d.Units.Millimetres()}
		for i := range d.Shapes {
			d.Shapes[i].Style = line
		}
	})
}

func (j Job) selection() (*document, []*element, error) {
	d, err := parse(j.Document)
	if err != nil {
		return nil, nil, err
	}
	selected := d.selected(j.IDs)
	if selected == nil {
		return nil, nil, errors.New("nothing is selected")
	}
	return d, selected, nil
}

func (j Job) redraw(ctx context.Context, replaces bool, restyle func(*formats.Drawing)) ([]byte, []formats.Note, error) {
	d, selected, err := j.selection()
	if err != nil {
		return nil, nil, err
	}
	// The result takes in the opacity and the clips of the groups around, so it goes into none but a layer.
	top := selected[len(selected)-1]
	for top.parent != d.root && top.parent.attribute("groupmode") != "layer" {
		top = top.parent
	}
	// That layer will fade the result, which must therefore not take in the layer's opacity too.
	source := d.changed(append(d.hidingAllBut(selected), d.unfadingAround(top)...)...)
	j.Options.From, j.Options.StreamName = "svg", "the selection"
	r, err := converted(ctx, source, j.Options)
	if err != nil {
		return nil, nil, err
	}
	if len(r.drawing.Shapes) == 0 {
		return nil, nil, errors.New("nothing would be left of the selection")
	}
	if restyle != nil {
		restyle(r.drawing)
	}
	toUser, err := d.userSpaceBeside(ctx, top, r.drawing.Units)
	if err != nil {
		return nil, nil, err
	}
	group, err := r.asGroup(ctx, toUser, d.unusedID("mdspline"), "")
	changes := []change{{top.to, top.to, group}}
	for i := 0; replaces && i < len(selected); i++ {
		changes = append(changes, d.removing(selected[i]))
	}
	return d.changed(changes...), r.notes, err
}

// result is a conversion's, before it is written.
type result struct {
	drawing *formats.Drawing
	notes   []formats.Note
	slack   float64 // the part of the tolerance that is left for rounding digits
}

// keeper is an output that asks for the curves that suit SVG, and keeps them in a result.
type keeper struct{ *result }

func (keeper) Capabilities(map[string]string) (formats.Capabilities, error) {
	c, err := svg.Format().Writer.Capabilities(nil)
	c.Grid = nil // The numbers are written in another space.
	return c, err
}

func (k keeper) Write(_ context.Context, _ io.Writer, d *formats.Drawing, _ formats.WriteOptions) (float64, error) {
	k.drawing = d
	return 0, nil
}

func converted(ctx context.Context, input []byte, o convert.Options) (result, error) {
	const forDigits = 0.03 // of the tolerance
	var r result
	inMemory := formats.Format{Name: fmt.Sprintf("effect-%p", &r), Writer: keeper{&r}}
	o.Registry.Add(inMemory)
	o.Tolerance.Value *= 1 - forDigits
	o.To, o.Stdin, o.Stdout = inMemory.Name, bytes.NewReader(input), new(bytes.Buffer)
	report, err := convert.File(ctx, "-", "-", o)
	if err != nil {
		return r, err
	}
	r.notes, r.slack = report.Notes, forDigits*report.Tolerance
	return r, nil
}

// userSpaceBeside returns the map from the drawing's coordinates, in a unit, to those of an element's parent. The reader
// knows every rule of the page and of transforms, so it is shown a triangle there.
func (d *document) userSpaceBeside(ctx context.Context, e *element, unit formats.Unit) (geom.Transform, error) {
	const side = 1000
	probe := change{e.from, e.to, fmt.Sprintf(`<path d="M0 0H%d L0 %[1]dz" style="fill:#000;stroke:none"/>`, side)}
	text := d.changed(append(d.hidingAllBut([]*element{e}), probe)...)
	seen, err := svg.Format().Reader.Read(ctx, bytes.NewReader(text), formats.ReadOptions{Hidden: true})
	if err != nil {
		return geom.Transform{}, err
	}
	if len(seen.Shapes) > 0 {
		scale := seen.Units.Millimetres() / unit.Millimetres()
		p := seen.Shapes[0].Curves[0].Transform(geom.Scaling(scale, scale, 1)).Points
		toDrawing := geom.Transform{Origin: p[0], X: p[1].Sub(p[0]).Scale(1.0 / side), Y: p[2].Sub(p[0]).Scale(1.0 / side), Z: geom.Point{Z: 1}}
		if toUser, ok := toDrawing.Inverse(); ok {
			return toUser, nil
		}
	}
	return geom.Transform{}, errors.New("the selection's layer is scaled to nothing")
}

var ownIDs = regexp.MustCompile(`( id="|url\(#|href="#)`)

// asGroup writes a result in some user space, as a group with an id and perhaps a transform.
func (r result) asGroup(ctx context.Context, toUser geom.Transform, id, transform string) (string, error) {
	// The writer measures from the top left of the page, with y down.
	d := r.drawing.Transform(toUser.Then(geom.Scaling(1, -1, 1)))
	d.Units, d.Page = formats.Pixel, &geom.Box{Min: geom.Pt(0, -1), Max: geom.Pt(1, 0)}
	d.Shapes = slices.Clone(d.Shapes)
	for i := range d.Shapes {
		s := &d.Shapes[i]
		s.Layer, s.ID = "", ""
		if s.Style == nil || s.OwnTransparency() == s.Style.Transparency { // Its groups are then only names.
			s.Group = nil
		}
	}
	var file bytes.Buffer
	options := formats.WriteOptions{Slack: r.slack * min(toUser.X.Len(), toUser.Y.Len()), KeepUnits: true}
	if _, err := svg.Format().Writer.Write(ctx, &file, d, options); err != nil {
		return "", err
	}
	_, content, _ := bytes.Cut(bytes.TrimSuffix(file.Bytes(), []byte("</svg>\n")), []byte(">"))
	content = ownIDs.ReplaceAll(content, []byte("${1}"+id+"-"))
	if transform != "" {
		transform = ` transform="` + html.EscapeString(transform) + `"`
	}
	// The writer leaves out what has its initial value, which the layer's own style must not replace.
	const initial = "fill:#000;fill-opacity:1;fill-rule:nonzero;stroke:none;stroke-width:1;stroke-opacity:1;stroke-dasharray:none;" +
		"stroke-linecap:butt;stroke-linejoin:miter"
	return fmt.Sprintf(`<g id="%s"%s style="%s">%s</g>`, id, transform, initial, content), nil
}
