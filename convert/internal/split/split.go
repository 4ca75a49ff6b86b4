// Package split divides a finished draft among several files.
package split

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/edit"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Share is the shapes that go into one file.
type Share struct {
	Label string // It is fit for a file's name, and differs from the others in more than case.
	Items []draft.Item
}

// Key says which file a shape goes into.
type Key func(draft.Item) string

// ByLayer is the Key of a shape's layer.
func ByLayer(it draft.Item) string { return cmp.Or(it.Layer, "unnamed") }

// ByColour is the Key of its colour, in hexadecimal.
func ByColour(it draft.Item) string { return strings.TrimPrefix(it.Style.Color().String(), "#") }

// ByPart is the Key of the part that it bounds or lies on.
func ByPart(it draft.Item) string {
	if it.Part == 0 {
		return "rest"
	}
	return strconv.Itoa(int(it.Part))
}

// Shares divides a draft's shapes, and gives it a page if it has none, so that all files have the same coordinates.
func Shares(d *draft.Draft, key Key) (shares []Share) {
	if box := d.Drawing.Bounds(); d.Drawing.Page == nil && min(box.Size().X, box.Size().Y) > 0 {
		d.Drawing.Page = &geom.Box{Min: geom.Pt(box.Min.X, box.Min.Y), Max: geom.Pt(box.Max.X, box.Max.Y)}
	}
	numbers := map[string]int32{}
	isTaken := map[string]bool{}
	for _, it := range d.Items() {
		if len(it.Curves) == 0 {
			continue
		}
		number := int(edit.Number(numbers, key(it)))
		if number > len(shares) {
			shares = append(shares, Share{Label: freeLabel(key(it), isTaken)})
		}
		shares[number-1].Items = append(shares[number-1].Items, it)
	}
	if d.Output.Solid {
		return withoutBareLines(shares, d.Notes)
	}
	return shares
}

var bareLinesNote = formats.Skipped.Note("not-writable", "line that belongs to no solid, and so gets no file")

// withoutBareLines leaves out the shares that have nothing to extrude. If all are such, they stay for the writer to refuse.
func withoutBareLines(shares []Share, notes *formats.Notes) (solids []Share) {
	lines := 0
	for _, share := range shares {
		if slices.ContainsFunc(share.Items, func(it draft.Item) bool { return draft.HasFill(it.Style) }) {
			solids = append(solids, share)
		} else {
			lines += len(share.Items)
		}
	}
	if solids == nil {
		return shares
	}
	notes.Put(bareLinesNote, lines)
	return solids
}

// freeLabel makes a key safe in a file's name on any system, and takes a label that no other has.
func freeLabel(key string, isTaken map[string]bool) string {
	const longest = 60 // characters
	safe := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, key))
	stem := string(safe[:min(len(safe), longest)])
	label := stem
	for count := 2; isTaken[strings.ToLower(label)]; count++ {
		label = fmt.Sprintf("%s-%d", stem, count)
	}
	isTaken[strings.ToLower(label)] = true
	return label
}

// Show makes a share the draft's shapes, with those of some layers that it uses.
func (s Share) Show(d *draft.Draft, layers []formats.Layer) {
	d.Replace(s.Items)
	isUsed := map[string]bool{}
	for _, it := range s.Items {
		isUsed[it.Layer] = true
	}
	d.Drawing.Layers = slices.DeleteFunc(slices.Clone(layers), func(l formats.Layer) bool { return !isUsed[l.Name] })
}
