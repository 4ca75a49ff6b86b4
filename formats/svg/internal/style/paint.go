package style

import (
	"bytes"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/color"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/syntax"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// Paint is the value of fill or stroke. Look.Solid gives the colour that it stands for.
type Paint struct {
	formats.Paint
	current bool // it is currentColor
	context contextPaint
	Server  int32         // the gradient or the pattern that it comes from, −1 for one that is not understood, or 0
	Loss    *formats.Note // set if the paint is not all that the file says

	Template *Template     // set for a gradient, whose mean is the colour
	Fallback formats.Paint // what a shape gets whose box has no area for the gradient
}

// contextPaint says whether a paint is context-fill or context-stroke.
type contextPaint uint8

const (
	noContext contextPaint = iota
	contextFill
	contextStroke
)

func contextOf(value []byte) contextPaint {
	switch string(value) {
	case "context-fill":
		return contextFill
	case "context-stroke":
		return contextStroke
	}
	return noContext
}

var grey = formats.Solid(formats.Color{R: 128, G: 128, B: 128})

// paintOf reads a valid value of fill, stroke or stop-color.
func (r *Resolver) paintOf(value []byte) Paint {
	if target, fallback, ok := syntax.Reference(value); ok {
		switch n := r.document.Find(target); {
		case n >= 0 && r.document.Nodes[n].Kind == xmltree.Gradient:
			p := r.gradient(n)
			if p.Template != nil {
				p.Fallback, _ = color.Parse(bytes.ToLower(fallback))
			}
			return p
		case n >= 0 && r.document.Nodes[n].Kind == xmltree.Pattern:
			return Paint{Paint: grey, Server: n, Loss: &report.Pattern}
		case n >= 0 && string(r.document.LocalName(n)) == "solidcolor" || !syntax.IsLocal(target) && len(fallback) == 0:
			return Paint{Paint: grey, Server: -1, Loss: &report.UnknownPaint}
		}
		value = bytes.ToLower(fallback)
	}
	if string(value) == "currentcolor" {
		return Paint{current: true}
	}
	c, _ := color.Parse(value) // none paints nothing
	return Paint{Paint: c, context: contextOf(value)}
}
