package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
)

const emojiFrom = "@twemoji/svg@15.0.0"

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
	b.publicFiles()
}

// publicFiles converts whole SVG files from npm with default flags, beside svgo.
func (b *bench) publicFiles() {
	b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", iconsFrom, emojiFrom,
		"@svg-maps/world@2.0.0", "@svg-maps/japan@2.0.0", "@svg-maps/india@2.0.0")
	heading("Whole files", "Points", "Ours", "KB", "Ours", "svgo's", "CPU seconds", "svgo's")
	for i, c := range []struct {
		name, pattern string
		every         int
	}{
		{"simple-icons, every 10th", "simple-icons/icons/*.svg", 10},
		{"Twemoji, every 10th", "@twemoji/svg/*.svg", 10},
		{"Maps of the world, Japan and India", "@svg-maps/*/*.svg", 1},
	} {
		in, out, peer := fmt.Sprint("public", i), fmt.Sprint("ours", i), fmt.Sprint("svgo", i)
		sample.Must(0, os.Mkdir(b.path(in), 0o777))
		for chunk := range slices.Chunk(sample.Must(filepath.Glob(b.path("node_modules/"+c.pattern))), c.every) {
			sample.Must(0, os.WriteFile(b.path(filepath.Join(in, filepath.Base(chunk[0]))), sample.Must(os.ReadFile(chunk[0])), 0o666))
		}
		ours := b.quickest(2, b.mdspline(fmt.Sprintf("convert %s --out-dir %s --to svg --json", in, out))...)
		theirs := b.quickest(2, "node_modules/.bin/svgo", "--quiet", "--folder", in, "--output", peer)
		before, after := pointsIn(ours.messages)
		row("%s | %d | %d | %.0f | %.0f | %.0f | %.2f | %.2f",
			c.name, before, after, b.kilobytesIn(in), b.kilobytesIn(out), b.kilobytesIn(peer), ours.cpu, theirs.cpu)
	}
}

// pointsIn sums the points of a batch's JSON summaries.
func pointsIn(summaries string) (before, after int) {
	for decoder := json.NewDecoder(strings.NewReader(summaries)); decoder.More(); {
		var report convert.Report
		sample.Must(0, decoder.Decode(&report))
		before += report.Before.Points
		after += report.After.Points
	}
	return before, after
}

func (b *bench) kilobytesIn(folder string) (sum float64) {
	for _, entry := range sample.Must(os.ReadDir(b.path(folder))) {
		sum += float64(sample.Must(entry.Info()).Size()) / 1000
	}
	return sum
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
