package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/mdspline/mdspline/internal/testing/sample"
)

// defaults times the command as most people run it, without flags, beside the programs that they would run otherwise.
func (b *bench) defaults() {
	const generatedSize = 2_000_000
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", svgo)
	const rewrite = "import ezdxf, glob\nfor name in glob.glob('dxf/*.dxf'): ezdxf.readfile(name).saveas('peer.dxf')"
	heading("Default flags", "MB", "CPU seconds", "With `--topology ignore`", "Peer")
	for _, c := range []struct {
		name, extension string
		fill            func(*sheet, int)
		peer            []string
	}{
		{"SVG to SVG, beside svgo", "svg", (*sheet).svg, []string{"node_modules/.bin/svgo", "--quiet", "--folder", "svg", "--output", "peer"}},
		{"DXF to DXF, beside ezdxf, which only reads and writes", "dxf", (*sheet).dxf, []string{python, "-c", rewrite}},
	} {
		sample.Must(0, os.Mkdir(b.path(c.extension), 0o777))
		size := b.copyDrawings(c.extension)
		if size == 0 {
			size = generatedSize
			generate(b.path(filepath.Join(c.extension, "in."+c.extension)), 1, func(s *sheet) { c.fill(s, size) })
		}
		command := fmt.Sprintf("convert %s --out-dir out --to %[1]s", c.extension)
		ours, ignored := b.quickest(2, b.mdspline(command)...), b.quickest(2, b.mdspline(command+" --topology ignore")...)
		row("%s | %.1f | %.2f | %.2f | %.2f", c.name, float64(size)/1e6, ours.cpu, ignored.cpu, b.quickest(2, c.peer...).cpu)
	}
}

// copyDrawings puts the user's drawings of one kind into a folder of that name, and returns their size.
func (b *bench) copyDrawings(extension string) (size int) {
	if b.drawings == "" {
		return 0
	}
	for _, path := range sample.Must(filepath.Glob(filepath.Join(b.drawings, "*."+extension))) {
		data := sample.Must(os.ReadFile(path))
		sample.Must(0, os.WriteFile(b.path(filepath.Join(extension, filepath.Base(path))), data, 0o666))
		size += len(data)
	}
	return size
}
