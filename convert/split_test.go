package convert_test

import (
	"archive/zip"
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestAnArchiveHasTheFilesOfABatch(t *testing.T) {
	folder := t.TempDir()
	options := convert.Options{To: "dxf", For: convert.Cutting, Split: convert.SplitColors}
	report := sample.Must(convert.File(t.Context(), testkit.Data("badge.svg"), filepath.Join(folder, "all.zip"), options))
	archive := sample.Must(zip.OpenReader(filepath.Join(folder, "all.zip")))
	defer archive.Close()
	files, points := 0, 0
	sample.Must(0, convert.Batch(t.Context(), []string{testkit.Data("badge.svg")}, folder, options, func(o convert.Outcome) {
		files++
		points += o.Report.After.Points
		if string(sample.Must(fs.ReadFile(archive, filepath.Base(o.Output)))) != testkit.Read(t, o.Output) {
			t.Errorf("the archive has another %s", o.Output)
		}
	}))
	if files < 3 || files != len(archive.File) || points != report.After.Points {
		t.Errorf("the batch has %d files and %d points, and the archive %d and %d", files, points, len(archive.File), report.After.Points)
	}
}
