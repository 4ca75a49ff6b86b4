package preview

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/internal/document/scene"
)

// WriteSVG writes the view as a picture.
func (v View) WriteSVG(w io.Writer) error {
	p, out := v.picture(0.02), bufio.NewWriter(w)
	// A bufio.Writer keeps its first error for Flush.
	write := func(format string, arguments ...any) { _, _ = fmt.Fprintf(out, format, arguments...) }
	write(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" stroke-linecap="round" stroke-linejoin="round">`+"\n", p.width, p.height)
	write(`<rect width="100%%" height="100%%" fill="#fff"/>` + "\n")
	for k, lines := range p.lines {
		l, data := scene.Looks[k], []byte{}
		for _, line := range lines {
			for i, q := range line {
				if l.Ring {
					q.X -= l.Width / 2
				}
				data = digits.Append(append(digits.Append(append(data, "ML"[min(i, 1)]), q.X, 2), ' '), q.Y, 2)
			}
			if l.Ring {
				data = fmt.Appendf(data, "a%g %[1]g 0 0 0 %g 0a%[1]g %[1]g 0 0 0 -%[2]g 0", l.Width/2, l.Width)
			} else if len(line) == 1 {
				data = append(data, "h0"...)
			}
		}
		if len(data) > 0 && l.Fills {
			write(`<path aria-label="%s" fill="%s" d="%s"/>`+"\n", l.Label, l.CSS(), data)
		} else if len(data) > 0 {
			write(`<path aria-label="%s" fill="none" stroke="%s" stroke-width="%g" d="%s"/>`+"\n", l.Label, l.CSS(), l.Pen(), data)
		}
	}
	for _, t := range p.texts {
		write(`<text x="%.0f" y="%.0f" font-family="sans-serif" font-size="%d">`, t.at.X, t.at.Y, fontSize)
		_ = xml.EscapeText(out, []byte(t.text))
		write("</text>\n")
	}
	write("</svg>\n")
	return out.Flush()
}
