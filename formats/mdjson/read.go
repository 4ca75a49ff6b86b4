package mdjson

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/text"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/bspline"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

type reader struct{}

// document is a file being read.
type document struct {
	*decoder
	formats.Drawing
	dialect dialect
	version int
	style   *formats.Style // the last, which the next shape often shares
	// invalid is the first curve that breaks this version's rules. It waits for the end of the
	// file, where a later version may yet explain it.
	invalid error

	gradients    gradients.Pool
	groups       map[int]*formats.Group // by index
	listedGroups int
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, r io.Reader, _ formats.ReadOptions) (*formats.Drawing, error) {
	input, _ := text.NewReader(r)
	d := document{decoder: newDecoder(input), groups: map[int]*formats.Group{}}
	hasShapes := false
	d.object(func(key string) bool {
		switch key {
		case "format":
			d.dialect = dialect(d.string())
		case "version":
			if d.version = d.integer(); d.version > version {
				d.err = fmt.Errorf("the file is of version %d, but this mdspline reads up to version %d: upgrade mdspline", d.version, version)
			}
		case "units":
			var err error
			d.Units, err = formats.ParseUnit(d.string())
			d.fail(err)
		case "measurement":
			d.Measurement = formats.Measurement(d.string())
		case "lineTypes":
			d.LineTypes = list(d.decoder, d.readLineType)
		case "lineTypeScale":
			d.LineTypeScale = d.number()
		case "page":
			d.readPage()
		case "layers":
			d.Layers = list(d.decoder, d.readLayer)
		case "groups":
			d.array(d.readGroup)
		case "shapes":
			hasShapes = true
			d.array(func() {
				d.Shapes = append(d.Shapes, d.readShape())
				d.fail(ctx.Err())
			})
		default:
			return false
		}
		return true
	})
	if _, err := d.json.ReadToken(); !errors.Is(err, io.EOF) {
		d.fail(errors.New("there is more after the end of the document"))
	}
	switch {
	case d.err != nil:
		return nil, d.err
	case !slices.Contains([]dialect{native, beziers, bsplines}, d.dialect):
		return nil, fmt.Errorf(`this is JSON, but not mdspline's: its "format" is %q, not %q, %q or %q`, d.dialect, native, beziers, bsplines)
	case d.version < 1:
		return nil, errors.New(`"version" is missing or below 1`)
	case !hasShapes:
		return nil, errors.New(`"shapes" is missing`)
	case d.invalid != nil:
		return nil, d.invalid
	}
	d.Native = d.dialect == native
	return &d.Drawing, cmp.Or(d.checkGroups(), d.Validate())
}

func (d *document) readPage() {
	if v := list(d.decoder, d.number); len(v) == 4 {
		d.Page = &geom.Box{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[2], v[3])}
	} else {
		d.fail(errors.New("a page is four numbers: left, bottom, right, top"))
	}
}

func (d *document) readShape() (shape formats.Shape) {
	hasCurves := false
	d.object(func(key string) bool {
		switch key {
		case "id":
			shape.ID = d.string()
		case "layer":
			shape.Layer = d.string()
		case "group":
			shape.Group = d.groupAt(d.integer())
		case "style":
			if style := d.readStyle(); !reflect.DeepEqual(style, d.style) {
				d.style = style
			}
			shape.Style = d.style
		case "curves":
			shape.Curves, hasCurves = list(d.decoder, d.readCurve), true
		default:
			return false
		}
		return true
	})
	if !hasCurves {
		d.reject(errors.New(`"curves" is missing`))
	}
	return shape
}

func (d *document) reject(err error) {
	if err != nil && d.err == nil && d.invalid == nil {
		d.fail(err)
		d.invalid, d.err = d.err, nil
	}
}

func (d *document) readCurve() md.Curve { return d.readCurveOrEdge(false) }

func (d *document) readCurveOrEdge(isEdge bool) (c md.Curve) {
	var other otherForm
	d.object(func(key string) bool {
		switch key {
		case "closed":
			c.Closed = d.bool()
		case "degrees":
			c.Degrees = list(d.decoder, d.integer)
		case "intervals":
			c.Intervals = list(d.decoder, d.number)
		case "shared":
			c.Shared = list(d.decoder, d.integer)
		case "points":
			c.Points = list(d.decoder, d.point)
		case "weights":
			c.Weights = list(d.decoder, d.number)
		case "conics":
			c.Conics = list(d.decoder, d.number)
		case "edges", "segments", "degree", "knots":
			if d.dialect == native || c.Degrees != nil || isEdge && key == "edges" {
				return false
			}
			d.readOtherForm(key, &other)
		default:
			return false
		}
		return true
	})
	var err error
	switch {
	case d.err != nil || d.invalid != nil:
	case c.Degrees != nil:
		err = c.Validate()
	case other.err != nil:
		err = other.err
	case other.edges != nil:
		c, err = fromEdges(other.edges, c.Closed)
	case other.path.Pieces != nil:
		c, err = fromSegments(other.path, c.Closed)
	case other.spline.Knots != nil:
		other.spline.Points, other.spline.Weights = c.Points, c.Weights
		c, err = fromBSpline(other.spline, c.Closed)
	default:
		err = errors.New(`the curve has no segments: "degrees", or in the other formats "segments", "knots" or "edges", is missing`)
	}
	d.reject(err)
	return c
}

// otherForm is a curve as the Bézier and B-spline formats store it.
type otherForm struct {
	path   bezier.Path
	spline bspline.Curve
	edges  []md.Curve
	err    error
}

func (d *document) readOtherForm(key string, other *otherForm) {
	if d.dialect == "" {
		// The format comes later. If it is .mdspline, this key is an unknown one and may hold anything.
		raw, err := d.json.ReadValue()
		d.fail(err)
		apart := document{decoder: newDecoder(bytes.NewReader(raw)), dialect: bsplines}
		apart.readOtherForm(key, other)
		if err := cmp.Or(apart.err, apart.invalid); err != nil {
			other.err = fmt.Errorf("within %q, %w", key, err)
		}
		return
	}
	switch key {
	case "edges":
		other.edges = list(d.decoder, func() md.Curve { return d.readCurveOrEdge(true) })
	case "degree":
		other.spline.Degree = d.integer()
	case "knots":
		other.spline.Knots = list(d.decoder, d.number)
	case "segments":
		other.path.Pieces = list(d.decoder, func() (piece bezier.Curve) {
			d.object(func(key string) bool {
				switch key {
				case "points":
					piece.Points = list(d.decoder, d.point)
				case "weights":
					piece.Weights = list(d.decoder, d.number)
				default:
					return false
				}
				return true
			})
			return piece
		})
	}
}

var errNotClosed = errors.New("the curve is marked closed, but does not end where it starts")

func fromSegments(path bezier.Path, closed bool) (md.Curve, error) {
	if err := path.Validate(); err != nil {
		return md.Curve{}, err
	}
	if closed && !path.Closed() {
		return md.Curve{}, errNotClosed
	}
	var b md.Builder
	for _, piece := range path.Pieces {
		b.AppendPiece(piece)
	}
	c := b.Curve(closed)
	return c, c.Validate()
}

// fromEdges allows the small gaps that CAD kernels leave between edges.
func fromEdges(edges []md.Curve, closed bool) (md.Curve, error) {
	box := geom.EmptyBox()
	for i, edge := range edges {
		edges[i], box = edge.Open(), box.Union(geom.BoxOf(edge.Points...))
	}
	var b md.Builder
	for i, edge := range edges {
		gap := edge.Points[len(edge.Points)-1].Dist(edges[(i+1)%len(edges)].Points[0])
		if b.Append(edge); gap > 1e-7*box.Diagonal() && (closed || i+1 < len(edges)) {
			return md.Curve{}, fmt.Errorf("edge %d ends %g away from the start of the next", i, gap)
		}
	}
	c := b.Curve(closed)
	return c, c.Validate()
}

func fromBSpline(b bspline.Curve, closed bool) (md.Curve, error) {
	c, err := md.FromBSplineAsIs(b)
	switch {
	case err != nil || c.Closed == closed:
		return c, err
	case closed && len(c.Points) == 2 && c.Points[0] == c.Points[1]:
		return md.Curve{Closed: true, Degrees: c.Degrees, Points: c.Points[:1]}, nil
	case closed:
		return c, errNotClosed
	}
	return c.Open(), nil
}
