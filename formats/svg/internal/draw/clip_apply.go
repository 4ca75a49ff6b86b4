package draw

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/geometry"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/kernel/geom"
)

// clipKey holds what the windows of a clip path or a mask depend on, unless they are in the units of a bounding box.
type clipKey struct {
	node      int32
	transform geom.Transform
	viewport  geom.Point
}

// applyOrNote gives the shapes the clip path or the mask that a property names. If that was not asked for or cannot be done,
// it notes what the shapes would have lost.
func (m masking) applyOrNote(what string, n int32, value []byte, kind xmltree.Kind) {
	if m.options.Clips {
		clips, understood := m.clipsOf(value, kind)
		m.canvas.noteCircularClips()
		if understood {
			m.attach(what, n, m.shapes, clips...)
			return
		}
	}
	loss := m.lossTo(value, kind, 0)
	m.noteClip(what, n, loss)
	if loss == clip.Outline && m.options.Clips {
		markAsStandIns(m.shapes)
	}
}

// attach gives clips to the shapes that the element n drew.
func (p *painter) attach(what string, n int32, shapes []formats.Shape, clips ...*formats.Clip) {
	p.canvas.noteTrimmedStrokes(what, n, shapes, clips)
	for _, c := range clips {
		c.Attach(shapes)
	}
}

// clipToViewport clips the shapes that an element drew to its viewport, unless its overflow is visible.
func (p *painter) clipToViewport(what string, e *property.Element, shapes []formats.Shape, viewport walk.Viewport) {
	if overflow := string(e.Values[property.Overflow]); overflow == "visible" || overflow == "auto" {
		return
	}
	window := rectangle(geom.Box{Max: viewport.Size}, viewport.Transform)
	if p.options.Clips && window[0].Curves[0].Validate() == nil {
		p.attach(what, e.Node, shapes, formats.NewClip(window))
	} else {
		p.noteClip(what, e.Node, p.hidden(shapes, window, p.walker.Budget))
	}
}

// clipsOf returns the clips for the value of clip-path or mask, including those that clip that clip in turn. It fails
// on anything but a reference to opaque black and white shapes.
func (m masking) clipsOf(value []byte, kind xmltree.Kind) (clips []*formats.Clip, understood bool) {
	n, understood := m.clipNamed(value, kind)
	if n < 0 {
		return nil, understood
	}
	if slices.Contains(m.openClips, n) {
		m.circularClips = append(m.circularClips, n)
		return nil, true
	}
	m.openClips = append(m.openClips, n)
	defer func() { m.openClips = m.openClips[:len(m.openClips)-1] }()
	own := m.clipOf(n)
	if own == nil || len(m.openClips) > formats.MaxNesting {
		return nil, false
	}
	values := &m.walker.Styles.At(n).Element.Values
	if kind == xmltree.ClipPath {
		clips, understood = m.clipsOf(values[property.Clip], kind)
		return append(clips, own), understood
	}
	clips, understood = m.clipsOf(values[property.Mask], kind)
	region, hasRegion := m.regionOf(n)
	return append(clips, own, formats.NewClip(region)), understood && hasRegion
}

// clipOf returns the window that the children of a clip path or a mask paint, or nil if they are not all understood.
func (m masking) clipOf(n int32) *formats.Clip {
	s := *m.walker.Styles.At(n)
	e := s.Element
	key := clipKey{n, m.user.Transform, m.user.Viewport}
	if known := m.clips[key]; known != nil {
		return known
	}
	windows, whole := m.windows(s)
	if !whole || e.Doubts != nil {
		return nil
	}
	byAlpha := string(e.Values[property.MaskType]) == "alpha"
	for i := range windows {
		plain, isPlain := inBlackAndWhite(*windows[i].Style, byAlpha)
		if !isPlain {
			return nil
		}
		windows[i].Style = &plain
	}
	c := formats.NewClip(windows)
	if len(m.clips) > mostCached {
		clear(m.clips)
	}
	if !geometry.IsInBoxUnits(m.tree, e) {
		m.clips[key] = c
	}
	return c
}

// inBlackAndWhite converts the style of a mask's shape to the form that a formats.Clip takes. It fails if the shape
// would dim what it covers, instead of showing or hiding it.
func inBlackAndWhite(s formats.Style, byAlpha bool) (_ formats.Style, isPlain bool) {
	isPlain = true
	for _, p := range [2]*formats.Paint{&s.Fill, &s.Stroke} {
		p.Opacity *= 1 - s.Transparency
		if byAlpha {
			p.Color = white
		}
		isPlain = isPlain && (p.Opacity == 0 || p.Opacity == 1 && (p.Color == white || p.Color == formats.Color{}))
	}
	s.Transparency = 0
	return s, isPlain
}
