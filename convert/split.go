package convert

import (
	"context"
	"strings"

	"github.com/mdspline/mdspline/convert/internal/batch"
	"github.com/mdspline/mdspline/convert/internal/split"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
)

var splitKeys = map[Splitting]split.Key{SplitLayers: split.ByLayer, SplitColors: split.ByColour, SplitParts: split.ByPart}

var errSplitAlone = usage.Errorf("--split writes several files, and so needs --out-dir and --to")

// convertSplit converts one file of a batch into several, whose names are its output's with a label before an extension.
// The first report has the notes on the whole drawing. If it fails, it still returns those of the files that it has written.
func (o *Options) convertSplit(ctx context.Context, f batch.File, to *formats.Format, extension string) (reports []*Report, err error) {
	output, err := o.output(to)
	if err != nil {
		return nil, err
	}
	j, err := o.read(ctx, f.Input, nil, output)
	if err == nil {
		err = j.takeSteps(ctx, lastPhase)
	}
	if err != nil {
		return nil, err
	}
	shares := split.Shares(j.Draft, splitKeys[o.Split])
	paths := make([]string, len(shares))
	for k, share := range shares {
		paths[k] = strings.TrimSuffix(f.Output, extension) + "-" + share.Label + extension
	}
	if shares == nil { // An empty drawing still gets a file, whose report says so.
		shares, paths = make([]split.Share, 1), []string{f.Output}
	}
	if err := f.Claim(paths); err != nil {
		return nil, err
	}
	layers := j.Drawing.Layers
	for k, share := range shares {
		share.Show(j.Draft, layers)
		name, size, err := j.save(ctx, paths[k])
		if err != nil {
			return reports, err
		}
		reports = append(reports, j.report(name, size))
		*j.Notes = formats.Notes{}
	}
	return reports, nil
}
