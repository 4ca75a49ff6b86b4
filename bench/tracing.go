package main

import (
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

// tracing times the plugin beside Potrace, on one logo at two sizes.
func (b *bench) tracing() {
	generate(b.path("logo.svg"), 1, logo)
	heading("A black logo", "CPU seconds", "Peak MB", "Potrace's seconds", "Its MB")
	for _, side := range []int{2000, 6325} {
		b.run("rsvg-convert", "--background-color", "white", "--width", fmt.Sprint(side), "--output", "logo.png", "logo.svg")
		b.writeGrey("logo.png", "logo.pgm")
		ours := b.quickest(3, b.mdspline("convert logo.png out.svg")...)
		theirs := b.quickest(3, "potrace", "--svg", "--output", "peer.svg", "logo.pgm")
		row("%.0f megapixels | %.2f | %.0f | %.2f | %.0f", float64(side*side)/1e6, ours.cpu, ours.megabytes, theirs.cpu, theirs.megabytes)
	}
}

// logo writes a square SVG of a ring, some plates and a line of letters.
func logo(s *sheet) {
	s.page(100, 100)
	s.add(`<circle cx="50" cy="50" r="46" fill="none" stroke="#000" stroke-width="3"/>`)
	s.add(`<text x="50" y="48" font-family="DejaVu Serif" font-size="13" text-anchor="middle">Wax &amp; Quartz</text>`)
	for i := range 7 {
		s.add(`<rect x="-3" y="14" width="6" height="22" rx="%d" transform="translate(50 52) rotate(%d)"/>`, i%3, 20*i-60)
	}
	s.add("</svg>")
}

// writeGrey copies a PNG as the PGM that Potrace reads.
func (b *bench) writeGrey(from, to string) {
	file := sample.Must(os.Open(b.path(from)))
	source := sample.Must(png.Decode(file))
	sample.Must(0, file.Close())
	grey := image.NewGray(source.Bounds())
	draw.Draw(grey, grey.Rect, source, image.Point{}, draw.Src)
	header := fmt.Appendf(nil, "P5 %d %d 255\n", grey.Rect.Dx(), grey.Rect.Dy())
	sample.Must(0, os.WriteFile(b.path(to), append(header, grey.Pix...), 0o666))
}
