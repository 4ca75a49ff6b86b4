package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/font"
)

// set is drawings of one kind, each scaled to a diagonal of 1000, as one list of curves.
type set struct {
	name   string
	curves []md.Curve
}

func (s *set) add(shapes ...formats.Shape) {
	d := formats.Drawing{Shapes: shapes}
	box := d.Bounds()
	for c := range d.Curves {
		if scale := 1000 / box.Diagonal(); box.Diagonal() > 0 {
			s.curves = append(s.curves, c.Transform(geom.Translation(box.Min.Scale(-1)).Then(geom.Scaling(scale, scale, 0))))
		}
	}
}

func (s *set) addFiles(paths []string) {
	for _, path := range paths {
		d, _, err := convert.Load(context.Background(), path, convert.Options{})
		if err == nil {
			_, err = convert.Drawing(context.Background(), d, convert.Options{Exact: true, To: "bezier"}) // chains loose entities
		}
		if err != nil {
			log.Print("left out: ", err)
			continue
		}
		s.add(d.Shapes...)
	}
}

func glyphSet(name, path, text string) set {
	file := sample.Must(os.Open(path))
	defer func() { _ = file.Close() }() // it was only read
	s := set{name: name}
	for _, glyph := range sample.Must(font.Format().Reader.Read(context.Background(), file, formats.ReadOptions{Options: map[string]string{"text": text}})).Shapes {
		s.add(glyph)
	}
	return s
}

const (
	latin     = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789&@?"
	dejaVu    = "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf"
	iconsFrom = "simple-icons@13.0.0"
)

func (b *bench) sets() []set {
	if b.drawings != "" {
		own := set{name: filepath.Base(b.drawings)}
		own.addFiles(sample.Must(filepath.Glob(filepath.Join(b.drawings, "*"))))
		return []set{own}
	}
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", iconsFrom)
	icons, traced, r := set{name: "simple-icons, every 50th"}, set{name: "Generated polylines"}, sample.New(1)
	for chunk := range slices.Chunk(sample.Must(filepath.Glob(b.path("node_modules/simple-icons/icons/*.svg"))), 50) {
		icons.addFiles(chunk[:1])
	}
	for range 20 {
		phases := r.Points(12, false)
		traced.add(formats.Shape{Curves: []md.Curve{sample.Polar(1500, func(a float64) (radius float64) {
			for k, p := range phases {
				radius += p.X / float64(k+2) * math.Sin(float64(k+2)*a+7*p.Y)
			}
			return 2 + radius
		})}})
	}
	return []set{glyphSet("DejaVu Serif", dejaVu, latin), icons, traced}
}

func (b *bench) save(s set, name, format string) {
	file := sample.Must(os.Create(b.path(name)))
	d := &formats.Drawing{Shapes: []formats.Shape{{Curves: s.curves}}}
	sample.Must(convert.Builtin().Known(format).Writer.Write(context.Background(), file, d, formats.WriteOptions{}))
	sample.Must(0, file.Close())
}

func (b *bench) compaction() {
	efforts := []string{"fast", "normal", "best"}
	var logs, cpu [3]float64
	rows, peerCPU := 0.0, 0.0
	var forMachines []string
	heading("Set", "Tolerance", "Source", "Douglas-Peucker", "FITPACK", "Best of those", "fast", "normal", "best")
	for _, s := range b.sets() {
		b.save(s, "set.mdspline", "mdspline")
		b.save(s, "set.json", "bezier")
		for _, tolerance := range []string{"1", "0.1"} {
			peers, cells := numbers(b.run(python, peer("fitters.py"), "set.json", tolerance).output), ""
			for i, effort := range efforts {
				cpu[i] += b.run(b.mdspline("convert set.mdspline out.mdspline --topology ignore --arcs fit --tolerance " + tolerance + " --effort " + effort)...).cpu
				points := float64(sample.Must(convert.Info(context.Background(), b.path("out.mdspline"), convert.Options{})).Points)
				logs[i], cells = logs[i]+math.Log(points/peers[3]), cells+fmt.Sprintf(" | %.0f", points)
			}
			row("%s | %s | %.0f | %.0f | %.0f | %.0f%s", s.name, tolerance, peers[0], peers[1], peers[2], peers[3], cells)
			b.run(b.mdspline("convert set.mdspline out.mdspline --topology ignore --form lines-and-arcs --tolerance " + tolerance)...)
			segments := sample.Must(convert.Info(context.Background(), b.path("out.mdspline"), convert.Options{})).Segments
			forMachines = append(forMachines, fmt.Sprintf("%s | %s | %.0f | %d", s.name, tolerance, peers[5], segments))
			rows, peerCPU = rows+1, peerCPU+peers[4]
		}
	}
	heading("Effort", "Points, of the best peer's", "CPU, of one unchecked FITPACK pass")
	for i, effort := range efforts {
		row("%s | %.2f | %.1f", effort, math.Exp(logs[i]/rows), cpu[i]/peerCPU)
	}
	heading("Set", "Tolerance", "Douglas-Peucker's segments", "`--form lines-and-arcs`")
	for _, line := range forMachines {
		row("%s", line)
	}
}

// glyphs tests the claim of Li, Huang and Liu that a character needs far fewer points as an
// MD-spline than as a B-spline: they report 29 against 87.
func (*bench) glyphs() {
	heading("Glyphs", "Curves are", "MD-spline", "B-spline", "Bézier")
	const gothic = "/usr/share/fonts/opentype/ipafont-gothic/ipag.ttf"
	for _, s := range []set{glyphSet("天 in IPAGothic", gothic, "天"), glyphSet("20 kanji in IPAGothic", gothic, "天地玄黄宇宙洪荒日月盈辰宿列張寒来暑往秋"), glyphSet("65 of DejaVu Serif", dejaVu, latin)} {
		for _, exact := range []bool{true, false} {
			var counts [3]int
			for _, c := range s.curves {
				if c = c.Simplify(); !exact {
					c = sample.Must(compact.Curve(context.Background(), c, compact.Options{Tolerance: 1, Form: compact.Plain})).Curve
				}
				b := sample.Must(c.BSpline())
				counts[0], counts[1] = counts[0]+len(c.Points), counts[1]+len(b.Points)-b.Degree
				for _, degree := range c.Degrees {
					counts[2] += degree
				}
			}
			row("%s | %s | %d | %d | %d", s.name, map[bool]string{true: "exact", false: "compacted"}[exact], counts[0], counts[1], counts[2])
		}
	}
}
