package bitmap

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/bitmap/internal/mosaic"
)

var (
	photoNote = formats.Warning.Note("photograph",
		"the image has shading or texture, as a photograph does, and so was traced as bands of colour; {} sets how many",
		"option colours")
	faintNote = formats.Warning.Note("faint-line", "line or detail that is too thin or too faint to be traced; a larger image would show it")
)

// isShaded reports whether many borders lie where the image has no edge, but only passes from one band to the next.
func (t *tracing) isShaded(borders []mosaic.Border) bool {
	const softest, mostSoft = 0.25, 0.35 // of the two colours' distance; of all borders' length
	var soft, all float64
	for _, b := range borders {
		if b.Left == mosaic.Outside || b.Right == mosaic.Outside {
			continue
		}
		for k, corner := range b.Corners[1:] {
			left, right := mosaic.Beside(b.Corners[k], corner.Sub(b.Corners[k]))
			if t.coverage(left, b.Left, b.Right)-t.coverage(right, b.Left, b.Right) < softest {
				soft++
			}
			all++
		}
	}
	return soft > mostSoft*all
}

// noteFaintLines warns of ink that lies far from every border. It never covered half a pixel, and so has made no patch.
func (t *tracing) noteFaintLines(p page) {
	const (
		fewest = 5 // pixels in one piece
		reach  = 3 // pixels, within which a border explains it
	)
	m := t.image
	isFaint := make([]uint8, m.Width*m.Height)
	found := false
	for i := range isFaint {
		if t.palette.Of(m.At(i)).Distance(t.palette.Colours[t.mosaic.LabelOf(i)]) > t.quality.faintest && !t.mosaic.HasBorderWithin(i, reach) {
			isFaint[i], found = 1, true
		}
	}
	if !found {
		return
	}
	for _, piece := range mosaic.New(isFaint, m.Width).Patches {
		if piece.Label == 1 && piece.Pixels >= fewest {
			t.notes.Put(faintNote, 1, p.placeOf(piece.First, m.Width))
		}
	}
}
