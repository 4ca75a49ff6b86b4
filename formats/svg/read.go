package svg

import (
	"context"
	"io"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/editor"
	"github.com/mdspline/mdspline/formats/svg/internal/pathdata"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

type reader struct{}

// reading is a document being turned into a drawing.
type reading struct {
	formats.ReadOptions
	*xmltree.Document
	*caches
	loaded       *walk.Document
	ctx          context.Context
	log          *report.Log
	budget       *clip.Budget // for all that is drawn only to be judged
	strokeBudget *clip.Budget // for finding the strokes that lose a side to a clip that is applied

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
	loaded, err := walk.Load(s.Text, walk.Options{ReadOptions: options, NotesLosses: true})
	if err != nil {
		return nil, err
	}
	d := loaded.Tree
	r := reading{ReadOptions: options, Document: d, ctx: ctx, loaded: loaded, caches: &caches{
		styles: map[styleKey]*formats.Style{},
		boxes:  map[int32]geom.Box{},
		clips:  map[clipKey]*formats.Clip{},
	}}
	r.log = loaded.Log
	r.budget = loaded.Budget
	r.strokeBudget = clip.NewBudget(len(d.Source))
	r.drawing.Units, r.drawing.Page = loaded.Page.Units, loaded.Page.Box
	r.drawing.Shapes = make([]formats.Shape, 0, loaded.ExpectedShapes)
	if err := r.root(); err != nil {
		return nil, err
	}
	if len(r.drawing.Shapes) == 0 && len(r.unpainted) > 0 {
		r.drawing.Shapes = r.unpainted
		r.Notes.Put(report.AllUnpainted, 1)
	} else {
		r.Notes.Put(report.Unpainted, len(r.unpainted))
	}
	walk.ListLayers(&r.drawing)
	r.noteOffPage()
	drawing := r.drawing // a copy, so that the document can be freed
	return &drawing, drawing.Validate()
}

// Open implements edit.Opener.
func (reader) Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (edit.Document, error) {
	e, err := editor.Open(ctx, r, options, selection)
	if err != nil {
		return nil, err
	}
	return e, nil
}
