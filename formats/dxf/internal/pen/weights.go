package pen

import (
	"cmp"
	"math"
	"slices"
)

// weights lists the only line weights that AutoCAD accepts.
var weights = []int{0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211}

// Heaviest is the widest line weight, in millimetres.
const Heaviest = 2.11

// NearestWeight returns the accepted line weight that is closest to a width.
func NearestWeight(millimetres float64) int {
	off := func(weight int) float64 { return math.Abs(float64(weight) - 100*min(millimetres, Heaviest)) }
	return slices.MinFunc(weights, func(a, b int) int { return cmp.Compare(off(a), off(b)) })
}

// These line weights have special meanings. The others are in hundredths of a millimetre.
const (
	WeightByLayer = -1
	weightByBlock = -2
	DefaultWeight = -3
)
