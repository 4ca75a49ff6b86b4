package parts

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/order"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/geometry/cutout"
	"github.com/mdspline/mdspline/internal/system/disjoint"
	"github.com/mdspline/mdspline/kernel/md"
)

// task is a curve that is cut, or a shape that is marked.
type task struct {
	draft.Item
	area *body // This is the one whose fill it bounds, if any.
}

// cluster is the bodies that some path ties together, so that none of them may be freed before the holes of all are cut.
type cluster struct {
	stop   order.Stop
	first  int           // its shallowest body
	inside []*order.Stop // the clusters that lie in it
	byRank map[rank][]*order.Stop
}

// arrangement is the tasks of a job, while they are put in order.
type arrangement struct {
	*plan
	tasks    []task
	clusters map[*body]*cluster
}

// arrange returns the job's shapes: the marks, the cuts that free nothing, and then each part from the inside out.
func (p *plan) arrange(ctx context.Context) ([]draft.Item, error) {
	a := arrangement{plan: p}
	if err := p.numberParts(ctx); err != nil {
		return nil, err
	}
	outermost, err := a.makeClusters(ctx)
	if err != nil {
		return nil, err
	}
	marks := a.addMarks()
	loose := a.addPaths()
	a.addOutlines()
	if !p.Orders {
		slices.SortStableFunc(a.tasks, func(x, y task) int { return cmp.Compare(x.Index, y.Index) })
		return shapesOf(a.tasks), nil
	}
	for _, c := range a.clusters {
		c.settle()
	}
	var ordered []task
	for _, visit := range order.Tour([][]*order.Stop{marks, loose, outermost}, p.d.Bounds.Min) {
		t := a.tasks[visit.Task]
		if visit.Reversed {
			t.Curves = []md.Curve{t.Curves[0].Reverse()}
		}
		ordered = append(ordered, t)
	}
	return shapesOf(ordered), nil
}

// tiedBodies unites the bodies that one path frees. Where the waste is in several pieces, what holds a body is not known
// from its place, so all that lines make are then one.
func (a *arrangement) tiedBodies() disjoint.Sets {
	numbers := make(map[*body]int32, len(a.bodies))
	for k, b := range a.bodies {
		numbers[b] = int32(k)
	}
	tied := disjoint.New(len(a.bodies))
	for _, path := range a.paths {
		for k := 1; k < len(path.bodies) && path.rank.freesAny(); k++ {
			tied.Unite(numbers[path.bodies[0]], numbers[path.bodies[k]])
		}
	}
	first := slices.IndexFunc(a.bodies, func(b *body) bool { return !b.isArea })
	partsWaste := func(c cutout.Cut) bool { return c.Rank > 0 && c.Stray.Length > a.tolerance }
	hasIsland := slices.ContainsFunc(a.bodies, func(b *body) bool { return b.depth > 1 })
	if first < 0 || !hasIsland || !slices.ContainsFunc(a.division.Cuts, partsWaste) {
		return tied
	}
	for k, b := range a.bodies {
		if !b.isArea {
			tied.Unite(int32(first), int32(k))
		}
	}
	for _, path := range a.paths {
		if len(path.bodies) == 0 && path.rank.freesAny() {
			path.bodies = a.bodies[first : first+1]
		}
	}
	return tied
}

// makeClusters returns those that lie in no other.
func (a *arrangement) makeClusters(ctx context.Context) (outermost []*order.Stop, err error) {
	tied := a.tiedBodies()
	a.clusters = make(map[*body]*cluster, len(a.bodies))
	for k, b := range a.bodies {
		c := a.clusters[a.bodies[tied.First(int32(k))]]
		if c == nil {
			c = &cluster{first: k, byRank: map[rank][]*order.Stop{}}
		}
		if b.depth < a.bodies[c.first].depth {
			c.first = k
		}
		a.clusters[b] = c
	}
	if !a.Orders {
		return nil, nil
	}
	parents, err := a.parents(ctx)
	if err != nil {
		return nil, err
	}
	for k, b := range a.bodies {
		c := a.clusters[b]
		if c.first != k {
			continue
		}
		c.stop = order.Stop{Start: b.place.Evaluator().At(0), Task: order.NoTask}
		if holder := a.holderOf(k, parents); holder != nil {
			holder.inside = append(holder.inside, &c.stop)
		} else {
			outermost = append(outermost, &c.stop)
		}
	}
	return outermost, nil
}

// holderOf returns the cluster that a body lies in, or nil. It passes over any that reaches as far out as the body's own,
// so that no two clusters wait for each other.
func (a *arrangement) holderOf(body int, parents []int) *cluster {
	levelOf := func(k int) (level int) {
		for ; parents[k] >= 0; k = parents[k] {
			level++
		}
		return level
	}
	for k := parents[body]; k >= 0; k = parents[k] {
		if c := a.clusters[a.bodies[k]]; c.first == k || levelOf(c.first) < levelOf(body) {
			return c
		}
	}
	return nil
}

// settle lists what is done for a cluster: the parts in its holes, its slits, and then its cuts from the highest rank down.
func (c *cluster) settle() {
	c.stop.Before = [][]*order.Stop{c.inside, c.byRank[rank{}]}
	for _, r := range slices.Backward(slices.SortedFunc(maps.Keys(c.byRank), rank.compare)) {
		if r.freesAny() {
			c.stop.Before = append(c.stop.Before, c.byRank[r])
		}
	}
}

func (a *arrangement) add(t task, role draft.Role) *order.Stop {
	t.Role = role
	a.tasks = append(a.tasks, t)
	stop := order.StopAlong(t.Curves[0], t.Style, len(a.tasks)-1)
	stop.Reversible = stop.Reversible && len(t.Curves) == 1 && !draft.HasFill(t.Style)
	return stop
}

var (
	solidMarkNote = formats.Skipped.Note("not-writable", "mark, which a solid cannot hold")
	oneSolidNote  = formats.Info.Note("welded", "part that is one solid with those that it shares a line with; {} keeps them apart", "split part")
)

func (a *arrangement) addMarks() (stops []*order.Stop) {
	for _, it := range a.marks {
		isOpen := !draft.HasFill(it.Style) && (!it.Curves[0].Closed || formats.IsDot(it.Curves[0]))
		if a.d.Output.Solid && !isOpen { // The writer would extrude it. It tells of the open ones itself.
			a.d.Notes.Put(solidMarkNote, 1)
			continue
		}
		stops = append(stops, a.add(task{Item: it}, draft.Mark))
	}
	return stops
}

// addPaths returns those that belong to no one cluster, and so go before all.
func (a *arrangement) addPaths() (loose []*order.Stop) {
	for _, path := range a.paths {
		if a.d.Output.Solid && path.rank.freesAny() { // It lies within the solid.
			continue
		}
		stop := a.add(task{Item: path.Item}, draft.Cut)
		if len(path.bodies) == 0 || !path.rank.freesAny() && len(path.bodies) > 1 {
			loose = append(loose, stop)
			continue
		}
		c := a.clusters[path.bodies[0]]
		c.byRank[path.rank] = append(c.byRank[path.rank], stop)
	}
	return loose
}

func (a *arrangement) addOutlines() {
	for _, b := range a.bodies {
		if !b.isArea && a.keepsLines() {
			continue
		}
		var area *body
		if b.isArea || a.d.Output.Solid {
			area = b
		}
		if a.d.Output.Solid && b.parts > 1 {
			a.d.Notes.Put(oneSolidNote, b.parts)
		}
		c := a.clusters[b]
		for k, depths := range b.ranks() {
			it := b.outlines[k]
			if !b.isArea && a.d.Output.Solid {
				it.Style = filledLike(b.outlines[0].Style)
				it.Index = b.outlines[0].Index
			}
			when := rank{depths: depths}
			c.byRank[when] = append(c.byRank[when], a.add(task{it, area}, draft.Cut))
		}
	}
}

// ranks returns that of each outline, as in cutout.Cut. In a body that is as drawn, directions tell nothing, so sizes do.
func (b *body) ranks() []int {
	ranks := make([]int, len(b.outlines))
	if b.isAsDrawn {
		for k := range ranks {
			ranks[k] = k + 1
		}
		return ranks
	}
	for k, outline := range b.outlines {
		ranks[k] = 2*b.depth - 1
		if isHole(outline) {
			ranks[k] = 2*b.depth + 1
		}
	}
	return ranks
}

// filledLike returns a line's style with a fill, by which a solid's writer knows the inside.
func filledLike(line *formats.Style) *formats.Style {
	style := *cmp.Or(line, new(formats.Style))
	style.Fill = formats.Solid(line.Color())
	style.EvenOdd = false
	return &style
}

// shapesOf makes one shape of the tasks that follow each other and belong together. An id goes to the first shape that has it.
func shapesOf(tasks []task) (items []draft.Item) {
	isTaken := map[string]bool{}
	for i, t := range tasks {
		if i > 0 && belongTogether(tasks[i-1], t) {
			last := &items[len(items)-1]
			last.Curves = append(last.Curves, t.Curves...)
			last.Moved = max(last.Moved, t.Moved)
			continue
		}
		it := t.Item
		it.Curves = slices.Clone(it.Curves)
		if isTaken[it.ID] {
			it.ID = ""
		}
		isTaken[it.ID] = true
		items = append(items, it)
	}
	return items
}

func belongTogether(a, b task) bool {
	if a.area != nil && a.area == b.area {
		return true
	}
	isFilledMark := a.area == nil && draft.HasFill(a.Style)
	return a.Index == b.Index && a.Style == b.Style && a.Tag == b.Tag && a.Layer == b.Layer && !isFilledMark
}
