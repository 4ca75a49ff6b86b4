package draft

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/internal/system/memory"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// CountPlaced returns how many placements of spaces with shapes are seen, and how many curves and points they draw.
func (d *Draft) CountPlaced() (placements int, curves, points float64) {
	for p := range d.Destination.Placements() {
		s := d.Spaces[p.Space]
		if p.Unseen || s.Len() == 0 {
			continue
		}
		placements++
		for _, c := range s.All {
			curves++
			points += float64(len(c.Points))
		}
	}
	return placements, curves, points
}

// Placed returns a curve under a transform. It makes no copy for the identity.
func Placed(c *md.Curve, t *geom.Transform) *md.Curve {
	if *t == geom.Identity() {
		return c
	}
	return new(c.Transform(*t))
}

// Drawn is curves as they are seen or cut, in the drawing's coordinates. They are not to be changed.
type Drawn struct {
	List
	spaces []*Space // for each placement
	ends   []int    // where each placement's curves end
}

// Drawn returns every appearance of the curves that pass a test, in families that are alike to a cutter.
func (d *Draft) Drawn(takes func(*md.Curve) bool) (*Drawn, error) {
	if placements, curves, points := d.CountPlaced(); placements > 1 {
		if err := memory.Check(memory.ForDrawing(curves, points), fmt.Sprintf("comparing %.0f outlines", curves)); err != nil {
			return nil, err
		}
	}
	all := new(Drawn)
	for p := range d.Destination.Placements() {
		if s := d.Spaces[p.Space]; !p.Unseen {
			all.addSpace(s, s.Looks(p), takes, &p.Transform)
			all.spaces = append(all.spaces, s)
			all.ends = append(all.ends, len(all.Curves))
		}
	}
	return all, nil
}

// Obstacle returns the reason for which a curve's shape may not lose a stretch, or "" if there is none.
func (l *Drawn) Obstacle(curve int) string {
	placement, _ := slices.BinarySearch(l.ends, curve+1)
	return l.spaces[placement].Obstacle(int(l.Shapes[curve]))
}

// The reasons for which a step leaves part of its job undone, as they follow "since" in a note.
const (
	NotChosen = "it was not chosen" // No note is owed for that.
	MustStay  = "it is of a kind that must stay as it is"
	IsPinned  = "something else refers to it or depends on its extent"
	IsAFill   = "a fill needs all of its outline"
	// NotAlike stands where neither shape has an obstacle of its own.
	NotAlike = "the two are in different blocks or groups, or are painted differently"
)
