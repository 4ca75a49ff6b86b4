package svg

import (
	"context"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/page"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/textlayout"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

type reader struct{}

// reading is a document being turned into a drawing.
type reading struct {
	formats.ReadOptions
	*xmltree.Document
	*caches
	ctx          context.Context
	log          *report.Log
	properties   *property.Resolver
	budget       *clip.Budget // for all that is drawn only to be judged
	strokeBudget *clip.Budget // for finding the strokes that lose a side to a clip that is applied
	page         page.Page
	styler       *style.Resolver
	// layerParent is the element whose named groups are the layers, or −1 if the file has Inkscape's.
	layerParent int32
	typesetter  *textlayout.Typesetter // nil unless text is drawn
	// edit, if set, is shown the shapes, in place of the drawing.
	edit *editor

	purpose     purpose
	probes      int // those that this reading lies within
	drawing     formats.Drawing
	unpainted   []formats.Shape
	open        []*property.Element // the elements being drawn, from the outermost
	openClips   []int32             // the clip paths and masks being drawn
	openMarkers []int32
	pen         pathdata.Pen
	points      int
	steps       int
}

// caches is shared by a reading and its probes.
type caches struct {
	styles map[styleKey]*formats.Style
	boxes  map[int32]geom.Box

	clips         map[clipKey]*formats.Clip
	circularClips []int32 // that are yet to be noted
}

// Read implements formats.Reader.
func (reader) Read(ctx context.Context, input io.Reader, options formats.ReadOptions) (*formats.Drawing, error) {
	s, err := storage.Load(input, options.Notes)
	if err != nil {
		return nil, err
	}
	return read(ctx, s, options, nil)
}

func read(ctx context.Context, s storage.File, options formats.ReadOptions, edit *editor) (*formats.Drawing, error) {
	d, err := xmltree.Parse(s.Text)
	if err != nil {
		return nil, err
	}
	r := reading{ReadOptions: options, Document: d, ctx: ctx, edit: edit, budget: clip.NewBudget(len(d.Source)), caches: &caches{
		styles: map[styleKey]*formats.Style{},
		boxes:  map[int32]geom.Box{},
		clips:  map[clipKey]*formats.Clip{},
	}}
	r.log = report.NewLog(d, options.Notes)
	r.strokeBudget = clip.NewBudget(len(d.Source))
	r.Notes.Put(report.OuterEntity, d.ExternalReferences())
	shapes, err := countExpanded(d)
	if err != nil {
		return nil, err
	}
	losses := r.log
	if edit != nil {
		losses = nil
	}
	r.properties = property.NewResolver(d, r.paintsAsSeen(), r.log, losses)
	var fonts *typeset.Library
	if r.Text && edit == nil {
		fonts, err = typeset.NewLibrary(r.Fonts, r.Notes)
		if err != nil {
			return nil, err
		}
	}
	r.page = page.Read(d, r.properties, options, r.log)
	r.drawing.Units, r.drawing.Page = r.page.Units, r.page.Box
	r.styler = style.NewResolver(d, r.properties, &r.page, style.Options{ContextPaints: r.paintsAsSeen(), Text: fonts != nil})
	if fonts != nil {
		r.typesetter = textlayout.New(d, r.properties, r.styler, fonts, r.Notes)
	}
	r.layerParent = r.findLayerParent()
	if edit == nil {
		r.drawing.Shapes = make([]formats.Shape, 0, shapes)
	} else {
		edit.document = d
		edit.ties = findTies(d)
		edit.findRepeated()
	}
	if err := r.root(); err != nil {
		return nil, err
	}
	if edit != nil {
		return r.page.Sheet(), r.visitUnplaced()
	}
	if len(r.drawing.Shapes) == 0 && len(r.unpainted) > 0 {
		r.drawing.Shapes = r.unpainted
		r.Notes.Put(report.AllUnpainted, 1)
	} else {
		r.Notes.Put(report.Unpainted, len(r.unpainted))
	}
	listLayers(&r.drawing)
	r.noteOffPage()
	drawing := r.drawing // a copy, so that the document can be freed
	return &drawing, drawing.Validate()
}

// lose notes something that the drawing cannot carry. An edited document keeps it all.
func (r *reading) lose(what formats.Note, n int32, about []byte) {
	if r.edit == nil {
		r.log.At(what, n, about)
	}
}
