// Browser builds the page that runs mdspline in a browser, as one HTML file. Run it anywhere in a clone:
//
//	go run ./plugins/browser [mdspline.html]
package main

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/system/notices"
	"github.com/mdspline/mdspline/internal/system/safefile"
)

const (
	module = "github.com/mdspline/mdspline"
	folder = "plugins/browser/page/"
)

// scripts share one scope, in this order. The viewer reads what stage.js declares, and main.js starts the page.
var scripts = slices.Concat(
	within(folder, "elements.js lengths.js purposes.js choices.js settings.js painting.js views.js stage.js"),
	[]string{"formats/preview/viewer.js"},
	within(folder, "engine.js fonts.js controls.js form.js inks.js remedies.js notes.js command.js summary.js"),
	within(folder, "converting.js opening.js main.js"),
)

// gradientModules are those of the JavaScript reader that paint a gradient on a canvas.
var gradientModules = within("plugins/browser/reader/src/", "bounds.js segments.js gradients.js")

func within(folder, names string) (paths []string) {
	for name := range strings.FieldsSeq(names) {
		paths = append(paths, folder+name)
	}
	return paths
}

var moduleSyntax = regexp.MustCompile(`(?m)^(import .*|export )`)

// asScript puts the text of the gradient's modules into a scope of their own, and gives the page what it uses of them.
func asScript(modules string) string {
	body := moduleSyntax.ReplaceAllString(modules, "")
	return "const readerGradients = (() => {\n" + body + "return { canvasGradient, newLayer, spaceOf };\n})();\n"
}

func main() {
	out := "mdspline.html"
	if len(os.Args) > 2 || len(os.Args) == 2 && strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: go run ./plugins/browser [mdspline.html]")
		os.Exit(2)
	} else if len(os.Args) == 2 {
		out = os.Args[1]
	}
	page, err := build()
	if err == nil {
		err = safefile.Write(context.Background(), out, func(w io.Writer) error {
			_, err := io.WriteString(w, page)
			return err
		})
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", out, err)
		os.Exit(1)
	}
	fmt.Printf("%s: %.1f MB; open it in a browser\n", out, float64(len(page))/1e6)
}

func build() (string, error) {
	root, rootErr := goCommand("list", "-m", "-f", "{{.Dir}}", module)
	goRoot, goRootErr := goCommand("env", "GOROOT")
	library, libraryErr := compile()
	table, tableErr := optionTable()
	if err := errors.Join(rootErr, goRootErr, libraryErr, tableErr); err != nil {
		return "", err
	}
	var failures error
	read := func(from string, names ...string) (text string) {
		for _, name := range names {
			data, err := os.ReadFile(filepath.Join(from, name))
			text, failures = text+string(data), errors.Join(failures, err)
		}
		return text
	}
	// A browser hashes text with its line ends as it has parsed them.
	source := func(names ...string) string { return strings.ReplaceAll(read(root, names...), "\r\n", "\n") }
	script := source(scripts...) + asScript(source(gradientModules...))
	style := source(folder + "page.css")
	page := strings.NewReplacer(
		"{{script}}", script, "{{scriptHash}}", hash(script), "{{style}}", style, "{{styleHash}}", hash(style),
		"{{worker}}", packed(read(goRoot, "lib/wasm/wasm_exec.js")+source(folder+"worker.js")), "{{library}}", packed(library),
		"{{bracket.dxf}}", packed(read(root, "testdata/bracket.dxf")),
		"{{panel.svg}}", packed(read(root, "testdata/recipes/panel.svg")), "{{logo.png}}", packed(read(root, "testdata/recipes/logo.png")),
		"{{licences}}", packed(notices.Text()), "{{options}}", table,
	).Replace(source(folder + "page.html"))
	return page, failures
}

// optionTable returns what the page makes its controls from, as JSON that is safe inside a script element.
func optionTable() (string, error) {
	table, err := json.Marshal(map[string]any{"options": options.Offered(options.Page), "simplify": options.Simplify})
	return string(table), err
}

// goCommand runs one for WebAssembly, and returns what it prints.
func goCommand(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWASM=satconv,signext"), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", arguments[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

// rarelyBusy holds large packages in which little time is spent. They are compiled without inlining, which keeps the page small.
var rarelyBusy = []string{"github.com/go-text/...", module + "/convert/...", module + "/plugins/step/..."}

// compile returns the library as WebAssembly.
func compile() (string, error) {
	temporary, err := os.MkdirTemp("", "mdspline")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(temporary)
	path := filepath.Join(temporary, "worker.wasm")
	arguments := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}
	for _, packages := range rarelyBusy {
		arguments = append(arguments, "-gcflags="+packages+"=-l")
	}
	if _, err := goCommand(append(arguments, module+"/cmd/internal/page/worker")...); err != nil {
		return "", err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	data, err = withOneSegment(data)
	return string(data), err
}

// hash names a script or a style in the page's content security policy, which allows no other.
func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
