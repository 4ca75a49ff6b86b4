// Generate gathers the licence files of everything that is linked into the programs. Run it when a dependency changes:
//
//	go generate ./internal/system/notices
package main

import (
	"fmt"
	"os"
	"strings"
)

const introduction = `Third-party notices

The programs and the page of mdspline contain Go's runtime and standard library,
code from the Go modules below, and the Liberation and Go fonts. Not every
program contains every module.

The modules are used unchanged. The source of each, those under the Mozilla
Public License included, is in the repository that its name gives, and this
command fetches it:

    go mod download NAME@VERSION
`

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go generate ./internal/system/notices")
		os.Exit(2)
	}
	if err := generate(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func generate(output string) error {
	toolchain, err := goItself()
	if err != nil {
		return err
	}
	modules, err := linkedModules()
	if err != nil {
		return err
	}
	text, err := compose(append([]component{toolchain}, modules...))
	if err != nil {
		return err
	}
	return os.WriteFile(output, []byte(text), 0o666)
}

// compose prints each text once and refers to it afterwards, since many modules have the same one.
func compose(components []component) (string, error) {
	var text strings.Builder
	text.WriteString(introduction)
	rule := strings.Repeat("=", 80)
	firstPlace := map[string]string{}
	for _, c := range components {
		licences, err := c.licences()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "\n%s\n%s\n%s\n", rule, c.name, rule)
		for _, l := range licences {
			fmt.Fprintf(&text, "\n--- %s ---\n\n", l.file)
			if place, isRepeated := firstPlace[l.text]; isRepeated {
				fmt.Fprintf(&text, "The same text as %s, above.\n", place)
				continue
			}
			firstPlace[l.text] = l.file + " of " + c.name
			fmt.Fprintln(&text, l.text)
		}
	}
	return text.String(), nil
}
