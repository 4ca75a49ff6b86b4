package hosts

import (
	"errors"
	"path/filepath"
	"regexp"
)

// builtByGoRun matches the two places from which "go run" starts a program: its work folder, which it deletes
// at once, and its build cache, which it trims after some days.
var builtByGoRun = regexp.MustCompile(`/(go-build\d+/b\d+/exe|[0-9a-f]{2}/[0-9a-f]{64}-d)/[^/]+$`)

var errTemporaryProgram = errors.New(`the add-on would call this copy of mdspline, which "go run" made and Go will delete; ` +
	`run "go install ./cmd/..." first, and then "mdspline host install" with the installed program`)

// checkLasting fails if the program will not be there when the add-on calls it.
func checkLasting(binary string) error {
	if builtByGoRun.MatchString(filepath.ToSlash(binary)) {
		return errTemporaryProgram
	}
	return nil
}
