package page

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"slices"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/watch"
	"github.com/mdspline/mdspline/kernel/geom"
)

// download is an output as it is read back.
type download struct {
	size  geom.Point
	page  *geom.Box
	units formats.Unit
	files [][]byte // There are none if the format cannot be read.
	names []string // of those, if they come from an archive

	// The drawings lie over the source, where toReport has put them. Seen also has the text of a whole document.
	outlines, seen *formats.Drawing
	toReport       geom.Transform
}

// readDocumentBack reads an output that was edited in place. It also gives the record the source, which that leaves out.
func (job *Job) readDocumentBack(ctx context.Context, output []byte, record *watch.Record) (*download, error) {
	source, err := job.loadAsRead(ctx, job.File, job.Sheet.Format)
	if err != nil {
		return nil, err
	}
	record.View.Source = curvesOf(source.Drawing)
	record.Resized = 1
	result, err := job.loadAsRead(ctx, output, job.Sheet.Format)
	if err != nil {
		return nil, err
	}
	back := &download{size: result.Bounds().Size(), page: result.Page, units: result.Units}
	back.outlines, back.seen = result.Drawing, job.loadSeen(ctx, result)
	return back, nil
}

// readBack reads an output that was written whole.
func (job *Job) readBack(ctx context.Context, output []byte, isArchive bool, written *formats.Drawing) (back *download, err error) {
	back = &download{files: [][]byte{output}}
	if isArchive {
		if back.names, back.files, err = unzipped(output); err != nil {
			return nil, err
		}
	}
	if registry().Known(job.Settings.Format).Reader == nil {
		back.showSolid(written)
		return back, nil
	}
	all := &formats.Drawing{Units: written.Units}
	for _, file := range back.files {
		one, err := job.load(ctx, file, convert.Options{From: job.Settings.Format})
		if err != nil {
			return nil, err
		}
		all.Units, back.page = one.Units, one.Page
		all.Shapes = append(all.Shapes, one.Shapes...)
	}
	back.size, back.units = all.Bounds().Size(), all.Units
	back.toReport = placing(all, written)
	back.outlines = all.Transform(back.toReport)
	back.seen = back.outlines
	return back, nil
}

func unzipped(data []byte) (names []string, files [][]byte, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, nil, err
	}
	for _, entry := range archive.File {
		file, err := fs.ReadFile(archive, entry.Name)
		if err != nil {
			return nil, nil, err
		}
		names = append(names, entry.Name)
		files = append(files, file)
	}
	return names, files, nil
}

// placing returns the map that lays a drawing over the one that it was written from. A format may have its own unit and origin.
func placing(read, written *formats.Drawing) geom.Transform {
	factor := read.Units.Millimetres() / written.Units.Millimetres()
	t := geom.Scaling(factor, factor, factor)
	if from, to := read.Bounds(), written.Bounds(); !from.Empty() && !to.Empty() {
		t.Origin = to.Center().Sub(from.Center().Scale(factor))
	}
	return t
}

// showSolid takes what was written for an output that the page cannot read. A solid has only the filled shapes, in millimetres.
func (back *download) showSolid(written *formats.Drawing) {
	back.outlines = new(formats.Drawing)
	for _, shape := range written.Shapes {
		if shape.Style != nil && shape.Style.Fill.Opacity > 0 {
			shape.Style = &formats.Style{Fill: steel, EvenOdd: shape.Style.EvenOdd}
			back.outlines.Shapes = append(back.outlines.Shapes, shape)
		}
	}
	back.seen = back.outlines
	back.size = back.outlines.Bounds().Size().Scale(written.Units.Millimetres())
	back.units = formats.Millimetre
	back.files = nil
}

var steel = formats.Solid(formats.Color{R: 176, G: 186, B: 196})

// aboutRoles holds the codes of the reasons that come from telling cuts from marks. The conversion has done that with more
// to go by than its output has, and has its own doubts.
var aboutRoles = []string{"role", "open-cut", "order", "mark-like-cut", "no-area"}

var nothingCutNote = formats.Warning.Note("no-area", "nothing is cut out")

// doubtsAbout returns the reasons for which `info` finds a download not ready to cut, but for those that its report has.
func (job *Job) doubtsAbout(ctx context.Context, back *download, result *Result) ([]formats.Note, error) {
	var doubts formats.Notes
	for _, n := range result.Job.Doubts { // The machine's own program may add a kerf.
		doubts.Put(n, n.Count, n.Places...)
	}
	if result.Job.Parts == 0 {
		doubts.Put(nothingCutNote, 1)
	}
	for _, file := range back.files {
		summary, err := convert.Info(ctx, "-", job.reading(file, convert.Options{From: job.Settings.Format}))
		if err != nil {
			return nil, err
		}
		for _, reason := range summary.Reasons {
			isAlike := func(n formats.Note) bool { return n.Code == reason.Code && n.Level != formats.Info }
			if !slices.Contains(aboutRoles, reason.Code) && !slices.ContainsFunc(result.Report.Notes, isAlike) {
				doubts.Put(reason, reason.Count, back.placesInReport(reason.Places)...)
			}
		}
	}
	return doubts.List(), nil
}

// placesInReport moves some places of a file to the report's coordinates.
func (back *download) placesInReport(places []string) (moved []string) {
	for _, place := range places {
		var p geom.Point
		if _, err := fmt.Sscanf(place, "%g, %g", &p.X, &p.Y); err == nil {
			p = back.toReport.Apply(p)
			place = fmt.Sprintf("%.6g, %.6g", p.X, p.Y)
		}
		moved = append(moved, place)
	}
	return moved
}
