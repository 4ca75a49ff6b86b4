package order

import (
	"fmt"
	"iter"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// Stop is something for the cutter to do, with all that must be done just before it.
type Stop struct {
	Start, End geom.Point
	Reversible bool // It may be cut from its end.
	// Before holds groups of stops. Each group is done before the next, in any order within it.
	Before [][]*Stop
	// Task is the caller's number for what is done, or NoTask for a stop that only keeps others together.
	Task int
}

// NoTask marks a stop at which nothing is cut.
const NoTask = -1

// StopAlong returns the stop that cuts a curve. Dashes would move if their curve were reversed.
func StopAlong(c md.Curve, style *formats.Style, task int) *Stop {
	start, end := endsOf(c)
	return &Stop{Start: start, End: end, Reversible: start != end && !style.Dashed(), Task: task}
}

// Visit is a task in its turn.
type Visit struct {
	Task     int
	Reversed bool
}

// Tour puts groups of stops in order. It goes to the nearest stop each time, unless the order that they have is shorter.
func Tour(groups [][]*Stop, from geom.Point) []Visit {
	nearest := walk{at: from, goesToNearest: true}
	nearest.visitAll(groups)
	asGiven := walk{at: from}
	asGiven.visitAll(groups)
	if asGiven.travel < nearest.travel {
		return asGiven.visits
	}
	return nearest.visits
}

// walk is the way of the cutter.
type walk struct {
	goesToNearest bool
	at            geom.Point
	travel        float64 // between the cuts so far
	visits        []Visit
}

func (w *walk) visitAll(groups [][]*Stop) {
	for _, group := range groups {
		if !w.goesToNearest {
			for _, stop := range group {
				w.visit(stop, false)
			}
			continue
		}
		left := newEntrances(entrancesOf(group))
		for range group {
			e := left.takeNearest(w.at)
			w.visit(group[e.stop], e.isEnd)
		}
	}
}

func entrancesOf(group []*Stop) (all []entrance) {
	for i, stop := range group {
		all = append(all, entrance{at: stop.Start, stop: i})
		if stop.Reversible {
			all = append(all, entrance{at: stop.End, stop: i, isEnd: true})
		}
	}
	return all
}

func (w *walk) visit(stop *Stop, reversed bool) {
	w.visitAll(stop.Before)
	if stop.Task == NoTask {
		return
	}
	start, end := stop.Start, stop.End
	if reversed {
		start, end = end, start
	}
	if w.visits != nil {
		w.travel += w.at.Dist(start)
	}
	w.visits = append(w.visits, Visit{stop.Task, reversed})
	w.at = end
}

// endsOf returns where the cut along a curve starts and stops.
func endsOf(c md.Curve) (start, end geom.Point) {
	if c.Closed {
		start = c.Evaluator().At(0)
		return start, start
	}
	return c.Points[0], c.Points[len(c.Points)-1]
}

// Moves yields the way from the end of each of some curves to the start of the next.
func Moves(curves iter.Seq[*md.Curve]) iter.Seq2[geom.Point, geom.Point] {
	return func(yield func(from, to geom.Point) bool) {
		var last *geom.Point
		for c := range curves {
			start, end := endsOf(*c)
			if last != nil && !yield(*last, start) {
				return
			}
			last = &end
		}
	}
}

// TravelOf returns the length of the moves between a drawing's curves.
func TravelOf(d *formats.Drawing) (length float64) {
	for from, to := range Moves(d.Curves) {
		length += from.Dist(to)
	}
	return length
}

var translucentNote = formats.Info.Note("paint", "translucent fills are painted in the new order too, so the picture may differ")

// Note tells of a draft's new order, given the travel that it had before.
func Note(d *draft.Draft, before float64) {
	after := TravelOf(d.Drawing)
	text := "the order is inside first, with %s of travel between curves in place of %s"
	if after > before {
		text = "the order is inside first, which takes %s of travel between curves where the source's took %s"
	}
	d.Notes.Put(formats.Info.Note("ordered", fmt.Sprintf(text, wording.Length(after, d.Drawing.Units), wording.Length(before, d.Drawing.Units))), 1)
	isTranslucent := func(s formats.Shape) bool { return draft.HasFill(s.Style) && !draft.IsOpaque(s.Style) }
	if !d.Output.Unfilled && !d.Output.Solid && slices.ContainsFunc(d.Drawing.Shapes, isTranslucent) {
		d.Notes.Put(translucentNote, 1)
	}
}
