package convert

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/parallel"
	"github.com/mdspline/mdspline/internal/safefile"
)

// Outcome is what became of one file of a batch: it has a Report, an Err, or neither if it was
// found in a folder and is not a drawing.
type Outcome struct {
	Input, Output string
	Report        *Report
	Err           error
	size          int64
}

// batchBytes bounds the total size of the inputs being converted at once. A larger one goes alone.
const batchBytes = 128 << 20

// Batch converts files, and the drawings in folders, into outDir in the format Options.To, on all
// cores. A folder's tree is kept below outDir. One file's failure does not stop the others. It calls
// each with every outcome, one at a time and in order. It fails before converting anything if two
// inputs would share an output, or an output would replace an input.
func Batch(ctx context.Context, inputs []string, outDir string, options Options, each func(Outcome)) error {
	o, err := options.checked()
	if err != nil {
		return err
	}
	if o.To == "" {
		return usage("--out-dir needs --to, to name the output format")
	}
	to, err := o.outputFormat(ctx, "")
	if err != nil {
		return err
	}
	if _, err := o.destination(to); err != nil {
		return err
	}
	outcomes, err := o.plan(ctx, inputs, outDir, to)
	if err != nil {
		return err
	}
	single := o
	single.Progress, single.Stdin, single.Stdout = nil, nil, nil
	memory, finished := semaphore.NewWeighted(batchBytes), make([]bool, len(outcomes))
	var mutex sync.Mutex
	reported, done := 0, 0
	parallel.For(len(outcomes), func(i int) {
		out, weight := &outcomes[i], min(outcomes[i].size, batchBytes)
		if out.Err == nil && out.Output != "" && memory.Acquire(ctx, weight) == nil {
			if out.Err = os.MkdirAll(filepath.Dir(out.Output), 0o777); out.Err == nil {
				out.Report, out.Err = single.run(ctx, out.Input, out.Output, nil, to)
			}
			memory.Release(weight)
		}
		mutex.Lock()
		defer mutex.Unlock()
		for finished[i] = true; reported < len(outcomes) && finished[reported] && ctx.Err() == nil; reported++ {
			each(outcomes[reported])
			outcomes[reported].Report = nil
		}
		if done++; o.Progress != nil {
			o.Progress(float64(done) / float64(len(outcomes)))
		}
	})
	return ctx.Err()
}

// plan lists the files and their outputs.
func (o *Options) plan(ctx context.Context, inputs []string, outDir string, to *formats.Format) (outcomes []Outcome, err error) {
	extension := "." + to.Name
	if len(to.Extensions) > 0 {
		extension = to.Extensions[0]
	}
	add := func(path, relative string) {
		out := Outcome{Input: path, Output: filepath.Join(outDir, strings.TrimSuffix(relative, o.extension(relative))+extension)}
		if info, err := os.Stat(path); err == nil {
			out.size = info.Size()
		}
		outcomes = append(outcomes, out)
	}
	existing, _ := os.Stat(outDir) // nil if it is yet to be made
	for _, root := range inputs {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			add(root, filepath.Base(root))
			continue
		}
		err := fs.WalkDir(os.DirFS(root), ".", func(relative string, entry fs.DirEntry, err error) error {
			path := filepath.Join(root, relative)
			switch {
			case err != nil:
				outcomes = append(outcomes, Outcome{Input: path, Err: fmt.Errorf("%s: %w", printable(path), safefile.Cause(err))})
			case relative == ".":
			case entry.IsDir():
				if info, err := entry.Info(); strings.HasPrefix(entry.Name(), ".") || err == nil && existing != nil && os.SameFile(info, existing) {
					return fs.SkipDir
				}
			case !strings.HasPrefix(entry.Name(), ".") && o.isDrawing(ctx, path):
				add(path, filepath.FromSlash(relative))
			default:
				outcomes = append(outcomes, Outcome{Input: path})
			}
			return ctx.Err()
		})
		if err != nil {
			return nil, err
		}
	}
	return outcomes, refuseCollisions(outcomes)
}

// isDrawing goes by the extension: that of Options.From, or else of any built-in format. JSON
// files are too often something else.
func (o *Options) isDrawing(ctx context.Context, path string) bool {
	extension := strings.ToLower(o.extension(path))
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return false
	}
	if o.From != "" {
		from, err := o.find(ctx, o.From)
		return err != nil || from.Matches(extension) // an unknown format is reported with each file
	}
	return extension != ".json" && o.Registry.Known(extension) != nil
}

// refuseCollisions ignores case, as the file systems of macOS and Windows do.
func refuseCollisions(outcomes []Outcome) error {
	folder, _ := os.Getwd() // without it, relative paths are compared as they are
	key := func(path string) string {
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder, path)
		}
		return strings.ToLower(filepath.Clean(path))
	}
	inputs, outputs := map[string]bool{}, map[string]string{}
	for _, out := range outcomes {
		if out.Output != "" {
			inputs[key(out.Input)] = true
		}
	}
	for _, out := range outcomes {
		if out.Output == "" {
			continue
		}
		if other, taken := outputs[key(out.Output)]; taken {
			return usage("%s and %s would both be written to %s; convert them separately", printable(other), printable(out.Input), printable(out.Output))
		}
		if outputs[key(out.Output)] = out.Input; inputs[key(out.Output)] {
			return usage("%s is an input, and would be overwritten; choose another --out-dir", printable(out.Output))
		}
	}
	return nil
}
