package effect

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
)

// Trace returns the document with the outlines of each selected image on top of it. A linked image is looked for from a folder.
func (j Job) Trace(ctx context.Context, folder string) ([]byte, []formats.Note, error) {
	d, selected, err := j.selection()
	if err != nil {
		return nil, nil, err
	}
	var images []*element
	for _, e := range selected {
		e.walk(func(e *element) bool {
			if e.Name.Local == "image" {
				images = append(images, e)
			}
			return true
		})
	}
	if images == nil {
		return nil, nil, errors.New("no image is selected")
	}
	var changes []change
	var notes []formats.Note
	stem := d.unusedID("mdspline")
	for k, image := range images {
		j.Options.From, j.Options.StreamName = "image", "the image "+image.attribute("id")
		file, err := contentOf(image.attribute("href"), folder)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", j.Options.StreamName, err)
		}
		r, err := converted(ctx, file, j.Options)
		if err != nil {
			return nil, nil, err
		}
		toUser, err := placeOf(image, r.drawing.Page.Size())
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", j.Options.StreamName, err)
		}
		group, err := r.asGroup(ctx, toUser, fmt.Sprint(stem, "-image", k+1), image.attribute("transform"))
		if err != nil {
			return nil, nil, err
		}
		changes = append(changes, change{image.to, image.to, group})
		notes = append(notes, r.notes...)
	}
	return d.changed(changes...), notes, nil
}

// contentOf returns the bytes of an image that is embedded, or is a file. It fetches nothing from a network.
func contentOf(reference, folder string) ([]byte, error) {
	if strings.HasPrefix(reference, "data:") {
		_, encoded, _ := strings.Cut(reference, "base64,")
		return base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
	}
	path := reference
	if address, err := url.Parse(reference); err == nil && !filepath.IsAbs(reference) {
		if address.Scheme != "" && address.Scheme != "file" || address.Host != "" {
			return nil, errors.New("it is neither embedded nor a file on this computer")
		}
		path = address.Path
		if filepath.IsAbs(strings.TrimPrefix(path, "/")) { // A URL has a slash before the letter of a drive.
			path = strings.TrimPrefix(path, "/")
		}
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a plain file", path)
	}
	return os.ReadFile(path)
}

// placeOf returns the map from a tracing's page, of some size, to the rectangle that its image fills.
func placeOf(image *element, size geom.Point) (geom.Transform, error) {
	var numbers [4]float64
	for k, name := range [...]string{"x", "y", "width", "height"} {
		text := strings.TrimSuffix(image.attribute(name), "px")
		value, err := strconv.ParseFloat(text, 64)
		if isSize := k >= 2; err != nil && (isSize || text != "") || isSize && !(value > 0) {
			return geom.Transform{}, fmt.Errorf("its %s is %q, and no plain number; resize it a little to make it one", name, text)
		}
		numbers[k] = value
	}
	corner, box := geom.Pt(numbers[0], numbers[1]), geom.Pt(numbers[2], numbers[3])
	scale := geom.Pt(box.X/size.X, box.Y/size.Y)
	if fit := image.attribute("preserveAspectRatio"); !strings.Contains(fit, "none") {
		both := min(scale.X, scale.Y)
		if strings.Contains(fit, "slice") {
			both = max(scale.X, scale.Y)
		}
		scale = geom.Pt(both, both)
		spare := box.AddScaled(size, -both)
		corner = corner.Add(geom.Pt(spare.X*alignment(fit, "x"), spare.Y*alignment(fit, "Y")))
	}
	return geom.Translation(geom.Pt(0, -size.Y)).Then(geom.Scaling(scale.X, -scale.Y, 1)).Then(geom.Translation(corner)), nil
}

// alignment returns the share of the spare room along an axis that comes before the image.
func alignment(fit, axis string) float64 {
	switch {
	case strings.Contains(fit, axis+"Min"):
		return 0
	case strings.Contains(fit, axis+"Max"):
		return 1
	}
	return 0.5
}
