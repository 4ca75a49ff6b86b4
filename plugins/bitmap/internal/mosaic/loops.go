package mosaic

import "image"

// Pass is one way along a border.
type Pass struct {
	Border   int
	Reversed bool
}

// Loop is a closed outline of a patch, which lies on its left.
type Loop struct {
	Passes []Pass
	IsHole bool
	// Enclosing is the hole that the loop's patch lies in, or nil.
	Enclosing *Loop
}

func (p Pass) ends(borders []Border) (from, to image.Point) {
	corners := borders[p.Border].Corners
	if p.Reversed {
		return corners[len(corners)-1], corners[0]
	}
	return corners[0], corners[len(corners)-1]
}

// Loops returns each patch's outline, followed by its holes.
func (m *Mosaic) Loops(borders []Border) [][]*Loop {
	passes := make([][]Pass, len(m.Patches))
	for i, b := range borders {
		for side, patch := range [2]int32{b.Left, b.Right} {
			if patch != Outside {
				passes[patch] = append(passes[patch], Pass{i, side == 1})
			}
		}
	}
	loops := make([][]*Loop, len(m.Patches))
	loopOf := map[Pass]*Loop{}
	for patch, own := range passes {
		loops[patch] = linked(own, borders)
		for _, loop := range loops[patch] {
			for _, pass := range loop.Passes {
				loopOf[pass] = loop
			}
		}
		enclosing := enclosingOf(loops[patch][0], loopOf)
		for _, loop := range loops[patch] {
			loop.Enclosing = enclosing
		}
	}
	return loops
}

// enclosingOf finds the hole that an outline lies in, from the loops of the earlier patches. One of those lies above its
// first pixel, and either has that hole or lies in it too.
func enclosingOf(outline *Loop, loopOf map[Pass]*Loop) (enclosing *Loop) {
	for _, pass := range outline.Passes {
		switch other := loopOf[Pass{pass.Border, !pass.Reversed}]; {
		case other == nil:
		case other.IsHole:
			return other
		default:
			enclosing = other.Enclosing
		}
	}
	return enclosing
}

// linked joins a patch's passes into loops, of which the outline comes first.
func linked(passes []Pass, borders []Border) (loops []*Loop) {
	leaving := map[image.Point][]Pass{}
	for _, pass := range passes {
		from, _ := pass.ends(borders)
		leaving[from] = append(leaving[from], pass)
	}
	for _, pass := range passes {
		start, _ := pass.ends(borders)
		if len(leaving[start]) == 0 {
			continue
		}
		loops = append(loops, walked(start, leaving, borders)...)
	}
	for k, loop := range loops {
		if !loop.IsHole {
			loops[0], loops[k] = loops[k], loops[0]
		}
	}
	return loops
}

// walked uses up passes from a junction until none leaves it. Wherever the way comes back to a junction, it closes a loop,
// so a patch that touches itself at a corner still has simple loops.
func walked(start image.Point, leaving map[image.Point][]Pass, borders []Border) (loops []*Loop) {
	var way []Pass
	visited := map[image.Point]int{start: 0}
	for at := start; len(leaving[at]) > 0; {
		pass := leaving[at][0]
		leaving[at] = leaving[at][1:]
		way = append(way, pass)
		_, at = pass.ends(borders)
		first, isBack := visited[at]
		if !isBack {
			visited[at] = len(way)
			continue
		}
		loop := &Loop{Passes: append([]Pass(nil), way[first:]...)}
		loop.IsHole = runsClockwise(loop, borders)
		loops = append(loops, loop)
		for _, closed := range loop.Passes[1:] {
			from, _ := closed.ends(borders)
			delete(visited, from)
		}
		way = way[:first]
	}
	return loops
}

// runsClockwise is as the image is seen, with y down.
func runsClockwise(loop *Loop, borders []Border) bool {
	area := 0
	for _, pass := range loop.Passes {
		corners, sign := borders[pass.Border].Corners, 1
		if pass.Reversed {
			sign = -1
		}
		for k, c := range corners[1:] {
			area += sign * c.X * (c.Y - corners[k].Y)
		}
	}
	return area > 0
}
