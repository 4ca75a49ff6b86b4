// Package editor replaces the shapes of an SVG file in place, and leaves every other byte as it is.
//
// A survey walks the document and records each appearance of each shape, including those in clips, masks, patterns and
// markers, and those that are never drawn. From these it works out what may be done to the shape. The Editor then
// encodes new curves in the shape's own user space.
package editor

import (
	"bytes"
	"context"
	"io"
	"iter"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/svg/internal/report"
	"github.com/mdspline/mdspline/formats/svg/internal/storage"
	"github.com/mdspline/mdspline/formats/svg/internal/walk"
	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Editor is an SVG file as an edit.Document. The shapes that appear exactly once form space 0, in the drawing's
// coordinates. Each other space holds the shapes that appear through the same references, in the coordinates of their
// first appearance.
type Editor struct {
	source   storage.File
	document *xmltree.Document
	ties     ties
	sheet    formats.Drawing
	twins    []edit.Twin
	spaces   []edit.Space
	members  [][]*shape // for each space, the shape of each item
	grids    gridCache
}

// Open reads a file, and surveys its shapes.
func Open(ctx context.Context, r io.Reader, options formats.ReadOptions, selection *edit.Selection) (*Editor, error) {
	notes := options.Notes
	options.Notes = new(formats.Notes)
	options.Text, options.Annotations = false, false // Text and markers stay in the file as they are.
	source, err := storage.Load(r, options.Notes)
	if err != nil {
		return nil, err
	}
	d, err := walk.Load(source.Text, walk.Options{ReadOptions: options})
	if err != nil {
		return nil, err
	}
	v := newSurvey(ctx, d, selection)
	if err := v.run(); err != nil {
		return nil, err
	}
	for _, n := range options.Notes.List() {
		if n.Level == formats.Skipped { // Nothing is lost from the file, but its effect may have been misjudged.
			n.Level = formats.Warning
		}
		notes.Put(n, n.Count, n.Places...)
	}
	e := &Editor{source: source, document: d.Tree, ties: v.ties, sheet: *d.Page.Sheet(), twins: v.twins}
	e.sortIntoSpaces(v, notes)
	return e, nil
}

// sortIntoSpaces makes an item of each shape that a survey found, and notes the selected ones that must stay as they are.
func (e *Editor) sortIntoSpaces(v *survey, notes *formats.Notes) {
	byRoute := map[uint64]int{}
	e.spaces = make([]edit.Space, 1)
	e.members = make([][]*shape, 1)
	for _, own := range v.shapes {
		if own.left != nil {
			own.item.Traits |= edit.Kept
		}
		if own.left != nil && own.left != &report.Generated && !own.item.Traits.Has(edit.Unchosen) {
			notes.Put(*own.left, 1)
		}
		if own.left == &report.BasicShape {
			own.item.Traits |= edit.Removable
		}
		own.unplaced = own.unplaced || v.unseenWalk.exhausted && !own.seen
		k := 0
		if !own.seen || own.later != nil || own.unplaced {
			k = byRoute[own.route]
			if k == 0 {
				k = len(e.spaces)
				byRoute[own.route] = k
				e.spaces = append(e.spaces, edit.Space{})
				e.members = append(e.members, nil)
			}
		}
		e.spaces[k].Items = append(e.spaces[k].Items, own.item)
		e.spaces[k].Unplaced = e.spaces[k].Unplaced || own.unplaced
		e.members[k] = append(e.members[k], own)
		own.item.Curves = nil
	}
}

// Sheet implements edit.Document.
func (e *Editor) Sheet() *formats.Drawing { return &e.sheet }

// Spaces implements edit.Document.
func (e *Editor) Spaces() []edit.Space { return e.spaces }

// Placements implements edit.Document.
func (e *Editor) Placements() iter.Seq[edit.Placement] {
	return func(yield func(edit.Placement) bool) {
		more := yield(edit.Placement{Transform: geom.Identity()})
		for k := 1; k < len(e.spaces) && more; k++ {
			model := e.members[k][0]
			toUser, invertible := model.transform.Inverse()
			for _, other := range e.members[k][1:] {
				if !invertible {
					model = other
					toUser, invertible = model.transform.Inverse()
				}
			}
			more = yield(edit.Placement{Space: k, Transform: geom.Identity(), Unseen: !model.seen})
			for i := 0; i < len(model.later) && more && invertible; i++ {
				more = yield(edit.Placement{Space: k, Transform: toUser.Then(model.later[i].Transform), Unseen: model.later[i].Unseen,
					Context: int32(i + 1)})
			}
		}
	}
}

// Look implements edit.Document.
func (e *Editor) Look(item int, at edit.Placement) int32 {
	looks := e.members[at.Space][item].looks
	return looks[min(int(at.Context), len(looks)-1)]
}

// Twins implements edit.Document.
func (e *Editor) Twins() []edit.Twin { return e.twins }

// Write implements edit.Document.
func (e *Editor) Write(w io.Writer, replacements []edit.Replacement) error {
	if len(replacements) == 0 || e.source.IsPlain() {
		return edit.Splice(w, edit.InMemory(e.source.Stored), replacements)
	}
	var text bytes.Buffer
	if err := edit.Splice(&text, edit.InMemory(e.source.Text), replacements); err != nil {
		return err
	}
	return e.source.Store(w, text.Bytes())
}
