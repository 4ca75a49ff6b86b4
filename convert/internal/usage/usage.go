// Package usage marks the errors that lie in the options, not in a file.
package usage

import (
	"errors"
	"fmt"
)

// Err is what every such error matches.
var Err = errors.New("wrong usage")

type usageError struct{ error }

func (usageError) Is(target error) bool { return target == Err }
func (e usageError) Unwrap() error      { return e.error }

// Mark returns an error with the same text that also matches Err.
func Mark(err error) error { return usageError{err} }

// Errorf is fmt.Errorf for such an error.
func Errorf(format string, arguments ...any) error { return Mark(fmt.Errorf(format, arguments...)) }
