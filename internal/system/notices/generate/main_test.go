package main

import (
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/system/notices"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

const remedy = "run go generate ./internal/system/notices"

func TestEveryLinkedModuleHasItsNotices(t *testing.T) {
	testkit.DependOnSource(t)
	modules, err := linkedModules()
	if err != nil {
		t.Fatal(err)
	}
	if len(modules) < 20 {
		t.Errorf("found only %d modules", len(modules))
	}
	for _, module := range modules {
		if !strings.Contains(notices.Text(), "\n"+module.name+"\n") {
			t.Errorf("%s is missing; %s", module.name, remedy)
		}
		licences, err := module.licences()
		if err != nil {
			t.Error(err)
		}
		for _, l := range licences {
			if !strings.Contains(notices.Text(), l.text) {
				t.Errorf("%s of %s is missing; %s", l.file, module.name, remedy)
			}
		}
	}
}

func TestNoticesBeyondTheModulesMainLicences(t *testing.T) {
	for owner, words := range map[string]string{
		"Go":                       "\nGo\n",
		"the Liberation fonts":     "Reserved Font Name Liberation",
		"the Go fonts":             "Bigelow & Holmes",
		"HarfBuzz":                 "--- harfbuzz/LICENSE ---",
		"Gonum's sources":          "--- THIRD_PARTY_LICENSES/Bogaert-LICENSE ---",
		"gRPC's NOTICE":            "--- NOTICE.txt ---",
		"a module of Windows only": "mousetrap@",
	} {
		if !strings.Contains(notices.Text(), words) {
			t.Errorf("the notice of %s is missing", owner)
		}
	}
}

func TestModuleWithoutLicenceIsRefused(t *testing.T) {
	root := t.TempDir()
	testkit.Write(t, root, "license.go", "package bare")
	if _, err := compose([]component{{name: "bare", root: root}}); err == nil {
		t.Error("a module without a licence passed")
	}
}
