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

	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/internal/system/safefile"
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
	extension := "." + to.Name
	if len(to.Extensions) > 0 {
		extension = to.Extensions[0]
	}
	outcomes, err := listFiles(ctx, inputs, outDir, func(path string) bool { return o.isDrawing(ctx, path) }, func(name string) string {
		return strings.TrimSuffix(name, o.extension(name)) + extension
	})
	if err != nil {
		return err
	}
	return o.runAll(ctx, outcomes, each, func(single *Options, in, out string) (*Report, error) { return single.run(ctx, in, out, nil, to) })
}

// SimplifyBatch is Batch for Simplify. Each file keeps its name and its format, and of a folder's it takes those in DXF and SVG.
func SimplifyBatch(ctx context.Context, inputs []string, outDir string, options Options, each func(Outcome)) error {
	o, err := options.forSimplify()
	if err != nil {
		return err
	}
	isEditable := func(path string) bool {
		f := o.Registry.Known(o.extension(path))
		return f != nil && canSimplify(f, f) && o.isDrawing(ctx, path)
	}
	outcomes, err := listFiles(ctx, inputs, outDir, isEditable, func(name string) string { return name })
	if err != nil {
		return err
	}
	return o.runAll(ctx, outcomes, each, func(single *Options, in, out string) (*Report, error) { return single.simplify(ctx, in, out, nil) })
}

// runAll fills in the outcomes, on all cores.
func (o Options) runAll(ctx context.Context, outcomes []Outcome, each func(Outcome), one func(o *Options, in, out string) (*Report, error)) error {
	single := o
	single.Progress, single.Stdin, single.Stdout = nil, nil, nil
	memory, finished := semaphore.NewWeighted(batchBytes), make([]bool, len(outcomes))
	var mutex sync.Mutex
	reported, done := 0, 0
	parallel.For(len(outcomes), func(i int) {
		out, weight := &outcomes[i], min(outcomes[i].size, batchBytes)
		if out.Err == nil && out.Output != "" && memory.Acquire(ctx, weight) == nil {
			if out.Err = os.MkdirAll(filepath.Dir(out.Output), 0o777); out.Err == nil {
				out.Report, out.Err = one(&single, out.Input, out.Output)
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

// listFiles returns the inputs with their outputs. Takes picks among the files of a folder, and renamed gives an output's name.
func listFiles(
	ctx context.Context, inputs []string, outDir string, takes func(path string) bool, renamed func(string) string,
) (outcomes []Outcome, err error) {
	add := func(path, relative string) {
		out := Outcome{Input: path, Output: filepath.Join(outDir, renamed(relative))}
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
			case !strings.HasPrefix(entry.Name(), ".") && takes(path):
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
