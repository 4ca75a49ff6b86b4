package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/distance"
)

// iconSets are npm packages, each with the side of its usual icon in px, and how many of its icons are taken.
var iconSets = []struct {
	name, version string
	side          float64
	count         int
}{
	{"simple-icons", "13.0.0", 24, 500},
	{"bootstrap-icons", "1.13.1", 16, 500},
	{"@iconify-json/noto", "1.2.9", 128, 100},
	{"@iconify-json/fluent-color", "1.2.21", 24, 500},
}

func (b *bench) packs() {
	heading("Set", "Icons", "Tolerance, px", "svgo's sprite", "With Brotli", ".mdpack", "Of the peer's")
	for _, set := range iconSets {
		b.run("npm", "install", "--prefix", ".", "--no-audit", "--ignore-scripts", svgo, set.name+"@"+set.version)
		folder := filepath.Base(set.name)
		b.run("node", peer("sprites.mjs"), "icons", set.name, folder, strconv.Itoa(set.count))
		b.run("node", peer("sprites.mjs"), "optimise", folder)
		for _, parts := range []float64{1024, 256} {
			tolerance := set.side / parts
			files := b.shortestIcons(folder, tolerance)
			sizes := numbers(b.run(append([]string{"node", peer("sprites.mjs"), "sprite", folder + ".svg"}, files...)...).output)
			b.run(b.mdspline(fmt.Sprintf("pack %s.mdpack %[1]s --tolerance %g", folder, tolerance))...)
			ours := float64(sample.Must(os.Stat(b.path(folder + ".mdpack"))).Size())
			row("%s | %d | %.3f | %.0f | %.0f | %.0f | %.2f", folder, len(files), tolerance, sizes[0], sizes[1], ours, ours/sizes[1])
		}
	}
	b.firstFrames()
}

// shortestIcons returns, for each icon of a folder, the shortest of svgo's files whose outlines measure within the tolerance.
// That is the icon itself if none does.
func (b *bench) shortestIcons(folder string, tolerance float64) (files []string) {
	sizeOf := func(path string) int64 { return sample.Must(os.Stat(path)).Size() }
	accuracy := distance.Accuracy{Threshold: tolerance, Absolute: tolerance / 100}
	for _, source := range sample.Must(filepath.Glob(b.path(folder + "/*.svg"))) {
		shortest, wanted := source, piecesOf(source)
		for _, other := range sample.Must(filepath.Glob(b.path(folder + ".?/" + filepath.Base(source)))) {
			if sizeOf(other) >= sizeOf(shortest) {
				continue
			}
			got := piecesOf(other)
			if len(got) == 0 {
				continue
			}
			apart := sample.Must(distance.Hausdorff(context.Background(), wanted, got, accuracy))
			if apart.Lower <= tolerance {
				shortest = other
			}
		}
		files = append(files, strings.TrimPrefix(shortest, b.folder+string(filepath.Separator)))
	}
	return files
}

func piecesOf(path string) []bezier.Curve {
	d, _, err := convert.Load(context.Background(), path, convert.Options{})
	return sample.Must(d, err).Pieces()
}
