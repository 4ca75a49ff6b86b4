package bitmap_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/kernel/smooth"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/bitmap"
)

var (
	white = color.RGBA{255, 255, 255, 255}
	black = color.RGBA{0, 0, 0, 255}
	red   = color.RGBA{200, 20, 20, 255}
	blue  = color.RGBA{20, 60, 200, 255}
)

// picture gives the colour at a point, with y up.
type picture func(p geom.Point) color.RGBA

// sampled averages some samples a side in each pixel.
func sampled(side, samples int, colourAt picture) *image.RGBA {
	m := image.NewRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		var sum [4]int
		for s := range samples * samples {
			x := float64(i%side) + (float64(s%samples)+0.5)/float64(samples)
			y := float64(i/side) + (float64(s/samples)+0.5)/float64(samples)
			c := colourAt(geom.Pt(x, float64(side)-y))
			for k, level := range [4]uint8{c.R, c.G, c.B, c.A} {
				sum[k] += int(level)
			}
		}
		for k := range sum {
			m.Pix[4*i+k] = uint8((sum[k] + samples*samples/2) / (samples * samples))
		}
	}
	return m
}

func disc(centre geom.Point, radius float64, ink color.RGBA, under picture) picture {
	return func(p geom.Point) color.RGBA {
		if p.Dist(centre) <= radius {
			return ink
		}
		return under(p)
	}
}

func plain(c color.RGBA) picture { return func(geom.Point) color.RGBA { return c } }

func asPNG(m image.Image) []byte {
	var b bytes.Buffer
	sample.Must(0, png.Encode(&b, m))
	return b.Bytes()
}

func asJPEG(m image.Image) []byte {
	var b bytes.Buffer
	sample.Must(0, jpeg.Encode(&b, m, &jpeg.Options{Quality: 75}))
	return b.Bytes()
}

// converted takes a file through a whole conversion, and returns the output and the report.
func converted(t *testing.T, file []byte, o convert.Options) ([]byte, *convert.Report) {
	t.Helper()
	var out bytes.Buffer
	o.Registry = convert.Builtin()
	o.Registry.Add(bitmap.Format())
	o.From, o.Stdin, o.Stdout = "image", bytes.NewReader(file), &out
	report, err := convert.File(t.Context(), "-", "-", o)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), report
}

// traced returns the compacted drawing, and the codes of the notes.
func traced(t *testing.T, file []byte, options ...string) (d *formats.Drawing, codes []string) {
	t.Helper()
	o := convert.Options{To: "mdspline", FormatOptions: map[string]string{}}
	for _, option := range options {
		key, value, _ := strings.Cut(option, "=")
		o.FormatOptions[key] = value
	}
	out, report := converted(t, file, o)
	for _, note := range report.Notes {
		codes = append(codes, note.Code)
	}
	return sample.Must(convert.Builtin().Known("mdspline").Reader.Read(t.Context(), bytes.NewReader(out), formats.ReadOptions{})), codes
}

func areaOf(s formats.Shape) (area float64) {
	for _, c := range s.Curves {
		area += c.Bezier().SignedArea()
	}
	return math.Abs(area)
}

func TestASquareHasItsFourCorners(t *testing.T) {
	r := sample.New(1)
	for seed := range 24 {
		half, angle := r.Between(8, 20), float64(seed%6)*r.Between(0, 0.3)
		place := geom.Rotation(angle).Then(geom.Translation(geom.Pt(r.Between(31, 33), r.Between(31, 33))))
		back, _ := place.Inverse()
		d, _ := traced(t, asPNG(sampled(64, 16, func(p geom.Point) color.RGBA {
			if back.Apply(p).MaxAbs() <= half {
				return black
			}
			return white
		})), "edges=smooth")
		if len(d.Shapes) != 1 || !slices.Equal(d.Shapes[0].Curves[0].Degrees, []int{1, 1, 1, 1}) {
			t.Fatalf("seed %d: %+v", seed, d.Shapes)
		}
		for _, corner := range d.Shapes[0].Curves[0].Points {
			own := back.Apply(corner)
			if off := geom.Pt(math.Abs(own.X), math.Abs(own.Y)).Dist(geom.Pt(half, half)); off > 0.2 {
				t.Errorf("seed %d: a corner is %.2f pixels off", seed, off)
			}
		}
	}
}

func TestADiscIsOneCircle(t *testing.T) {
	for _, radius := range []float64{5.5, 12.3, 40, 57.7} {
		m := sampled(128, 12, disc(geom.Pt(63.3, 64.6), radius, blue, plain(white)))
		for kind, file := range map[string][]byte{"PNG": asPNG(m), "JPEG": asJPEG(sampled(128, 12, disc(geom.Pt(63.3, 64.6), radius, black, plain(white))))} {
			out, report := converted(t, file, convert.Options{To: "dxf", ToUnits: formats.Pixel})
			if bytes.Count(out, []byte("\nCIRCLE")) != 1 || report.After.Curves != 1 || math.Abs(report.Size[0]/2-radius) > 0.1 {
				t.Errorf("%s of radius %g: %v", kind, radius, report)
			}
		}
	}
}

func TestNeighboursShareOneBorder(t *testing.T) {
	file := asPNG(sampled(96, 8, disc(geom.Pt(60, 48), 25, red, disc(geom.Pt(35, 48), 25, blue, plain(white)))))
	d, _ := traced(t, file)
	if len(d.Shapes) != 2 {
		t.Fatalf("%d shapes", len(d.Shapes))
	}
	lens := 2*25*25*math.Acos(0.5) - 12.5*math.Sqrt(4*25*25-25*25)
	for _, s := range d.Shapes {
		want := map[formats.Color]float64{{R: 200, G: 20, B: 20}: math.Pi * 625, {R: 20, G: 60, B: 200}: math.Pi*625 - lens}[s.Style.Fill.Color]
		if math.Abs(areaOf(s)-want) > 0.005*want {
			t.Errorf("%v has an area of %g, not %g", s.Style.Fill.Color, areaOf(s), want)
		}
	}
	_, cut := converted(t, file, convert.Options{To: "dxf", For: convert.Cutting, Cut: []string{"all"}})
	_, apart := converted(t, file, convert.Options{To: "dxf", For: convert.Cutting})
	isBorder := func(n formats.Note) bool { return strings.Contains(n.Text, "border between") }
	if !slices.ContainsFunc(apart.Notes, isBorder) || slices.ContainsFunc(cut.Notes, func(n formats.Note) bool { return n.Level == formats.Warning }) {
		t.Errorf("the border is not one:\n%v\n%v", apart, cut)
	}
}

func TestHolesAndWhatLiesInThem(t *testing.T) {
	centre := geom.Pt(48, 48)
	for name, c := range map[string]struct {
		picture picture
		curves  []int
	}{
		"paper shows through":    {disc(centre, 10, white, disc(centre, 30, blue, plain(white))), []int{2}},
		"a colour is on top":     {disc(centre, 10, red, disc(centre, 30, blue, plain(white))), []int{1, 1}},
		"a ring in a ring":       {disc(centre, 8, white, disc(centre, 18, red, disc(centre, 30, blue, plain(white)))), []int{2, 2}},
		"white on a clear sheet": {disc(centre, 10, white, disc(centre, 30, blue, plain(color.RGBA{}))), []int{1, 1}},
		"a dark background":      {disc(centre, 30, white, plain(blue)), []int{1, 1}},
	} {
		d, _ := traced(t, asPNG(sampled(96, 8, c.picture)))
		var curves []int
		for _, s := range d.Shapes {
			curves = append(curves, len(s.Curves))
		}
		if !slices.Equal(curves, c.curves) {
			t.Errorf("%s: the shapes have %v curves, not %v", name, curves, c.curves)
		}
	}
}

func TestColoursByCountAndByName(t *testing.T) {
	darkRed := color.RGBA{180, 30, 20, 255}
	file := asPNG(sampled(96, 8, disc(geom.Pt(20, 20), 9, darkRed, disc(geom.Pt(60, 60), 25, red, plain(white)))))
	for option, want := range map[string]string{
		"colours=auto": "#c81414 #b41e14", "colors=2": "#c81414 #c81414", "colours=white,#f00": "#ff0000 #ff0000",
		"background=keep": "#ffffff #c81414 #b41e14",
	} {
		d, _ := traced(t, file, option)
		var colours []string
		for _, s := range d.Shapes {
			colours = append(colours, s.Style.Fill.Color.String())
		}
		if got := strings.Join(colours, " "); got != want {
			t.Errorf("%s: %s, not %s", option, got, want)
		}
	}
}

func TestThinStrokesKeepTheirInk(t *testing.T) {
	// Half of a black pixel is the grey of the disc, and no pixel of the stroke is all black.
	stroke := func(p geom.Point) color.RGBA {
		if math.Abs(p.X-20.2-p.Y/9) <= 0.7 && p.Y > 10 && p.Y < 80 {
			return black
		}
		return white
	}
	d, _ := traced(t, asPNG(sampled(96, 8, disc(geom.Pt(70, 70), 12, black, disc(geom.Pt(70, 30), 12, color.RGBA{128, 128, 128, 255}, stroke)))))
	isStroke := func(s formats.Shape) bool {
		return s.Style.Fill.Color == formats.Color{} && math.Abs(areaOf(s)-1.4*70) < 8
	}
	if len(d.Shapes) != 3 || !slices.ContainsFunc(d.Shapes, isStroke) {
		t.Errorf("%d shapes, of which none may be the stroke", len(d.Shapes))
	}
}

func TestALineThatIsTooThinIsWarnedOf(t *testing.T) {
	hair := func(p geom.Point) color.RGBA {
		if math.Abs(p.X-20.5) <= 0.15 {
			return black
		}
		return white
	}
	if _, codes := traced(t, asPNG(sampled(96, 10, disc(geom.Pt(70, 70), 12, black, hair)))); !slices.Contains(codes, "faint-line") {
		t.Errorf("the notes are %v", codes)
	}
}

func TestSpecksGoAndAreCounted(t *testing.T) {
	m := sampled(128, 8, disc(geom.Pt(64, 64), 30, black, plain(white)))
	m.SetRGBA(5, 5, black)
	m.SetRGBA(64, 64, white)
	_, report := converted(t, asPNG(m), convert.Options{To: "svg"})
	isCount := func(n formats.Note) bool { return n.Code == "speck" && n.Count == 2 }
	if report.After.Curves != 1 || !slices.ContainsFunc(report.Notes, isCount) {
		t.Error(report)
	}
	if _, report = converted(t, asPNG(m), convert.Options{To: "svg", FormatOptions: map[string]string{"specks": "0"}}); report.After.Curves != 3 {
		t.Error(report)
	}
}

func TestPixelArtStaysSquareAndABilevelScanDoesNot(t *testing.T) {
	round := disc(geom.Pt(100, 100), 70, black, plain(white))
	enlarged := func(p geom.Point) color.RGBA { return round(geom.Pt(10*math.Floor(p.X/10)+5, 10*math.Floor(p.Y/10)+5)) }
	d, codes := traced(t, asPNG(sampled(200, 1, enlarged)))
	for joint := range smooth.Joints(d.Shapes[0].Curves[0]) {
		if math.Abs(joint.Turn()-math.Pi/2) > 1e-9 || math.Mod(joint.At().X, 10) != 0 || !slices.Contains(codes, "pixel-art") {
			t.Fatalf("a joint at %v turns by %g; notes %v", joint.At(), joint.Turn(), codes)
		}
	}
	if out, report := converted(t, asPNG(sampled(200, 1, round)), convert.Options{To: "dxf"}); !bytes.Contains(out, []byte("\nCIRCLE")) {
		t.Error(report)
	}
}

func TestUnevenPaperIsNotTraced(t *testing.T) {
	r := sample.New(2)
	paper := func(p geom.Point) color.RGBA {
		level := 245 - p.X/3 - p.Y/6 + 3*r.NormFloat64()
		return color.RGBA{uint8(level), uint8(0.97 * level), uint8(0.9 * level), 255}
	}
	d, codes := traced(t, asJPEG(sampled(256, 3, disc(geom.Pt(150, 130), 50, color.RGBA{25, 25, 35, 255}, paper))))
	if len(d.Shapes) != 1 || math.Abs(areaOf(d.Shapes[0])/(math.Pi*2500)-1) > 0.01 || !slices.Contains(codes, "paper-evened") {
		t.Errorf("%d shapes, with the notes %v", len(d.Shapes), codes)
	}
}

func TestShadingIsWarnedOf(t *testing.T) {
	shaded := func(p geom.Point) color.RGBA {
		return color.RGBA{uint8(128 + 100*math.Sin(p.X/17)), uint8(128 + 100*math.Cos(p.Y/23)), uint8(p.X), 255}
	}
	if _, codes := traced(t, asJPEG(sampled(128, 1, shaded))); !slices.Contains(codes, "photograph") {
		t.Errorf("the notes are %v", codes)
	}
	if _, codes := traced(t, asJPEG(sampled(128, 4, disc(geom.Pt(60, 48), 25, red, disc(geom.Pt(35, 48), 25, blue, plain(white)))))); slices.Contains(codes, "photograph") {
		t.Error("flat colours are taken for a photograph")
	}
}

// withChunk puts one into a PNG, after its header.
func withChunk(file []byte, name string, data []byte) []byte {
	const afterHeader = 33
	body := append([]byte(name), data...)
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	chunk = binary.BigEndian.AppendUint32(append(chunk, body...), crc32.ChecksumIEEE(body))
	return slices.Concat(file[:afterHeader], chunk, file[afterHeader:])
}

func TestTheFilesDPIGivesItsSize(t *testing.T) {
	const perMetre = 11811 // 300 dpi
	density := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, perMetre), perMetre), 1)
	file := withChunk(asPNG(sampled(128, 8, disc(geom.Pt(64, 64), 45, black, plain(white)))), "pHYs", density)
	for want, o := range map[float64]convert.Options{
		7.62: {}, 22.86: {DPI: 100}, 300: {Width: formats.Length{Value: 300, Unit: formats.Millimetre}},
	} {
		o.To = "dxf"
		out, report := converted(t, file, o)
		// The tolerance follows the pixel, so the disc is a circle at any size.
		if report.Units != formats.Millimetre || math.Abs(report.Size[0]/want-1) > 0.003 || !bytes.Contains(out, []byte("\nCIRCLE")) {
			t.Errorf("want %g mm: %v", want, report)
		}
	}
}

func TestEXIFTurnsThePicture(t *testing.T) {
	file := asJPEG(sampled(64, 4, disc(geom.Pt(14, 56), 6, black, plain(white)))) // It is 14 from the left and 8 from the top.
	for orientation, want := range map[byte]geom.Point{
		1: {X: 14, Y: 56}, 2: {X: 50, Y: 56}, 3: {X: 50, Y: 8}, 4: {X: 14, Y: 8},
		5: {X: 8, Y: 50}, 6: {X: 56, Y: 50}, 7: {X: 56, Y: 14}, 8: {X: 8, Y: 14},
	} {
		exif := append([]byte("\xff\xe1\x00\x22Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"), orientation, 0, 0, 0, 0, 0, 0)
		d, _ := traced(t, slices.Concat(file[:2], exif, file[2:]))
		if centre := d.Bounds().Center(); centre.Dist(want) > 0.3 {
			t.Errorf("orientation %d: the disc is at %v, not %v", orientation, centre, want)
		}
	}
}

func encodings(m image.Image) map[string][]byte {
	var files [3]bytes.Buffer
	sample.Must(0, errors.Join(gif.Encode(&files[0], m, nil), bmp.Encode(&files[1], m), tiff.Encode(&files[2], m, nil)))
	return map[string][]byte{"png": asPNG(m), "jpeg": asJPEG(m), "gif": files[0].Bytes(), "bmp": files[1].Bytes(), "tiff": files[2].Bytes()}
}

func TestEveryEncodingIsRead(t *testing.T) {
	for kind, file := range encodings(sampled(128, 8, disc(geom.Pt(64, 64), 40, black, plain(white)))) {
		_, report := converted(t, file, convert.Options{To: "svg", DPI: 25.4})
		if report.After.Curves != 1 || math.Abs(report.Size[0]-80) > 0.4 {
			t.Errorf("%s: %v", kind, report)
		}
	}
}

func read(t *testing.T, file []byte, options map[string]string) (*formats.Drawing, error) {
	return bitmap.Format().Reader.Read(t.Context(), bytes.NewReader(file), formats.ReadOptions{Options: options})
}

func TestBadInputIsRefused(t *testing.T) {
	small := asPNG(sampled(8, 1, plain(white)))
	huge := slices.Clone(small)
	binary.BigEndian.PutUint32(huge[16:], 60_000)
	binary.BigEndian.PutUint32(huge[20:], 60_000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, file := range map[string][]byte{"the limit is 80 million": huge, "damaged": small[:len(small)-20], "not a PNG": []byte("<svg/>")} {
		if _, err := read(t, file, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q: %v", want, err)
		}
	}
	for key, value := range map[string]string{"colours": "1", "colors": "red,nothing", "specks": "-1", "edges": "round", "background": "blue"} {
		if _, err := read(t, small, map[string]string{key: value}); !errors.Is(err, formats.ErrOption) {
			t.Errorf("%s=%s: %v", key, value, err)
		}
	}
}

// In an image of any pixels at all, the patches still fill the page exactly once.
func TestRandomPixelsAreTiled(t *testing.T) {
	for seed := range uint64(60) {
		r := sample.New(seed)
		m := image.NewRGBA(image.Rect(0, 0, 1+r.IntN(14), 1+r.IntN(14)))
		inks := []color.RGBA{{}, {0, 0, 0, 128}, {100, 0, 0, 128}, {0, 90, 0, 128}}[:2+r.IntN(3)] // Translucent ones keep all their holes.
		want := 0.0
		for i := range len(m.Pix) / 4 {
			ink := inks[r.IntN(len(inks))]
			m.SetRGBA(i%m.Rect.Dx(), i/m.Rect.Dx(), ink)
			want += float64(ink.A / 128)
		}
		d := sample.Must(bitmap.Trace(t.Context(), m, formats.ReadOptions{Options: map[string]string{"edges": "square"}}))
		for _, s := range d.Shapes {
			want -= areaOf(s)
		}
		if math.Abs(want) > 1e-9 {
			t.Errorf("seed %d: an area of %g is missing", seed, want)
		}
		for c := range sample.Must(bitmap.Trace(t.Context(), m, formats.ReadOptions{Options: map[string]string{"edges": "smooth"}})).Curves {
			checkOnPage(t, *c, m.Rect)
		}
	}
}

func checkOnPage(t *testing.T, c md.Curve, page image.Rectangle) {
	t.Helper()
	box := c.Bounds()
	if !c.Closed || box.Min.X < 0 || box.Min.Y < 0 || box.Max.X > float64(page.Dx()) || box.Max.Y > float64(page.Dy()) {
		t.Errorf("a curve lies in %v, on a page of %v", box, page)
	}
}

func FuzzRead(f *testing.F) {
	m := sampled(12, 4, disc(geom.Pt(7, 6), 3, red, disc(geom.Pt(4, 6), 3, blue, plain(white))))
	for _, file := range encodings(m) {
		f.Add(file, []byte{0, 0, 0, 255, 9, 200, 30, 255})
	}
	f.Add(animatedGIF(encodings(m)["gif"], 2), m.Pix)
	f.Add(withDirectories(encodings(m)["tiff"], 0, 0, 1), m.Pix)
	f.Add(withChunk(asPNG(m), "eXIf", []byte("II*\x00\x08\x00\x00\x00\x01\x00\x1a\x01\x05\x00\x01\x00\x00\x00\x02\x00\x00\x00")), m.Pix)
	f.Fuzz(func(t *testing.T, file, pixels []byte) {
		if config, _, err := image.DecodeConfig(bytes.NewReader(file)); err != nil || config.Width*config.Height < 1<<16 {
			_, _ = read(t, file, nil) // Any error will do, but no panic.
		}
		const width = 12
		raw := image.NewNRGBA(image.Rect(0, 0, width, min(len(pixels)/4/width, 64)))
		copy(raw.Pix, pixels)
		if _, err := bitmap.Trace(t.Context(), raw, formats.ReadOptions{}); err != nil {
			t.Error(err)
		}
	})
}
