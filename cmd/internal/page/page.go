// Package page does the jobs of the browser page. Each job carries its files, so that a worker holds nothing and
// can be stopped at any time. Package worker binds it to JavaScript, and plugins/browser/page/types.d.ts repeats its types.
package page

import (
	"bytes"
	"context"
	"fmt"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/document/scene"
	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/kernel/distance"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/bitmap"
	"github.com/mdspline/mdspline/plugins/step"
)

// Job is one thing to do with a file.
type Job struct {
	// Kind is open; convert; font, to check that File is one; or locate, to find where two of Pieces are farthest apart.
	Kind  string `json:"kind"`
	Name  string `json:"name"`
	Sheet Sheet  `json:"sheet"` // as open gave it
	// Reading holds those of the options that decide what is read. The page opens the file again when one changes.
	Reading  []options.Setting `json:"reading"`
	Settings Settings          `json:"settings"`

	File   []byte             `json:"-"`
	Fonts  []formats.FontFile `json:"-"`
	Pieces [2][]float64       `json:"-"` // as layers hold them
}

// Answer is what a job gives.
type Answer struct {
	Sheet   *Sheet   `json:"sheet,omitempty"`
	Command *Command `json:"command,omitempty"`
	Result  *Result  `json:"result,omitempty"`
	Layers  []Layer  `json:"layers,omitempty"`
	Picture *Picture `json:"picture,omitempty"`
	Output  []byte   `json:"-"`
}

// Layer is something to draw in one of the page's views.
type Layer struct {
	scene.Layer
	View string `json:"view"`
}

func layersOf(view string, s scene.Scene, origin geom.Point) (layers []Layer) {
	for _, l := range s.Layers(origin) {
		layers = append(layers, Layer{l, view})
	}
	return layers
}

// Do does a job. An error names its file.
func Do(ctx context.Context, job Job, progress func(done float64)) (Answer, error) {
	switch job.Kind {
	case "open":
		return job.open(ctx)
	case "convert":
		return job.convert(ctx, progress)
	case "locate":
		return job.locate(ctx)
	case "font":
		fonts := formats.Fonts{Files: []formats.FontFile{{Name: job.Name, Data: job.File}}, NoSystem: true}
		_, err := typeset.NewLibrary(fonts, nil)
		return Answer{}, err
	}
	return Answer{}, fmt.Errorf("the job %q is unknown", job.Kind)
}

// registry has the formats of the plugins that fit into the page, beside the built-in ones.
func registry() *formats.Registry {
	r := convert.Builtin()
	r.Add(bitmap.Format())
	r.Add(step.Format())
	return r
}

// reading returns options under which the name "-" stands for some bytes, which are called as the job's file is.
func (job *Job) reading(file []byte, o convert.Options) convert.Options {
	o.Stdin = bytes.NewReader(file)
	o.StreamName = job.Name
	o.Registry = registry()
	o.NoSystemFonts = true
	return o
}

func (job *Job) locate(ctx context.Context) (Answer, error) {
	const closeEnough = 0.02
	source, result := scene.Pieces(job.Pieces[0]), scene.Pieces(job.Pieces[1])
	found, err := distance.Hausdorff(ctx, source, result, distance.Accuracy{Relative: closeEnough})
	return Answer{Layers: layersOf("curves", scene.Scene{Worst: &found.At}, geom.Point{})}, err
}
