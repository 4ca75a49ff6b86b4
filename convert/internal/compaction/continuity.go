package compaction

import (
	"context"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/wording"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/parallel"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
)

var (
	strictFormNote = formats.Warning.Note("discontinuous",
		"outline that is less smooth than was asked for, since its entity or element holds only lines, or lines and arcs")
	crowdedJointNote = formats.Warning.Note("discontinuous",
		"joint that is less smooth than was asked for, at a tight bend or beside another curve; {} gives it more room",
		"topology ignore")
	tightJointNote = formats.Warning.Note("discontinuous",
		"joint that is less smooth than was asked for, at a tight bend; another {} may give it room", "tolerance")
)

// withPossibleContinuity lowers the continuity to what the form of one curve allows, which may be stricter than the output's.
func withPossibleContinuity(options compact.Options) compact.Options {
	for options.Continuity > compact.AnyContinuity && options.Validate() != nil {
		options.Continuity--
	}
	return options
}

// noteDiscontinuities warns of the joints that did not get the continuity.
func (o Settings) noteDiscontinuities(ctx context.Context, d *draft.Draft, whole compact.Drawing, results []compact.Result) error {
	if o.Continuity == compact.AnyContinuity {
		return nil
	}
	places := make([][]geom.Point, len(results))
	err := parallel.Each(ctx, len(results), func(i int) error {
		if options := whole.Options(i); !options.Fixed {
			options.Continuity = o.Continuity
			places[i] = compact.Discontinuities(whole.Curves[i], results[i].Curve, options)
		}
		return nil
	})
	note := crowdedJointNote
	if o.Separately {
		note = tightJointNote
	}
	for i, own := range places {
		if own != nil && whole.Options(i).Continuity < o.Continuity {
			d.Notes.Put(strictFormNote, 1, wording.Place(own[0]))
			continue
		}
		for _, p := range own {
			d.Notes.Put(note, 1, wording.Place(p))
		}
	}
	return err
}
