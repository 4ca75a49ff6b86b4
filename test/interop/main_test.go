//go:build interop

// Package interop_test checks mdspline against other programs. Each test fails if its program is missing.
package interop_test

import (
	"path/filepath"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// python is Debian's, which has the packages that .ci/run installs.
const python = "/usr/bin/python3"

func script(name string) string { return filepath.Join(testkit.Root(), "test", "interop", name) }

func mdspline(t *testing.T, folder string, arguments ...string) testkit.Result {
	t.Helper()
	return testkit.Succeed(t, folder, nil, testkit.Binary, arguments...)
}

// freshProfile keeps a program away from the user's settings.
func freshProfile(folder string) []string {
	return []string{
		"HOME=" + folder, "XDG_CONFIG_HOME=" + folder + "/config", "XDG_DATA_HOME=" + folder + "/data", "XDG_CACHE_HOME=" + folder + "/cache",
		"FREECAD_USER_HOME=" + folder, "FREECAD_USER_DATA=" + folder, "INKSCAPE_PROFILE_DIR=" + folder,
	}
}
