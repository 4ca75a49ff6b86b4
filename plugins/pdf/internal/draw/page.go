// Package draw runs the content of a PDF page, and gathers what it paints as shapes in millimetres.
package draw

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/gradients"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/pdf/internal/colour"
	"github.com/mdspline/mdspline/plugins/pdf/internal/fonts"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

const millimetresPerPoint = 25.4 / 72

// painter holds what all the streams of a page share.
type painter struct {
	ctx     context.Context
	options formats.ReadOptions
	drawing *formats.Drawing
	layers  *layers
	fonts   *fonts.Loader // nil unless text is drawn
	budget  budget
	err     error // the first that ends the reading

	open     []int // the objects of the forms and glyphs that are being run
	spaces   map[int]*colour.Space
	shadings map[int]*formats.Gradient
	pool     gradients.Pool
	style    *formats.Style // the latest, which the next shape may share

	images, unreadTexts int
	firstWords          []byte
}

// Page returns the drawing on a page, whose lower left corner becomes the origin.
func Page(ctx context.Context, catalogue object.Value, page *object.Page, options formats.ReadOptions) (*formats.Drawing, error) {
	sheet, isCropped := sheetOf(page, options.Notes)
	toDrawing, size := placement(page, sheet)
	d := &formats.Drawing{Units: formats.Millimetre, Page: &size, Loose: true}
	p := &painter{
		ctx: ctx, options: options, drawing: d, layers: newLayers(catalogue.Get("OCProperties"), d),
		spaces: map[int]*colour.Space{}, shadings: map[int]*formats.Gradient{},
	}
	var err error
	if options.Text {
		if p.fonts, err = fonts.NewLoader(options); err != nil {
			return nil, err
		}
	}
	data, err := contentOf(page)
	if err != nil {
		return nil, err
	}
	resources := page.Inherited("Resources")
	if err := refuseMultiplying(data, resources); err != nil {
		return nil, err
	}
	start := initialState(toDrawing)
	if isCropped {
		start.clip = start.clip.within(rectangle(sheet, toDrawing), false)
	}
	p.run(data, "the page", resources, start)
	p.drawAnnotations(page.Get("Annots"), start)
	if p.err != nil {
		return nil, p.err
	}
	return d, p.explainEmptiness(page)
}

func intersection(a, b geom.Box) geom.Box {
	return geom.Box{Min: geom.Pt(max(a.Min.X, b.Min.X), max(a.Min.Y, b.Min.Y)), Max: geom.Pt(min(a.Max.X, b.Max.X), min(a.Max.Y, b.Max.Y))}
}

func hasArea(box geom.Box) bool { return box.Min.X < box.Max.X && box.Min.Y < box.Max.Y }

// sheetOf returns what a viewer shows of the page, and whether that is less than the paper.
func sheetOf(page *object.Page, notes *formats.Notes) (sheet geom.Box, isCropped bool) {
	paper, _ := page.Inherited("MediaBox").Box()
	if !hasArea(paper) {
		notes.Put(noPaper, 1)
		paper = geom.Box{Max: geom.Pt(612, 792)}
	}
	crop, _ := page.Inherited("CropBox").Box()
	sheet = intersection(paper, crop)
	if !hasArea(sheet) {
		return paper, false
	}
	return sheet, sheet != paper
}

// placement returns the map from the page's space to the drawing, and the sheet's image.
func placement(page *object.Page, sheet geom.Box) (geom.Transform, geom.Box) {
	scale := millimetresPerPoint
	if unit := page.Get("UserUnit").NumberOr(1); unit > 0 {
		scale *= unit
	}
	t := geom.Scaling(scale, scale, 1)
	clockwise := object.Matrix([]float64{0, -1, 1, 0, 0, 0})
	for range page.Inherited("Rotate").Int() / 90 & 3 {
		t = t.Then(clockwise)
	}
	image := geom.BoxOf(t.Apply(sheet.Min), t.Apply(sheet.Max))
	t.Origin = image.Min.Scale(-1)
	return t, geom.Box{Max: image.Size()}
}

// contentOf joins the page's streams, since an operator's operands may be in the one before it.
func contentOf(page *object.Page) (all []byte, err error) {
	contents := page.Get("Contents")
	if contents.IsStream() || contents.IsNull() && contents.ID != 0 {
		return contents.Data()
	}
	for _, stream := range contents.Items() {
		data, err := stream.Data()
		if err != nil {
			return nil, err
		}
		if len(all)+len(data) > mostWork {
			return nil, errTooMuch
		}
		all = append(append(all, data...), '\n')
	}
	return all, nil
}

// explainEmptiness refuses the pages that people expect outlines on, and that have none.
func (p *painter) explainEmptiness(page *object.Page) error {
	words := strings.ReplaceAll(string(p.firstWords), " ", "")
	if !page.Get("PieceInfo").Get("Illustrator").IsNull() && strings.Contains(words, "savedwithoutPDFContent") {
		return errors.New(`only Illustrator can read its drawing; save it again there with "Create PDF Compatible File" on`)
	}
	if len(p.drawing.Shapes) == 0 && p.images > 0 && p.unreadTexts == 0 {
		const advice = "save it as a PNG, as 'pdftoppm -png -r 300' does, and convert that to trace it"
		return fmt.Errorf("it has only pixels, as a scan does, and no outlines; %s", advice)
	}
	return nil
}

// drawAnnotations draws comments, stamps and form fields as they were last shown.
func (p *painter) drawAnnotations(annotations object.Value, start state) {
	const hiddenFlags = 1<<1 | 1<<5
	for _, a := range annotations.Items() {
		kind := a.Get("Subtype").Name()
		appearance := a.Get("AP").Get("N")
		if !appearance.IsStream() {
			appearance = appearance.Get(a.Get("AS").Name())
		}
		place, _ := a.Get("Rect").Box()
		own, _ := appearance.Get("BBox").Box()
		own = rectangle(own, object.Matrix(appearance.Get("Matrix").Numbers()))[0].Grow(geom.EmptyBox())
		switch {
		case kind == "Link" || kind == "Popup" || a.IsNull(): // These are no part of the picture.
		case !p.options.Annotations:
			p.options.Notes.Put(annotation, 1, kind)
		case !hasArea(own) || !hasArea(place):
			p.options.Notes.Put(blankAnnotation, 1, kind)
		default:
			fit := geom.Scaling(place.Size().X/own.Size().X, place.Size().Y/own.Size().Y, 1)
			fit.Origin = place.Min.Sub(fit.Vector(own.Min))
			s := start
			s.transform = fit.Then(s.transform)
			s.marking = p.layers.enter(marking{isHidden: a.Get("F").Int()&hiddenFlags != 0}, a.Get("OC"))
			s.annotates = true
			p.drawForm(appearance, object.Value{}, s)
		}
	}
}

// meanScale returns the square root of a transform's factor for areas.
func meanScale(t geom.Transform) float64 { return math.Sqrt(math.Abs(t.Determinant())) }
