package preview

import (
	"math"
	"slices"
	"strconv"

	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/geom"
)

// picture is a view laid out in pixels, with y down, for the still formats.
type picture struct {
	width, height int
	lines         [scene.Classes][][]geom.Point // a mark is a line of one point
	texts         []caption
}

type caption struct {
	at   geom.Point // the start of its baseline
	text string
}

const (
	pictureWidth = 1400
	lineHeight   = 20
	fontSize     = 14
	// mostMarks is the number of control points above which they and the joints would hide the curves.
	mostMarks = 3000
)

func (v View) picture(flatness float64) *picture {
	box := v.scene().Bounds()
	scale := min(pictureWidth/box.Size().X, 1000/box.Size().Y)
	texts := append([]string{v.Title}, v.Captions[:min(len(v.Captions), 8)]...)
	top := float64(lineHeight * (len(texts) + 3))
	p := &picture{width: pictureWidth, height: int(math.Ceil(top + scale*box.Size().Y))}
	toPixels := geom.Translation(geom.Pt(-box.Center().X, -box.Max.Y)).Then(geom.Scaling(scale, -scale, 0)).Then(geom.Translation(geom.Pt(pictureWidth/2, top)))
	v.scene().Each(func(k scene.Class, piece bezier.Curve) {
		piece = piece.Transform(toPixels)
		lines := p.lines[k]
		if n := len(lines); k >= scene.Control || n == 0 || lines[n-1][len(lines[n-1])-1] != piece.Start() {
			lines = append(lines, []geom.Point{piece.Start()})
		}
		if k < scene.Control {
			lines[len(lines)-1] = piece.Flatten(lines[len(lines)-1], flatness)
		}
		p.lines[k] = lines
	})
	if len(p.lines[scene.Control]) > mostMarks {
		for _, k := range [...]scene.Class{scene.Polygon, scene.Control, scene.Corner, scene.Tangent, scene.Fair} {
			p.lines[k] = nil
		}
	}
	for i, text := range texts {
		p.texts = append(p.texts, caption{geom.Pt(12, float64(lineHeight*(i+1))), text})
	}
	for i, start := range v.numbered() {
		p.texts = append(p.texts, caption{toPixels.Apply(start).Add(geom.Pt(5, -5)), strconv.Itoa(i + 1)})
	}
	at := geom.Pt(12, top-2*lineHeight)
	for k, l := range scene.Looks {
		if len(p.lines[k]) == 0 {
			continue
		}
		width := 48 + 0.52*fontSize*float64(len(l.Label))
		if at.X+width > pictureWidth {
			at = geom.Pt(12, at.Y+lineHeight)
		}
		sample := []geom.Point{at.Add(geom.Pt(0, -5)), at.Add(geom.Pt(22, -5))}
		if scene.Class(k) >= scene.Control {
			sample = slices.Replace(sample, 0, 2, sample[0].Lerp(sample[1], 0.5))
		}
		if l.Fills {
			sample = geom.BoxOf(sample[0].Add(geom.Pt(0, -6)), sample[1].Add(geom.Pt(0, 6))).Corners()
		}
		p.lines[k] = append(p.lines[k], sample)
		p.texts = append(p.texts, caption{at.Add(geom.Pt(28, 0)), l.Label})
		at.X += width
	}
	return p
}
