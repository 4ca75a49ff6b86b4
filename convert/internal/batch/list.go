// Package batch lists the files of a batch, and converts them on all cores.
package batch

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

// File is one input. It has no Output if it was found in a folder and is not to be converted.
type File struct {
	Input, Output string
	Err           error // in listing it
	size          int64
	names         *names
}

// Plan says which files are converted, and to where.
type Plan struct {
	OutDir  string
	Takes   func(path string) bool   // picks among the files of a folder
	Renamed func(name string) string // gives an output's name
	// ClaimsLater says that an output's name is only a stem, and that each conversion claims its own outputs.
	ClaimsLater bool
}

// List returns some files, and those in some folders. It fails if two would share an output, or one would be replaced.
func (p Plan) List(ctx context.Context, inputs []string) (list []File, err error) {
	for _, root := range inputs {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			list = append(list, p.file(root, filepath.Base(root)))
			continue
		}
		if list, err = p.appendFolder(ctx, list, root); err != nil {
			return nil, err
		}
	}
	return list, p.refuseCollisions(list)
}

func (p Plan) file(path, relative string) File {
	f := File{Input: path, Output: filepath.Join(p.OutDir, p.Renamed(relative))}
	if info, err := os.Stat(path); err == nil {
		f.size = info.Size()
	}
	return f
}

// appendFolder passes over hidden folders, and the one that the outputs go to.
func (p Plan) appendFolder(ctx context.Context, list []File, root string) ([]File, error) {
	outDir, _ := os.Stat(p.OutDir) // It is nil if the folder is yet to be made.
	isOutDir := func(entry fs.DirEntry) bool {
		info, err := entry.Info()
		return err == nil && outDir != nil && os.SameFile(info, outDir)
	}
	isHidden := func(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") }
	err := fs.WalkDir(os.DirFS(root), ".", func(relative string, entry fs.DirEntry, err error) error {
		path := filepath.Join(root, relative)
		switch {
		case err != nil:
			list = append(list, File{Input: path, Err: files.Named(path, safefile.Cause(err))})
		case relative == ".":
		case entry.IsDir() && (isHidden(entry) || isOutDir(entry)):
			return fs.SkipDir
		case entry.IsDir():
		case !isHidden(entry) && p.Takes(path):
			list = append(list, p.file(path, filepath.FromSlash(relative)))
		default:
			list = append(list, File{Input: path})
		}
		return ctx.Err()
	})
	return list, err
}

// names knows which paths the files of a batch read and write. It ignores case, as the file systems of macOS and Windows do.
type names struct {
	folder  string // the current one
	mutex   sync.Mutex
	isInput map[string]bool
	inputOf map[string]string // for each output
}

func (n *names) key(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(n.folder, path)
	}
	return strings.ToLower(filepath.Clean(path))
}

// refuseCollisions claims the output of each file that has one.
func (p Plan) refuseCollisions(list []File) error {
	n := &names{isInput: map[string]bool{}, inputOf: map[string]string{}}
	n.folder, _ = os.Getwd() // Without it, relative paths are compared as they are.
	for i, f := range list {
		list[i].names = n
		if f.Output != "" {
			n.isInput[n.key(f.Input)] = true
		}
	}
	for _, f := range list {
		if f.Output == "" || p.ClaimsLater {
			continue
		}
		if err := f.Claim([]string{f.Output}); err != nil {
			return err
		}
	}
	return nil
}

// Claim reserves some outputs for a file. It fails if one is an input of the batch, or another's output.
func (f File) Claim(outputs []string) error {
	n := f.names
	n.mutex.Lock()
	defer n.mutex.Unlock()
	for _, path := range outputs {
		output := safefile.Printable(path)
		if other, isTaken := n.inputOf[n.key(path)]; isTaken {
			return usage.Errorf("%s and %s would both be written to %s; convert them separately",
				safefile.Printable(other), safefile.Printable(f.Input), output)
		}
		if n.isInput[n.key(path)] {
			return usage.Errorf("%s is an input, and would be overwritten; choose another --out-dir", output)
		}
		n.inputOf[n.key(path)] = f.Input
	}
	return nil
}
