package formats

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Clip is a window through which shapes are seen. Its own shapes are painted in order, and it is open where the last that
// covers a point is not black. Styles may share one.
type Clip struct {
	shapes []Shape
	bounds geom.Box
	styles map[*Style]*Style // that it has been attached to, and what they became
}

// NewClip returns the window that some shapes paint. It keeps the list.
func NewClip(shapes []Shape) *Clip {
	c := &Clip{shapes: shapes, bounds: geom.EmptyBox(), styles: map[*Style]*Style{}}
	for _, s := range shapes {
		c.bounds = c.bounds.Union(s.Style.limit(md.Bounds(s.Curves).Padded(s.Style.Reach())))
	}
	return c
}

var (
	opening       = &Style{Fill: Solid(Color{R: 255, G: 255, B: 255})}
	blackHairline = Style{Stroke: Solid(Color{})}
)

// Window returns a shape that opens a polygon in a clip.
func Window(corners ...geom.Point) Shape {
	return Shape{Style: opening, Curves: []md.Curve{md.Polygon(corners...)}}
}

// Attach adds the clip to the styles of some shapes. Those that shared a style still do.
func (c *Clip) Attach(shapes []Shape) {
	for i, s := range shapes {
		if c.styles[s.Style] == nil {
			style := *cmp.Or(s.Style, &blackHairline)
			style.Clips = append(slices.Clip(style.Clips), c)
			c.styles[s.Style] = &style
		}
		shapes[i].Style = c.styles[s.Style]
	}
}

// SeenBounds returns a box around what its clips leave of a shape's curves.
func (s Shape) SeenBounds() geom.Box { return s.Style.limit(md.Bounds(s.Curves)) }

// SeenBounds returns a box around what their clips leave of the curves. Without clips, it is Bounds.
func (d *Drawing) SeenBounds() geom.Box {
	if !slices.ContainsFunc(d.Shapes, Shape.IsClipped) {
		return d.Bounds()
	}
	box := geom.EmptyBox()
	for _, s := range d.Shapes {
		box = box.Union(s.SeenBounds())
	}
	return box
}

// IsClipped reports whether the shape's style has a clip.
func (s Shape) IsClipped() bool { return s.Style != nil && len(s.Style.Clips) > 0 }

// Shapes returns those that paint the window. They are not to be changed.
func (c *Clip) Shapes() []Shape { return c.shapes }

// limit returns the part of a box, in x and y, that the style's clips may leave open.
func (s *Style) limit(box geom.Box) geom.Box {
	if s == nil {
		return box
	}
	for _, c := range s.Clips {
		box.Min.X = max(box.Min.X, c.bounds.Min.X)
		box.Min.Y = max(box.Min.Y, c.bounds.Min.Y)
		box.Max.X = min(box.Max.X, c.bounds.Max.X)
		box.Max.Y = min(box.Max.Y, c.bounds.Max.Y)
	}
	if box.Min.X > box.Max.X || box.Min.Y > box.Max.Y {
		return geom.EmptyBox()
	}
	return box
}
