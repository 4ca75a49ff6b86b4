package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/md"
)

// canvas is what a painter paints on: the drawing's sheet, a mask or a clip path. It holds the rules that differ among them.
type canvas interface {
	// admits reports whether an element takes part.
	admits(e *property.Element) bool
	// shows reports whether the visibility of a shape lets it be painted.
	shows(s *style.State) bool
	// keepsUnpainted reports whether a shape counts even if it paints nothing.
	keepsUnpainted() bool
	// keepsWholePaint reports whether shapes keep their gradients and groups.
	keepsWholePaint() bool
	// restyle may replace the look of a shape before it is painted. EvenOdd is its clip-rule.
	restyle(s *style.State, evenOdd bool)

	// These note what matters only to a user who looks at the drawing, and so does not make a window incomplete.
	noteCrispEdges()
	noteCircularClips()
	noteTrimmedStrokes(what string, n int32, shapes []formats.Shape, clips []*formats.Clip)
}

// sheet is the canvas of the drawing itself.
type sheet struct {
	*painter
	strokeBudget *clip.Budget // for noteTrimmedStrokes
}

func (c *sheet) admits(e *property.Element) bool {
	if !e.IsUndisplayed() || c.options.Hidden {
		return true
	}
	if c.tree.HasGraphic(e.Node) {
		c.log.Put(report.Hidden, 1)
	}
	return false
}

func (c *sheet) shows(s *style.State) bool {
	if !s.Hidden || c.options.Hidden {
		return true
	}
	c.log.Put(report.Hidden, 1)
	return false
}

func (c *sheet) keepsUnpainted() bool       { return false }
func (c *sheet) keepsWholePaint() bool      { return true }
func (c *sheet) restyle(*style.State, bool) {}
func (c *sheet) noteCrispEdges()            { c.log.Put(report.Crisp, 1) }

func (c *sheet) noteCircularClips() {
	for _, n := range c.circularClips {
		c.log.At(report.CircularClip, n, c.tree.Lookup(n, "id"))
	}
	c.circularClips = nil
}

// noteTrimmedStrokes notes a clip that hides a side of a stroke. Unless strokes are outlined, only their centre lines
// can be cut, so that side stays.
func (c *sheet) noteTrimmedStrokes(what string, n int32, shapes []formats.Shape, clips []*formats.Clip) {
	isWide := func(s formats.Shape) bool { return s.Style.Reach() > 0 }
	if c.options.StrokeOutlines || !slices.ContainsFunc(shapes, isWide) {
		return
	}
	for _, own := range clips {
		windows := own.Shapes()
		isTrimmed := !slices.ContainsFunc(windows, hides) && c.hidden(shapes, windows, c.strokeBudget) == clip.StrokeWidth
		if isTrimmed || clip.NicksStroke(shapes, holesOf(windows), c.strokeBudget) {
			c.noteClip(what, n, clip.StrokeWidth)
			return
		}
	}
}

func hides(window formats.Shape) bool { return window.Style.Fill.Color != white }

// holesOf returns the outlines of the windows that hide, and those within a window's outermost one.
func holesOf(windows []formats.Shape) (holes []md.Curve) {
	for _, w := range windows {
		whole := md.Bounds(w.Curves)
		for _, c := range w.Curves {
			box := c.Bounds()
			isInner := box.Min.X > whole.Min.X && box.Max.X < whole.Max.X && box.Min.Y > whole.Min.Y && box.Max.Y < whole.Max.Y
			if isInner || hides(w) {
				holes = append(holes, c)
			}
		}
	}
	return holes
}

// maskCanvas is the canvas of a mask. The option Hidden does not reach into it.
type maskCanvas struct{}

func (maskCanvas) admits(e *property.Element) bool { return !e.IsUndisplayed() }
func (maskCanvas) shows(s *style.State) bool       { return !s.Hidden }
func (maskCanvas) keepsUnpainted() bool            { return true }
func (maskCanvas) keepsWholePaint() bool           { return false }
func (maskCanvas) restyle(*style.State, bool)      {}
func (maskCanvas) noteCrispEdges()                 {}
func (maskCanvas) noteCircularClips()              {}

func (maskCanvas) noteTrimmedStrokes(string, int32, []formats.Shape, []*formats.Clip) {}

// clipCanvas is the canvas of a clip path. It is a mask in which only the fill areas of shapes and text count.
type clipCanvas struct{ maskCanvas }

func (clipCanvas) admits(e *property.Element) bool {
	return (e.Kind.IsShape() || e.Kind == xmltree.Text || e.Kind == xmltree.Use) && !e.IsUndisplayed()
}

func (clipCanvas) restyle(s *style.State, evenOdd bool) {
	s.Look = style.InitialLook()
	s.Look.Fill = style.Paint{Paint: formats.Solid(white)}
	s.Look.EvenOdd = evenOdd
	clear(s.Markers[:])
}
