package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

// panels returns an SVG of some rows of as many panels. Each has four loose sides, a round hole and a number.
func panels(rows int) []byte {
	var svg strings.Builder
	const root = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]dmm" height="%[1]dmm" viewBox="0 0 %[1]d %[1]d" font-family="DejaVu Sans" font-size="4">`
	fmt.Fprintf(&svg, root, 30*rows)
	for i := range rows * rows {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)"><g fill="none" stroke="red" stroke-width="0.1">`, i%rows*30, i/rows*30)
		fmt.Fprintf(&svg, `<path d="M2 2H28M28 2V28M28 28H2M2 28V2"/><circle cx="15" cy="12" r="%g"/></g>`, 3+float64(i%500)/100)
		fmt.Fprintf(&svg, `<text x="5" y="25">%d</text></g>`, i)
	}
	return []byte(svg.String() + "</svg>")
}

// pdf reads pages that cairo wrote, and writes them again. The figures include the plugin's process.
func (b *bench) pdf() {
	heading("Panels", "Program", "Seconds", "CPU seconds", "Peak MB", "Output, kB")
	for _, rows := range []int{3, 30, 100} {
		sample.Must(0, os.WriteFile(b.path("panels.svg"), panels(rows), 0o666))
		b.run("rsvg-convert", "-f", "pdf", "-o", "panels.pdf", "panels.svg")
		measure := func(name, output string, arguments []string) {
			u := b.quickest(3, arguments...)
			size := float64(sample.Must(os.Stat(b.path(output))).Size())
			row("%d | %s | %.2f | %.2f | %.0f | %.0f", rows*rows, name, u.seconds, u.cpu, u.megabytes, size/1000)
		}
		measure("`pdftocairo -svg`", "peer.svg", strings.Fields("pdftocairo -svg panels.pdf peer.svg"))
		measure("To SVG, `--exact`", "out.svg", b.mdspline("convert panels.pdf out.svg --text --exact"))
		measure("To SVG, compacted", "out.svg", b.mdspline("convert panels.pdf out.svg --text"))
		measure("`pdftocairo -pdf`", "peer.pdf", strings.Fields("pdftocairo -pdf panels.pdf peer.pdf"))
		measure("To PDF, `--exact`", "out.pdf", b.mdspline("convert panels.pdf out.pdf --text --exact"))
	}
}
