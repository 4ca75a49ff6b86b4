package manual_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestEveryOptionIsListed(t *testing.T) {
	manual := testkit.Read(t, testkit.Root(), "docs", "commands.md")
	for _, o := range options.All {
		if !strings.Contains(manual, "`--"+o.Name+" ") && !strings.Contains(manual, "`--"+o.Name+"`") {
			t.Errorf("--%s is not in the manual", o.Name)
		}
	}
}

// remediesIn returns the settings that the notes in a Go file name, as far as they are spelt out.
func remediesIn(source string) (settings []string) {
	file := sample.Must(parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution))
	for node := range ast.Preorder(file) {
		call, isCall := node.(*ast.CallExpr)
		if !isCall || len(call.Args) < 3 {
			continue
		}
		if method, isMethod := call.Fun.(*ast.SelectorExpr); !isMethod || method.Sel.Name != "Note" {
			continue
		}
		for _, argument := range call.Args[2:] {
			if literal, isLiteral := argument.(*ast.BasicLit); isLiteral {
				settings = append(settings, sample.Must(strconv.Unquote(literal.Value)))
			}
		}
	}
	return settings
}

func TestEveryRemedyIsAnOption(t *testing.T) {
	count := 0
	eachSource(t, func(folder, text string) {
		for _, setting := range remediesIn(text) {
			count++
			name, value, _ := strings.Cut(setting, " ")
			o := options.Named(name)
			if name != "command" && (o == nil || o.Kind == options.OneOf && value != "" && !slices.Contains(o.Words(), value)) {
				t.Errorf("a note in %s advises --%s, which is no option", folder, setting)
			}
		}
	})
	if count < 30 {
		t.Errorf("only %d remedies were found", count)
	}
}
