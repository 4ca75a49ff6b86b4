// Package watch lets the browser page see the stages of a conversion, which are no part of the library's API.
// As with net/http/httptrace, the watcher rides in the context, so that the conversion is the very one that the command runs.
package watch

import (
	"context"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/preview"
	"github.com/mdspline/mdspline/kernel/md"
)

// Record is what a conversion of a whole file has done. A file that is edited in place leaves it empty.
type Record struct {
	// View has the source, the result, the parts, the marks and the travel, in the unit of the report.
	View preview.View
	// Drawing is what the writer was given.
	Drawing *formats.Drawing
	// Resized is the factor by which the true size has changed.
	Resized float64
	// Job is nil unless a step has looked for parts.
	Job *Job
}

// Job is what a drawing's cuts make of the sheet.
type Job struct {
	Parts int   `json:"parts"`
	Holes int   `json:"holes"`
	Marks int   `json:"marks"`
	Uses  []Use `json:"uses"`
	// Doubts holds those about roles that the report lacks, since they would only matter to a kerf or the like.
	Doubts []formats.Note `json:"-"`
	// Cuts holds the curves of the result that are not among the view's marks.
	Cuts []md.Curve `json:"-"`
}

// Use says that something of a colour, on a layer of the source, is cut through or else marked.
type Use struct {
	Layer  string `json:"layer"`
	Colour string `json:"colour"`
	IsCut  bool   `json:"isCut"`
}

type key struct{}

// With returns a context in which a conversion fills in a record.
func With(ctx context.Context, record *Record) context.Context {
	return context.WithValue(ctx, key{}, record)
}

// From returns the record to fill in, or nil if nobody watches.
func From(ctx context.Context) *Record {
	record, _ := ctx.Value(key{}).(*Record)
	return record
}
