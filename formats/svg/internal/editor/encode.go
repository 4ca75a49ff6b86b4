package editor

import (
	"bytes"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/svg/internal/pathwriter"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// dataAttribute returns the offsets in the expanded text of the name of a shape's d or points, and of its value.
func dataAttribute(d *xmltree.Document, n int32) (name, from, to int) {
	wanted := "points"
	if d.Nodes[n].Kind == xmltree.Path {
		wanted = "d"
	}
	return attributeNamed(d, n, wanted)
}

// attributeNamed is dataAttribute for any that the element has.
func attributeNamed(d *xmltree.Document, n int32, wanted string) (name, from, to int) {
	for at := int(d.Nodes[n].Attributes); ; {
		name = d.SkipSpace(at)
		found, value, next := d.Attribute(at)
		if found == nil || string(found) == wanted {
			return name, next - 1 - len(value), next - 1
		}
		at = next
	}
}

// dataRange returns where the value of a shape's d or points lies in the file. Plain is false if an entity holds one of
// its quotes.
func dataRange(d *xmltree.Document, n int32) (from, to int, plain bool) {
	_, from, to = dataAttribute(d, n)
	from, plainStart := d.OriginalOffset(from - 1)
	to, plainEnd := d.OriginalOffset(to)
	return from + 1, to, plainStart && plainEnd && to > from
}

// mayBecomePath reports whether a shape is a path, or could be renamed to one without any effect on the document.
func (e *Editor) mayBecomePath(n int32) bool {
	if e.document.Nodes[n].Kind == xmltree.Path {
		return true
	}
	_, _, plain := e.document.ElementRange(n)
	return plain && !e.ties.namesMatter && e.document.Lookup(n, "d") == nil
}

// gridCache holds the last grid, since the next shape usually has the same one.
type gridCache struct {
	transform geom.Transform
	step      float64
	grid      *compact.Grid
}

// Narrow implements edit.Document. The grid is the decimals of the shape's user space.
func (e *Editor) Narrow(at edit.Ref, _ bool, _ md.Curve, options compact.Options) compact.Options {
	const widest = 1.1 // tolerances
	own := e.members[at.Space][at.Item]
	if !e.mayBecomePath(own.node) {
		options.MaxDegree = 1
	}
	step := math.Pow10(int(math.Floor(math.Log10(widest * options.Tolerance / pathwriter.LargestScale(own.transform)))))
	if c := &e.grids; c.transform != own.transform || c.step != step {
		*c = gridCache{transform: own.transform, step: step}
		toUser, _ := own.transform.Inverse() // A shape whose transform has no inverse is never changed.
		if _, ok := toUser.Inverse(); ok && step > 1e-300 && step < 1e300 {
			c.grid = &compact.Grid{Frame: toUser, Steps: []float64{step, step / 10, step / 100}, Radii: true, Shorthands: true}
		}
	}
	options.Grid = e.grids.grid
	return options
}

// Encode implements edit.Document.
func (e *Editor) Encode(change edit.Change) (r edit.Replacement, ok bool) {
	own := e.members[change.Space][change.Item]
	d := e.document
	if len(change.Curves) == 0 {
		r.From, r.To, ok = d.ElementRange(own.node)
		return r, ok
	}
	hull := geom.BoxOf(own.transform.Origin)
	for _, c := range change.Curves {
		hull = hull.Union(geom.BoxOf(c.Points...))
	}
	toUser, _ := own.transform.Inverse()
	stretch := pathwriter.LargestScale(own.transform) // the most that an error in user space grows on the way to the drawing
	noise := digits.Noise(hull)
	paths := pathwriter.Encoder{ToUser: toUser, Slack: max(change.Slack-2*noise, 0) / stretch, Noise: noise * pathwriter.LargestScale(toUser)}
	r.From, r.To, _ = dataRange(d, own.node)
	kind := d.Nodes[own.node].Kind
	first := &change.Curves[0]
	const keepStarts = true
	switch {
	case kind == xmltree.Path:
		r.Text = paths.AppendPath(nil, change.Curves, keepStarts)
		if change.Split || r.Growth() < 0 { // The room that this saves is no reason to change a path.
			r = e.withoutNodeTypes(own.node, r)
		}
	case len(change.Curves) == 1 && first.Degree() == 1 && first.Closed == (kind == xmltree.Polygon):
		r.Text = paths.AppendPoints(nil, *first)
	case e.mayBecomePath(own.node):
		r = e.asPath(own.node, paths.AppendPath(nil, change.Curves, keepStarts))
	default:
		return r, false
	}
	r.Deviation = paths.Deviation*stretch + 2*noise
	return r, own.box == nil || own.keepsBox(change.Curves, toUser, paths.Deviation, change.Tolerance/stretch)
}

// withoutNodeTypes widens the replacement of a path's data, so that it drops Inkscape's letter for each of the old nodes.
// Inkscape then tells the kinds of the new ones from their handles.
func (e *Editor) withoutNodeTypes(n int32, r edit.Replacement) edit.Replacement {
	const nodeTypes = "sodipodi:nodetypes"
	d := e.document
	if _, _, plain := d.ElementRange(n); !plain || d.Lookup(n, nodeTypes) == nil {
		return r
	}
	_, dataFrom, dataTo := dataAttribute(d, n)
	from, _, to := attributeNamed(d, n, nodeTypes)
	from, to = from-1, to+1 // with a space before it, and its last quote
	if from < dataFrom {
		r.From -= dataFrom - from
		r.Text = slices.Concat(d.Source[to:dataFrom], r.Text)
	} else {
		r.To += to - dataTo
		r.Text = slices.Concat(r.Text, d.Source[dataTo:from])
	}
	return r
}

// asPath returns the replacement of a polyline or a polygon by a path, with its other attributes unchanged.
func (e *Editor) asPath(n int32, data []byte) (r edit.Replacement) {
	d := e.document
	r.From, r.To, _ = d.ElementRange(n)
	name, from, to := dataAttribute(d, n)
	tag := d.Name(n)
	end := int(d.Nodes[n].Name) - 1 + r.To - r.From
	renamed := slices.Concat(tag[:len(tag)-len(d.LocalName(n))], []byte("path"))
	tail := d.Source[to:end]
	if open, closes := bytes.CutSuffix(tail, slices.Concat([]byte("</"), tag, []byte(">"))); closes {
		tail = slices.Concat(open, []byte("</"), renamed, []byte(">"))
	}
	r.Text = slices.Concat([]byte("<"), renamed, d.Source[d.Nodes[n].Attributes:name], []byte("d"), d.Source[name+len("points"):from], data, tail)
	return r
}
