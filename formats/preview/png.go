package preview

import (
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/kernel/geom"
)

// WritePNG writes the view as a picture.
func (v View) WritePNG(w io.Writer) error {
	p := v.picture(0.1)
	canvas := image.NewRGBA(image.Rect(0, 0, p.width, p.height))
	draw.Draw(canvas, canvas.Rect, image.White, image.Point{}, draw.Src)
	mask := image.NewAlpha(canvas.Rect)
	for k, lines := range p.lines {
		clear(mask.Pix)
		if scene.Looks[k].Fills {
			fill(mask, lines)
		} else {
			stroke(mask, lines, scene.Looks[k])
		}
		draw.DrawMask(canvas, canvas.Rect, image.NewUniform(scene.Looks[k].Color), image.Point{}, mask, image.Point{}, draw.Over)
	}
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: fontSize, DPI: 72})
	if err != nil {
		return err
	}
	for _, t := range p.texts {
		(&font.Drawer{Dst: canvas, Src: image.Black, Face: face, Dot: fixed.P(int(t.at.X), int(t.at.Y))}).DrawString(t.text)
	}
	return png.Encode(w, canvas)
}

// fill covers the inside of some polygons.
func fill(mask *image.Alpha, polygons [][]geom.Point) {
	r := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	for _, polygon := range polygons {
		r.MoveTo(float32(polygon[0].X), float32(polygon[0].Y))
		for _, p := range polygon[1:] {
			r.LineTo(float32(p.X), float32(p.Y))
		}
		r.ClosePath()
	}
	r.Draw(mask, mask.Rect, image.Opaque, image.Point{})
}

func stroke(mask *image.Alpha, lines [][]geom.Point, l scene.Look) {
	for _, line := range lines {
		for i := range line {
			stamp(mask, line[max(i-1, 0)], line[i], l)
		}
	}
}

// stamp covers the pixels near a segment by their distance from it, which gives round ends and
// smooth edges, and does not darken where strokes overlap.
func stamp(mask *image.Alpha, a, b geom.Point, l scene.Look) {
	reach, box := l.Width/2+2, geom.BoxOf(a, b)
	if box.Max.X < -reach || box.Max.Y < -reach || box.Min.X > float64(mask.Rect.Dx())+reach || box.Min.Y > float64(mask.Rect.Dy())+reach {
		return
	}
	if size := box.Size(); min(size.X, size.Y) > 16 { // keep the box to scan thin
		stamp(mask, a, a.Lerp(b, 0.5), l)
		stamp(mask, a.Lerp(b, 0.5), b, l)
		return
	}
	for y := int(max(box.Min.Y-reach, 0)); y < int(min(box.Max.Y+reach, float64(mask.Rect.Dy()))); y++ {
		for x := int(max(box.Min.X-reach, 0)); x < int(min(box.Max.X+reach, float64(mask.Rect.Dx()))); x++ {
			_, d := geom.Pt(float64(x)+0.5, float64(y)+0.5).NearestOnSegment(a, b)
			if l.Ring {
				d = math.Abs(d - l.Width/2)
			}
			pixel := &mask.Pix[y*mask.Stride+x]
			*pixel = max(*pixel, uint8(255*min(max(l.Pen()/2+0.5-d, 0), 1)))
		}
	}
}
