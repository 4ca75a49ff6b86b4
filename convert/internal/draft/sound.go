package draft

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/kernel/md"
)

// CheckSound is the last guard before a file or a report: a step's result is a valid curve that can
// be worked out, at a distance that is a number.
func CheckSound(c md.Curve, deviation float64) error {
	err := c.Validate()
	if err == nil {
		err = CheckComputable(c)
	}
	if err == nil && !(deviation < math.Inf(1)) {
		err = errors.New("its distance from the source cannot be bounded")
	}
	if err != nil {
		return fmt.Errorf("the result is of no use: %w", err)
	}
	return nil
}

// widestSpread is the ratio between the weights, or between the intervals, of segments that share
// edges, up to which their Bézier points keep four of their sixteen digits.
const widestSpread = 1e12

// CheckComputable refuses a valid curve whose segments would come out as NaN.
func CheckComputable(c md.Curve) error {
	isSpread := func(values []float64) bool {
		return values != nil && slices.Max(values) > widestSpread*slices.Min(values)
	}
	if !isSpread(c.Weights) && !isSpread(c.Intervals) && !isSpread(c.Conics) {
		return nil
	}
	for i, piece := range c.Segments() {
		if piece.Validate() != nil {
			return fmt.Errorf("the weights or intervals at segment %d are too far apart to work it out", i)
		}
	}
	return nil
}
