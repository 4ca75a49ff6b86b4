package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// family is a kind of input that a naive method takes quadratic time on.
type family struct {
	name, command string
	size          int // the smaller one, large enough for starting up not to count
	files         map[string]func(s *sheet, n int)
}

// entities writes a DXF with n parts, in order or shuffled.
func entities(shuffled bool, part func(i, n int) string) func(*sheet, int) {
	return func(s *sheet, n int) {
		s.add("%s", testkit.DXF("0 SECTION|2 ENTITIES"))
		order := s.Perm(n)
		for i := range order {
			if shuffled {
				i = order[i]
			}
			s.add("%s", testkit.DXF(part(i, n)))
		}
		s.add("%s", testkit.DXF("0 ENDSEC|0 EOF"))
	}
}

// pair is a drawing, and the same a little larger and in another order.
func pair(part func(i, n int, scale float64) string) map[string]func(*sheet, int) {
	return map[string]func(*sheet, int){
		"a.dxf": entities(false, func(i, n int) string { return part(i, n, 1) }),
		"b.dxf": entities(true, func(i, n int) string { return part(i, n, 1+1e-8) }),
	}
}

func concentricCircle(i, _ int, scale float64) string {
	return fmt.Sprintf("0 CIRCLE|10 0|20 0|40 %g", scale*(1+float64(i)/10))
}

func diameter(i, n int, scale float64) string {
	sin, cos := math.Sincos(math.Pi * float64(i) / float64(n))
	return fmt.Sprintf("0 LINE|10 %g|20 %g|11 %g|21 %g", scale*cos, scale*sin, -scale*cos, -scale*sin)
}

func link(i, _ int) string {
	return fmt.Sprintf("0 SPLINE|71 3|10 %d|20 0|10 %d|20 %g|10 %d|20 -1|10 %d|20 0", 3*i, 3*i+1, 1+0.01*math.Sin(float64(i)), 3*i+2, 3*i+3)
}

func longLayer(i, _ int) string {
	return fmt.Sprintf("0 LINE|8 A name that is longer than R12 allows %d|10 %[1]d|20 0|11 %[1]d|21 1", i)
}

func holeInARow(i, n int) string {
	if i == 0 {
		return fmt.Sprintf("0 LWPOLYLINE|70 1|10 0|20 0|10 %d|20 0|10 %[1]d|20 10|10 0|20 10", 10*n)
	}
	return fmt.Sprintf("0 CIRCLE|10 %d|20 5|40 3", 10*i)
}

// looseSide gives, five at a time, the sides of a plate and its hole.
func looseSide(i, n int) string {
	columns := int(math.Sqrt(float64(n / 5)))
	x, y := 30*(i/5%columns), 30*(i/5/columns)
	corners := [...][2]int{{x, y}, {x + 20 + i/5%7, y}, {x + 20, y + 20}, {x, y + 20}}
	if i%5 == 4 {
		return fmt.Sprintf("0 CIRCLE|10 %d|20 %d|40 3", x+10, y+10)
	}
	from, to := corners[i%5], corners[(i%5+1)%4]
	return fmt.Sprintf("0 LINE|370 %d|10 %d|20 %d|11 %d|21 %d", 18+7*(i%2), from[0], from[1], to[0], to[1])
}

// engravedPlates writes an SVG of n filled plates with thin strokes, each with a hole, a score and an engraving.
func engravedPlates(s *sheet, n int) {
	columns := int(math.Sqrt(float64(n)))
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%dmm" height="%[1]dmm" viewBox="0 0 %[1]d %[1]d" stroke-width="0.1">`, 30*columns+30)
	for i := range n {
		s.add(`<g transform="translate(%d %d)"><rect width="%d" height="20" rx="2" fill="tan" stroke="red"/>`, 30*(i%columns), 30*(i/columns), 20+i%7)
		s.add(`<circle cx="6" cy="6" r="2" fill="#fff" stroke="red"/><path d="M0 12H20" stroke="blue"/><path d="M10 2h5v5z"/></g>` + "\n")
	}
	s.add("</svg>")
}

// styled writes an SVG with n rules and n groups, each from a format that may use the number.
func styled(rule, group string) map[string]func(*sheet, int) {
	return map[string]func(*sheet, int){"a.svg": func(s *sheet, n int) {
		s.add(`<svg xmlns="http://www.w3.org/2000/svg"><style>`)
		for i := range n {
			s.add("%s{fill:#%06x}\n", strings.ReplaceAll(rule, "N", fmt.Sprint(i)), i)
		}
		s.add("</style>")
		for i := range n {
			s.add(`<g %s><path d="M%d 0h1v1z"/></g>`+"\n", strings.ReplaceAll(group, "N", fmt.Sprint(i)), i)
		}
		s.add("</svg>")
	}}
}

func one(part func(i, n int) string) map[string]func(*sheet, int) {
	return map[string]func(*sheet, int){"a.dxf": entities(false, part)}
}

func picture(fill func(*sheet, int)) map[string]func(*sheet, int) {
	return map[string]func(*sheet, int){"a.svg": fill}
}

const (
	withKerf   = " --for cutting --offset 0.1mm --tolerance 0.02mm"
	withBorder = " --text --no-system-fonts --overlaps silhouette --offset 2mm"
)

var families = []family{
	{"`compare`, concentric circles", "compare a.dxf b.dxf", 2000, pair(concentricCircle)},
	{"`compare`, lines through one point", "compare a.dxf b.dxf", 4000, pair(diameter)},
	{"`merge`, one chain", "merge a.dxf out.mdspline", 10_000, one(link)},
	{"`merge --continuity c1`", "merge a.dxf out.mdspline --continuity c1", 10_000, one(link)},
	{"`merge --continuity max`", "merge a.dxf out.mdspline --continuity max", 10_000, one(link)},
	{"CSS, descendant rules", "convert a.svg out.svg --exact", 10_000, styled(".gN path", `class="gN"`)},
	{"CSS, one rule repeated", "convert a.svg out.svg --exact", 10_000, styled("g path", `id="gN"`)},
	{"CSS, rules on attributes", "convert a.svg out.svg --exact", 10_000, styled(`[data-n^="N-"] > *`, `data-n="N-a"`)},
	{"R12, layer names that collide", "convert a.dxf out.dxf --option version=R12", 20_000, one(longLayer)},
	{"Cutting with a kerf, loose sides", "convert a.dxf out.dxf" + withKerf, 5000, map[string]func(*sheet, int){"a.dxf": entities(true, looseSide)}},
	{"The same, engraved plates", "convert a.svg out.dxf" + withKerf, 1000, picture(engravedPlates)},
	{"The same, a row of holes", "convert a.dxf out.dxf" + withKerf, 2000, one(holeInARow)},
	{"Cutting, nested fills", "convert a.svg out.dxf --for cutting", 60, picture(terraces)},
	{"The same, a traced picture", "convert a.svg out.dxf --for cutting", 300, picture(tracedPicture)},
	{"The same, a pile of fills", "convert a.svg out.dxf --for cutting", 200, picture(pile)},
	{"A border of 2 mm round text", "convert a.svg out.svg" + withBorder, 1000, picture(prose)},
	{"STL, a row of holes", "convert a.dxf out.stl --tolerance 0.5", 1000, one(holeInARow)},
}

func (b *bench) scaling() {
	heading("Family", "Size", "CPU seconds", "Ten times the size", "Ratio")
	for _, f := range families {
		cpu := [2]float64{math.Inf(1), math.Inf(1)}
		for range 3 { // in turn, so that a busy spell of the machine slows both alike
			for i, n := range [2]int{f.size, 10 * f.size} {
				for name, fill := range f.files {
					generate(b.path(name), 1, func(s *sheet) { fill(s, n) })
				}
				cpu[i] = min(cpu[i], b.run(b.mdspline(f.command)...).cpu)
			}
		}
		row("%s | %d | %.2f | %.2f | %.1f", f.name, f.size, cpu[0], cpu[1], cpu[1]/cpu[0])
	}
	const side = 1500
	generate(b.path("array.dxf"), 1, func(s *sheet) {
		s.add("%s", testkit.DXF(fmt.Sprintf(`0 SECTION|2 BLOCKS|0 BLOCK|2 b|0 LINE|10 0|20 0|11 1|21 1|0 ENDBLK|0 ENDSEC
			0 SECTION|2 ENTITIES|0 INSERT|2 b|70 %d|71 %[1]d|44 3|45 3|0 ENDSEC|0 EOF`, side)))
	})
	heading("An array of lines", "Lines", "Peak bytes for each")
	row("`convert` | %d | %.0f", side*side, 1e6*b.run(b.mdspline("convert array.dxf out.mdspline")...).megabytes/(side*side))
}
