package convert

import (
	"archive/zip"
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/mdspline/mdspline/convert/internal/batch"
	"github.com/mdspline/mdspline/convert/internal/split"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
)

var splitKeys = map[Splitting]split.Key{SplitLayers: split.ByLayer, SplitColors: split.ByColour, SplitParts: split.ByPart}

var errSplitAlone = usage.Errorf("--split writes several files, and so needs --out-dir and --to, or a .zip output and --to")

// extensionOf returns the one that a format's new files get.
func extensionOf(format *formats.Format) string {
	if len(format.Extensions) == 0 {
		return "." + format.Name
	}
	return format.Extensions[0]
}

// shares divides a finished job, and names the files: a stem, each one's label, and the output format's extension.
func (j *job) shares(stem string) (shares []split.Share, paths []string) {
	extension := extensionOf(j.Output.Format)
	shares = split.Shares(j.Draft, splitKeys[j.options.Split])
	if shares == nil { // An empty drawing still gets a file, whose report says so.
		return make([]split.Share, 1), []string{stem + extension}
	}
	for _, share := range shares {
		paths = append(paths, stem+"-"+share.Label+extension)
	}
	return shares, paths
}

// convertSplit converts one file of a batch into several. The first report has the notes on the whole drawing.
// If it fails, it still returns those of the files that it has written.
func (o *Options) convertSplit(ctx context.Context, f batch.File, to *formats.Format) (reports []*Report, err error) {
	output, err := o.output(to)
	if err != nil {
		return nil, err
	}
	j, err := o.read(ctx, f.Input, nil, output)
	if err == nil {
		err = j.takeSteps(ctx, lastPhase)
	}
	if err != nil {
		return nil, err
	}
	shares, paths := j.shares(strings.TrimSuffix(f.Output, extensionOf(to)))
	if err := f.Claim(paths); err != nil {
		return nil, err
	}
	layers := j.Drawing.Layers
	for k, share := range shares {
		share.Show(j.Draft, layers)
		name, size, err := j.save(ctx, paths[k], j.Destination.Write)
		if err != nil {
			return reports, err
		}
		reports = append(reports, j.report(name, size))
		*j.Notes = formats.Notes{}
	}
	return reports, nil
}

// takesArchive reports whether the files of a split can be written to one output, as a ZIP archive.
func (o *Options) takesArchive(out string) bool {
	return o.To != "" && (strings.EqualFold(filepath.Ext(out), ".zip") || out == "-" && o.Stdout != nil)
}

// archiveDate is the earliest that ZIP has. Every file gets it, so that the bytes are the same on each run.
var archiveDate = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// writeArchive writes a file for each share, named after the input, and leaves the draft whole for its report.
func (j *job) writeArchive(ctx context.Context, w io.Writer) error {
	name := filepath.Base(j.input.Name)
	shares, paths := j.shares(cmp.Or(strings.TrimSuffix(name, j.options.files().Extension(name)), "drawing"))
	items, layers := j.Items(), j.Drawing.Layers
	archive := zip.NewWriter(w)
	for k, share := range shares {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: paths[k], Method: zip.Deflate, Modified: archiveDate})
		if err != nil {
			return err
		}
		share.Show(j.Draft, layers)
		if err := j.Destination.Write(ctx, file); err != nil {
			return err
		}
	}
	j.Replace(items)
	j.Drawing.Layers = layers
	return archive.Close()
}
