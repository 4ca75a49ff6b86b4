// Package walk visits the elements of an SVG file in the order in which they are rendered. It applies conditions,
// inheritance, transforms, references, viewports and the limits on work, and leaves it to a Visitor what becomes of
// each element.
//
// There are four visitors: package draw paints a drawing, package editor surveys the shapes that may be replaced, and
// this package measures bounding boxes and counts markers.
package walk

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/internal/clip"
	"github.com/mdspline/mdspline/formats/svg/internal/page"
	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
	"github.com/mdspline/mdspline/formats/svg/internal/textlayout"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Options says what is wanted of a document.
type Options struct {
	formats.ReadOptions
	// NotesLosses asks for notes on the scripts, animations and linked files that a drawing cannot carry.
	NotesLosses bool
}

// Document is an SVG file that has been parsed and resolved, and is ready to be walked.
type Document struct {
	Tree   *xmltree.Document
	Styles *style.Resolver
	Page   page.Page
	Log    *report.Log // the notes that the user sees
	// Budget bounds the work on everything that is examined but not drawn: clips, masks and bounding boxes.
	Budget *clip.Budget
	// ExpectedShapes estimates the number of shapes, with references expanded.
	ExpectedShapes int

	properties    *property.Resolver
	typesetter    *textlayout.Typesetter // nil unless text is drawn
	contextPaints bool
	root          int32 // the element that a walk starts at
	styleOptions  style.Options
	symbols       *shown             // what the symbols that have been shown alone expand to
	layerParent   int32              // the element whose named groups are the layers, or −1 if the file has Inkscape's
	boxes         map[int32]geom.Box // the bounding boxes of the containers that have been measured
}

// Load parses a document in UTF-8, checks its references, and reads its style sheets, its fonts and its page.
func Load(source []byte, options Options) (*Document, error) {
	tree, err := xmltree.Parse(source)
	if err != nil {
		return nil, err
	}
	d := &Document{
		Tree:          tree,
		Log:           report.NewLog(tree, options.Notes),
		Budget:        clip.NewBudget(len(tree.Source)),
		contextPaints: options.Annotations || options.Text,
		boxes:         map[int32]geom.Box{},
	}
	d.Log.Put(report.OuterEntity, tree.ExternalReferences())
	d.ExpectedShapes, err = countExpanded(tree, options.Text)
	if err != nil {
		return nil, err
	}
	var losses *report.Log
	if options.NotesLosses {
		losses = d.Log
	}
	d.properties = property.NewResolver(tree, d.contextPaints, d.Log, losses)
	var fonts *typeset.Library
	if options.Text {
		fonts, err = typeset.NewLibrary(options.Fonts, options.Notes)
		if err != nil {
			return nil, err
		}
	}
	d.Page = page.Read(tree, d.properties, options.ReadOptions, d.Log)
	d.styleOptions = style.Options{ContextPaints: d.contextPaints, Fonts: fonts}
	d.Styles = style.NewResolver(tree, d.properties, &d.Page, d.styleOptions)
	if options.Text {
		d.typesetter = textlayout.New(tree, d.properties, d.Styles, fonts, options.Notes)
	}
	d.layerParent = d.findLayerParent()
	return d, nil
}
