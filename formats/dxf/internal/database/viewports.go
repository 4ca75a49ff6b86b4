package database

import (
	"cmp"
	"slices"

	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/geometry/plane"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Viewport is a window on a layout, through which the model is seen.
type Viewport struct {
	Place     string
	Handle    string
	Scale     float64
	ToPaper   geom.Transform // from the model; it drops the depth
	Frame     geom.Box
	Boundary  uint64   // the handle of the entity that it is clipped to in place of its frame, or 0
	Frozen    []string // the handles of the layers that it does not show
	CannotSee string   // what it has that cannot be drawn, if anything
}

// ReadViewport adds a VIEWPORT to a layout, unless it is switched off or is the view of the paper itself.
func (l *Layout) ReadViewport(fields tag.Fields, place string) {
	own, _, _ := fields.Cut(group.XApplication, "")
	t := own.Numbers()
	id := t.Integer(group.ViewportID, 0)
	// Only the layout that was open when the file was saved has ids and states. In the others, the first is the paper's.
	isPapers := id == 1 || id <= 0 && !l.hasViewport
	isOff := t.HasBit(group.ViewportFlags, bit.ViewportOff) || id > 0 && t.Integer(group.ViewportStatus, 1) == 0
	l.hasViewport = true
	size := geom.Pt(t.Get(group.ViewportWidth, 0), t.Get(group.ViewportHeight, 0))
	if isPapers || isOff || !(size.X > 0 && size.Y > 0) {
		return
	}
	center := t.Point(group.ViewportCenter)
	center.Z = 0
	v := Viewport{Place: place, Frame: geom.BoxOf(center.AddScaled(size, -0.5), center.AddScaled(size, 0.5))}
	v.Handle = tag.HandleKey([]byte(own.Text(group.Handle)))
	switch viewHeight := t.Get(group.ViewportViewHeight, 0); {
	case !(viewHeight > 0):
		v.CannotSee = "no view"
	case t.HasBit(group.ViewportFlags, bit.ViewportPerspective):
		v.CannotSee = "a perspective"
	case t.HasBit(group.ViewportFlags, bit.ViewportFrontClip|bit.ViewportBackClip):
		v.CannotSee = "front or back planes"
	default:
		v.Scale = size.Y / viewHeight
		v.ToPaper = viewOf(t).Then(geom.Scaling(v.Scale, v.Scale, 0)).Then(geom.Translation(center))
	}
	if t.HasBit(group.ViewportFlags, bit.ViewportHasBoundary) {
		v.Boundary = tag.ParseHandle([]byte(own.Handle(group.ViewportBoundary)))
	}
	for _, f := range own {
		if f.Code == group.ViewportFrozenLayer || f.Code == group.ViewportOldFrozen {
			v.Frozen = append(v.Frozen, tag.HandleKey([]byte(f.Text)))
		}
	}
	l.Viewports = append(l.Viewports, v)
}

// viewOf returns the map from the model to the plane of a viewport's view, with the middle of that at the origin.
func viewOf(t tag.Numbers) geom.Transform {
	towardsEye := cmp.Or(t.Point(group.ViewportDirection), plane.Up)
	return geom.Translation(t.Point(group.ViewportTarget).Scale(-1)).
		Then(plane.Into(towardsEye)).
		Then(geom.Rotation(t.Get(group.ViewportTwist, 0) * tag.Radians)).
		Then(geom.Translation(t.Point(group.ViewportViewCenter).Scale(-1)))
}

// Restyled holds the handles of the viewports in which some layer has another colour, line type, weight or transparency.
type Restyled map[string]bool

// Add takes the viewports that an XRECORD names, if it holds such overrides.
func (all Restyled) Add(fields tag.Fields) {
	_, overrides, _ := fields.Cut(group.ControlString, "{ADSK_LYR_")
	for _, f := range overrides {
		if f.Code == group.OverriddenViewport {
			all[tag.HandleKey([]byte(f.Text))] = true
		}
	}
}

// EntityWithHandle returns one of a block's entities, or nil.
func (b *Block) EntityWithHandle(handle uint64) *Entity {
	index := slices.Index(b.Handles, handle)
	for e := range b.Entities.All {
		if index == 0 {
			return e
		}
		index--
	}
	return nil
}
