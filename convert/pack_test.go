package convert_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func ExamplePack() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	pack := filepath.Join(folder, "icons.mdpack")
	report, err := convert.Pack(context.Background(), []string{"../testdata/recipes/icons"}, pack, convert.Options{})
	if err != nil {
		log.Panic(err)
	}
	home, _, err := convert.Load(context.Background(), pack, convert.Options{FormatOptions: map[string]string{"drawing": "home"}})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(len(report.Drawings), "drawings, and home has", len(home.Shapes[0].Curves), "curves")
	// Output: 4 drawings, and home has 3 curves
}

func TestPackRefusesWrongUsage(t *testing.T) {
	folder, icons := t.TempDir(), testkit.Data("recipes/icons")
	pack := testkit.Write(t, folder, "old.mdpack", testkit.Read(t, testkit.Data("v2/pack.mdpack")))
	out := filepath.Join(folder, "new.mdpack")
	for _, c := range []struct {
		want, out string
		inputs    []string
		options   convert.Options
	}{
		{"comes first", filepath.Join(folder, "home.svg"), []string{icons}, convert.Options{}},
		{"the output is the input", pack, []string{pack}, convert.Options{}},
		{`both have a drawing called "add"`, out, []string{icons, pack}, convert.Options{}},
		{`names none of the file's drawings: "home", "add"`, out, []string{pack}, convert.Options{FormatOptions: map[string]string{"drawing": "Hom"}}},
	} {
		_, err := convert.Pack(t.Context(), c.inputs, c.out, c.options)
		if !errors.Is(err, convert.ErrUsage) && !errors.Is(err, formats.ErrOption) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("the folder has %v", left)
	}
}
