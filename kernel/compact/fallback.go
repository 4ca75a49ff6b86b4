package compact

import (
	"context"

	"github.com/mdspline/mdspline/kernel/bezier"
	"github.com/mdspline/mdspline/kernel/compact/internal/ease"
	"github.com/mdspline/mdspline/kernel/md"
)

// flattened is the last resort, which every form allows: each piece that the options rule out becomes
// lines. A piece lies in the hull of its control points, so its flatness bounds its distance from its chord.
func flattened(ctx context.Context, c md.Curve, options Options) Result {
	eased := ease.Source(ctx, c.Bezier().Pieces, c.Closed, options.rules(options.Tolerance, false))
	const mostHalvings = 60 // by then a piece's points are equal to the last digit
	var b md.Builder
	worst := 0.0
	var add func(piece bezier.Curve, depth int)
	add = func(piece bezier.Curve, depth int) {
		if flatness := piece.Flatness(); flatness <= options.Tolerance/2 || depth == mostHalvings {
			b.AppendPiece(bezier.New(piece.Start(), piece.End()))
			worst = max(worst, flatness)
			return
		}
		before, after := piece.Split(0.5)
		add(before, depth+1)
		add(after, depth+1)
	}
	for _, piece := range eased.Pieces {
		if options.Allows(piece) {
			b.AppendPiece(piece)
		} else {
			add(piece, 0)
		}
	}
	curve := b.Curve(c.Closed)
	return Result{curve, worst + eased.Moved + arithmetic/10*curve.Bounds().Reach()}
}
