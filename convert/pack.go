package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/mdspline/mdspline/convert/internal/batch"
	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/convert/internal/wholefile"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/internal/document/collection"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// Pack converts many drawings into one .mdpack, in which they share their statistics and their repeated outlines.
// Inputs are files and folders. A drawing is named after its file, without the extension and with its path below a folder.
// The symbols of an SVG sprite and the drawings of another pack keep their own names.
//
// The options apply to each drawing by itself. The output appears whole or not at all, so one input's failure is the pack's.
// The format option "drawing" reads one back.
func Pack(ctx context.Context, inputs []string, out string, options Options) (*PackReport, error) {
	o, err := options.checked()
	if err != nil {
		return nil, err
	}
	output, err := o.packOutput(ctx, out)
	if err != nil {
		return nil, err
	}
	report := new(PackReport)
	members, err := o.readMembers(ctx, inputs, out, output, report)
	if err != nil {
		return nil, err
	}
	if err := finishMembers(ctx, members, o.Progress); err != nil {
		return nil, err
	}
	names, drafts := make([]string, len(members)), make([]*draft.Draft, len(members))
	for i, m := range members {
		names[i], drafts[i] = m.name, m.Draft
	}
	report.Output, report.Bytes, err = o.files().Save(ctx, out, func(w io.Writer) error { return wholefile.WritePack(ctx, w, names, drafts) })
	if err != nil {
		return nil, err
	}
	report.add(members)
	return report, nil
}

// member is a drawing on its way into a pack.
type member struct {
	*job
	name string
	file string
}

func (o *Options) packOutput(ctx context.Context, out string) (draft.Output, error) {
	format := mdpack.Format()
	if o.Split != NoSplitting {
		return draft.Output{}, usage.Errorf("--split writes several files, and pack writes one")
	}
	if out != "-" || o.To != "" { // This also guards an input that was put first by mistake.
		if to, err := o.files().OutputFormat(ctx, out); err != nil || to.Name != format.Name {
			return draft.Output{}, files.Named(out, usage.Errorf("the output of pack comes first, and is a .mdpack file"))
		}
	}
	return o.output(&format)
}

// readMembers reads all the inputs, and counts their bytes and the files that are passed over.
func (o *Options) readMembers(
	ctx context.Context, inputs []string, out string, output draft.Output, report *PackReport,
) ([]member, error) {
	system := o.files()
	former, _ := os.Stat(out) // It is nil for a new file, which no input can be.
	plan := batch.Plan{
		Takes: func(path string) bool {
			info, _ := os.Stat(path)
			return system.IsDrawing(ctx, path) && !os.SameFile(info, former)
		},
		Renamed:     func(name string) string { return strings.TrimSuffix(name, system.Extension(name)) },
		ClaimsLater: true,
	}
	list, err := plan.List(ctx, inputs)
	if err != nil {
		return nil, err
	}
	single := *o
	single.Progress = nil
	var members []member
	for _, f := range list {
		if f.Err == nil && f.Output == "" {
			report.PassedOver++
			continue
		}
		if err := errors.Join(f.Err, system.RefuseOverwrite(f.Input, out)); err != nil {
			return nil, err
		}
		more, size, err := single.readMembersOf(ctx, f.Input, filepath.ToSlash(f.Output), output)
		if err != nil {
			return nil, err
		}
		members = append(members, more...)
		report.InputBytes += size
	}
	if len(members) == 0 {
		return nil, fmt.Errorf("found no drawings among %d files", report.PassedOver)
	}
	return members, refuseNamesakes(members)
}

// readMembersOf reads one file, and returns its size too. A drawing that has no name of its own gets the given one.
func (o *Options) readMembersOf(ctx context.Context, path, name string, output draft.Output) (members []member, size int64, err error) {
	in, err := o.open(ctx, path, output.Format)
	if err != nil {
		return nil, 0, err
	}
	defer in.Close()
	if err := o.checkLayout(in); err != nil {
		return nil, 0, err
	}
	notes := new(formats.Notes)
	collection.NoteIfUnused(in.Format, o.FormatOptions, notes)
	drawings, err := collection.ReadAll(ctx, in.Format.Reader, in, o.readOptions(notes))
	if err != nil {
		return nil, 0, in.Failed(err)
	}
	for _, d := range drawings {
		m := member{name: name, file: in.Name}
		source := in
		if d.Name != "" {
			m.name = d.Name
			source = &files.Input{Name: in.Name + "#" + d.Name, Format: in.Format}
		}
		m.job = o.wholeFileJob(source, d.Drawing, notes, output)
		members = append(members, m)
		notes = new(formats.Notes) // The file's own go with its first drawing, so that they are counted once.
	}
	return members, in.Bytes, nil
}

func refuseNamesakes(members []member) error {
	fileOf := map[string]string{}
	for _, m := range members {
		if other, isTaken := fileOf[m.name]; isTaken {
			first, second := safefile.Printable(other), safefile.Printable(m.file)
			return usage.Errorf("%s and %s both have a drawing called %q; rename one", first, second, m.name)
		}
		fileOf[m.name] = m.file
	}
	return nil
}

// finishMembers takes all their steps, on all cores. It returns the error of the first that fails.
func finishMembers(ctx context.Context, members []member, progress func(float64)) error {
	failures := make([]error, len(members))
	var mutex sync.Mutex // It guards done, and the calls of progress.
	done := 0
	parallel.For(len(members), func(i int) {
		if failures[i] = ctx.Err(); failures[i] == nil {
			failures[i] = members[i].takeSteps(ctx, lastPhase)
		}
		mutex.Lock()
		defer mutex.Unlock()
		if done++; progress != nil {
			progress(float64(done) / float64(len(members)))
		}
	})
	return cmp.Or(failures...)
}
