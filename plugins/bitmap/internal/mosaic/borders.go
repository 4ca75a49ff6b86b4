package mosaic

import (
	"context"
	"image"
)

// steps are the four directions, each a quarter turn clockwise from the last, with y down.
var steps = [4]image.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}

// Border parts two patches. It runs from one junction of three or more to the next, or else all the way round.
type Border struct {
	Corners     []image.Point // of pixels, a step apart; a ring's last is its first
	Left, Right int32         // the patches, as the image is seen
	IsRing      bool
}

// Beside returns the pixels on the left and on the right of a step from a corner.
func Beside(corner, step image.Point) (left, right image.Point) {
	// A pixel is named by its top left corner. Twice a pixel's centre is the step's two ends and a quarter turn of it.
	middle := corner.Mul(2).Add(step)
	left = middle.Add(image.Pt(step.Y-1, -step.X-1)).Div(2)
	right = middle.Add(image.Pt(-step.Y-1, step.X-1)).Div(2)
	return left, right
}

func (m *Mosaic) patchesBeside(corner image.Point, direction int) (left, right int32) {
	l, r := Beside(corner, steps[direction])
	return m.patchAt(l.X, l.Y), m.patchAt(r.X, r.Y)
}

// exits returns a bit for each direction in which a border leaves a corner, and their number.
func (m *Mosaic) exits(corner image.Point) (bits uint8, count int) {
	x, y := corner.X, corner.Y
	around := [4]int32{m.patchAt(x, y-1), m.patchAt(x, y), m.patchAt(x-1, y), m.patchAt(x-1, y-1)}
	for direction, left := range around {
		if left != around[(direction+1)%4] {
			bits |= 1 << direction
			count++
		}
	}
	return bits, count
}

// BorderLength returns about how many steps all the borders have, without making them.
func (m *Mosaic) BorderLength() (length int) {
	for i := m.Width; i < len(m.labels); i++ {
		if m.labels[i] != m.labels[i-1] {
			length++
		}
		if m.labels[i] != m.labels[i-m.Width] {
			length++
		}
	}
	return length
}

// Borders returns all those between the patches, and those along the frame.
func (m *Mosaic) Borders(ctx context.Context) (borders []Border) {
	taken := make([]uint8, (m.Width+1)*(m.Height+1)) // the exits of each corner that a border has used
	// Junctions come first. What is left after them is rings.
	for _, fewestExits := range [2]int{3, 2} {
		for y := 0; y <= m.Height && ctx.Err() == nil; y++ {
			for x := 0; x <= m.Width; x++ {
				if m.isWithinPatch(x, y) {
					continue
				}
				bits, count := m.exits(image.Pt(x, y))
				for direction := 0; direction < len(steps) && count >= fewestExits; direction++ {
					if bits&^taken[y*(m.Width+1)+x]&(1<<direction) != 0 {
						borders = append(borders, m.follow(image.Pt(x, y), direction, taken))
					}
				}
			}
		}
	}
	return borders
}

// isWithinPatch is a quick test for a corner that no border passes.
func (m *Mosaic) isWithinPatch(x, y int) bool {
	if x == 0 || y == 0 || x == m.Width || y == m.Height {
		return false
	}
	i := y*m.Width + x
	own := m.labels[i]
	return m.labels[i-1] == own && m.labels[i-m.Width] == own && m.labels[i-m.Width-1] == own
}

// follow walks a border from a corner to the next junction, or back to that corner.
func (m *Mosaic) follow(start image.Point, direction int, taken []uint8) Border {
	b := Border{Corners: []image.Point{start}}
	b.Left, b.Right = m.patchesBeside(start, direction)
	for at := start; ; {
		taken[at.Y*(m.Width+1)+at.X] |= 1 << direction
		at = at.Add(steps[direction])
		back := (direction + 2) % len(steps)
		taken[at.Y*(m.Width+1)+at.X] |= 1 << back
		b.Corners = append(b.Corners, at)
		bits, count := m.exits(at)
		if count > 2 || at == start {
			b.IsRing = count == 2
			return b
		}
		for direction = 0; direction == back || bits&(1<<direction) == 0; {
			direction++
		}
	}
}
