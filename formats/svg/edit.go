package svg

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Document edits one SVG file in place. As a reader it gives the file's selected paths, at true
// size. As a writer it then gives the same file again, byte for byte, but for those paths' data.
type Document struct {
	writer
	ids     map[string]bool // and whether each was found
	source  source
	targets []target
}

// target is a path's data in the file.
type target struct {
	from, to int
	toUser   geom.Transform
	curves   []md.Curve
}

// NewDocument selects the paths that have, or lie in a group that has, one of the ids; all, if there are none.
func NewDocument(ids ...string) *Document {
	d := &Document{ids: map[string]bool{}}
	for _, id := range ids {
		d.ids[id] = false
	}
	return d
}

func (d *Document) selects(id string) bool {
	_, ok := d.ids[id]
	if ok {
		d.ids[id] = true
	}
	return ok
}

// admits records a selected shape if its data can be replaced without loss.
func (d *Document) admits(r *reading, e *styled, s *state, whole bool) bool {
	n := e.node
	if e.kind != pathElement {
		r.Notes.Add(formats.Info, "shape that is no path, left as it is", 1)
		return false
	}
	if e.cssData {
		r.Notes.Add(formats.Info, "path whose data is set by CSS, left as it is", 1)
		return false
	}
	var t target
	name, value, at := r.attribute(int(r.nodes[n].attributes))
	for ; string(name) != "d"; name, value, at = r.attribute(at) {
	}
	var plainStart, plainEnd, invertible bool
	t.from, plainStart = r.entities.original(at - 2 - len(value))
	t.to, plainEnd = r.entities.original(at - 1)
	t.from++
	t.toUser, invertible = s.transform.Inverse()
	switch {
	case s.hasMarkers():
		r.Notes.Add(formats.Info, "path with markers at its nodes, left as it is", 1)
	case s.generated:
		r.note(formats.Warning, "path that Inkscape generates, as for a path effect, left as it is (use Object to Path first)", n, e.values[keyID])
	case !whole || !plainStart || !plainEnd || !invertible:
		r.Notes.Add(formats.Info, "path with dots, errors, entities or no area, left as it is", 1)
	default:
		d.targets = append(d.targets, t)
		return true
	}
	return false
}

// Read implements formats.Reader.
func (d *Document) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (drawing *formats.Drawing, err error) {
	if d.source, err = load(input, options.Notes); err != nil {
		return nil, err
	}
	d.targets, options.Hidden = nil, true
	if drawing, err = read(ctx, d.source, options, d); err != nil {
		return nil, err
	}
	var missing []string
	for id, found := range d.ids {
		if !found {
			missing = append(missing, id)
		}
	}
	if slices.Sort(missing); len(missing) > 0 {
		return nil, fmt.Errorf("no drawn element has the id %q", missing[0])
	}
	for i, s := range drawing.Shapes {
		d.targets[i].curves = slices.Clone(s.Curves)
	}
	return drawing, nil
}

// Write implements formats.Writer, for the drawing that Read gave, with the same shapes in the same order.
func (d *Document) Write(_ context.Context, out io.Writer, drawing *formats.Drawing, options formats.WriteOptions) (deviation float64, err error) {
	if len(drawing.Shapes) != len(d.targets) {
		return 0, errors.New("the drawing no longer has the document's paths")
	}
	var edited []byte
	at, noise := 0, digits.Noise(drawing.Bounds())
	for i, t := range d.targets {
		curves := drawing.Shapes[i].Curves
		if reflect.DeepEqual(curves, t.curves) {
			continue
		}
		// An error in user space grows by at most this on the way to the drawing.
		toDrawing, _ := t.toUser.Inverse()
		stretch := stretchOf(toDrawing)
		paths := pathEncoder{toUser: t.toUser, slack: options.Slack / stretch, noise: noise / stretch}
		edited, at = append(edited, d.source.text[at:t.from]...), t.to
		edited = paths.appendPath(edited, curves, true)
		deviation = max(deviation, paths.deviation*stretch)
	}
	if edited = append(edited, d.source.text[at:]...); d.source.encoding != nil {
		if edited, err = d.source.encoding.NewEncoder().Bytes(edited); err != nil {
			return 0, err
		}
	}
	if d.source.compressed {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		_, err = z.Write(edited)
		if err = errors.Join(err, z.Close()); err != nil {
			return 0, err
		}
		edited = packed.Bytes()
	}
	_, err = out.Write(edited)
	return deviation, err
}
