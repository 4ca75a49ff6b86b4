package formats

import "errors"

// Limits on an input. Below them, time and memory grow linearly with its size.
const (
	MaxInputBytes = 1 << 30
	MaxPoints     = 50_000_000 // after blocks and references are expanded
	MaxNesting    = 64         // of blocks and references
)

// The errors for those limits.
var (
	ErrTooLarge      = errors.New("the input is larger than the limit of 1 GiB")
	ErrTooManyPoints = errors.New("the drawing expands to more than the limit of 50 million points")
)
