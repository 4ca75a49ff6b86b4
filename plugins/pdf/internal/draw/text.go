package draw

import (
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/fonts"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// textStyle is the part of the graphics state that is about text.
type textStyle struct {
	font                       *fonts.Font
	size, stretch              float64
	letterSpacing, wordSpacing float64
	leading, rise              float64
	mode                       int
}

// The modes of text from firstClippingMode on paint as those before it do, and also clip.
const (
	invisibleMode     = 3
	firstClippingMode = 4
	lastTextMode      = 7
)

var textPaints = [firstClippingMode]paintMode{fills, strokes, fills | strokes, 0}

func (r *runner) setFont(definition object.Value, size float64) {
	r.text.size = size
	r.text.font = nil
	if r.fonts == nil || !definition.IsDictionary() {
		return
	}
	if definition.ID == 0 { // Only a font that is an object of its own is kept.
		r.spend(workOfReading)
	}
	r.text.font = r.fonts.Load(r.ctx, definition)
}

func (r *runner) startLine(matrix geom.Transform) { r.lineMatrix, r.textMatrix = matrix, matrix }

func (r *runner) moveLine(x, y float64) {
	r.startLine(geom.Translation(geom.Pt(x, y)).Then(r.lineMatrix))
}

func (r *runner) nextLine() { r.moveLine(0, -r.text.leading) }

func (r *runner) moveLineAndSetLeading(n []float64) {
	r.text.leading = -n[1]
	r.moveLine(n[0], n[1])
}

func (r *runner) showOnNextLine(spacings []float64) {
	if len(spacings) == 2 {
		r.text.wordSpacing, r.text.letterSpacing = spacings[0], spacings[1]
	}
	r.nextLine()
	r.show(r.operands[len(spacings):])
}

func (r *runner) endText() {
	if len(r.textClip) > 0 {
		r.clip = r.clip.within(r.textClip, false)
		r.textClip = nil
	}
}

// show draws some strings as one shape. A number among them moves the pen back, in thousandths of an em.
func (r *runner) show(items []content.Token) {
	r.rememberWords(items)
	isHidden := r.text.mode == invisibleMode || r.marking.isHidden
	switch {
	case isHidden && !r.options.Hidden && r.text.font == nil:
		r.options.Notes.Put(hidden, 1)
		return
	case !r.options.Text:
		r.unreadTexts++
		r.options.Notes.Put(unreadText, 1)
		return
	case r.text.font == nil:
		r.note(noFont)
		return
	}
	var curves []md.Curve
	for _, item := range items {
		r.advance(-item.Number / 1000 * r.text.size)
		for text := item.Text; item.Kind == content.String && len(text) > 0 && r.err == nil; {
			var glyph *fonts.Glyph
			glyph, text = r.text.font.Next(text)
			curves = append(curves, r.set(glyph)...)
		}
	}
	if r.text.mode >= firstClippingMode {
		r.textClip = append(r.textClip, md.Transformed(curves, geom.Identity())...)
	}
	r.paintText(curves)
}

func (r *runner) paintText(curves []md.Curve) {
	if r.text.mode != invisibleMode {
		r.paint(curves, textPaints[r.text.mode%firstClippingMode])
		return
	}
	before := r.marking
	r.marking.isHidden = true
	r.paint(curves, fills)
	r.marking = before
}

// rememberWords keeps the start of the page's text, in which Illustrator says if it left the drawing out.
func (r *runner) rememberWords(items []content.Token) {
	const enough = 400
	for _, item := range items {
		r.firstWords = append(r.firstWords, item.Text[:min(len(item.Text), enough-len(r.firstWords))]...)
	}
}

// set returns the curves of a glyph at the pen, and moves the pen on.
func (r *runner) set(glyph *fonts.Glyph) []md.Curve {
	toDrawing := object.Matrix([]float64{r.text.size * r.text.stretch, 0, 0, r.text.size, 0, r.text.rise}).Then(r.textMatrix).Then(r.transform)
	if glyph.IsMissing {
		r.options.Notes.Put(missingGlyph, 1, r.text.font.Name)
	}
	if !glyph.Procedure.IsNull() {
		definition := r.text.font.Definition
		inner := r.state
		inner.transform = object.Matrix(definition.Get("FontMatrix").Numbers()).Then(toDrawing)
		inner.stroke = inner.fill
		inner.marking.isHidden = inner.marking.isHidden || r.text.mode == invisibleMode
		r.runNested(glyph.Procedure, resourcesOf(definition, r.resources), inner)
	}
	distance := glyph.Advance*r.text.size + r.text.letterSpacing
	if glyph.IsSpace {
		distance += r.text.wordSpacing
	}
	r.advance(distance)
	if toDrawing.Determinant() == 0 {
		return nil
	}
	r.countCopies(glyph.Curves)
	return md.Transformed(glyph.Curves, toDrawing)
}

func (r *runner) advance(distance float64) {
	step := geom.Pt(distance*r.text.stretch, 0)
	if r.text.font.IsVertical {
		step = geom.Pt(0, distance)
	}
	r.textMatrix = geom.Translation(step).Then(r.textMatrix)
}
