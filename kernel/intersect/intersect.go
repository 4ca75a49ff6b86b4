// Package intersect finds where flat curves meet, with a proof that it has missed nothing.
//
// In rounded arithmetic a tangency cannot be told from a near miss, nor an overlap from many crossings.
// So each function takes a reach, and finds the stretches that come within it. A crossing, a tangency
// and an overlap are each one Contact. Curves are seen from above: z is ignored.
package intersect

import (
	"context"

	"github.com/mdspline/mdspline/internal/kernel/contact"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Span is a stretch of a path. A place on it is a piece's index plus that piece's parameter.
// On a closed path, To may go on past the end.
type Span struct{ From, To float64 }

// Contact is a stretch of each of two paths. Any two points within the reach of each other lie in
// one contact, and each contact has two that are within 1.5 times the reach.
type Contact struct {
	A, B Span
	At   geom.Point // about where they are nearest
	// Crosses is set if the second path arrives on one side of the first and leaves on the other.
	// It is not for a tangency, or where either path ends.
	Crosses bool
}

// Path is pieces that follow each other without a gap.
type Path []bezier.Curve

// Paths returns the contacts of two paths, in order along the first.
func Paths(ctx context.Context, a, b Path, reach float64) ([]Contact, error) {
	found, err := contact.Paths(ctx, contact.Path(a), contact.Path(b), reach)
	return public(found), err
}

// Self returns the contacts of a path with itself, each once, with A before B. Two points that are near only
// because little of the path lies between them make none, unless it is folded there to a wedge of under 0.3°.
func Self(ctx context.Context, p Path, reach float64) ([]Contact, error) {
	found, err := contact.Self(ctx, contact.Path(p), reach)
	return public(found), err
}

func public(found []contact.Contact) (contacts []Contact) {
	for _, c := range found {
		contacts = append(contacts, Contact{A: Span(c.A), B: Span(c.B), At: c.At, Crosses: c.Crosses})
	}
	return contacts
}
