// Package inkscape holds the Inkscape extensions, which "mdspline host install inkscape" puts in
// place. They have no code of their own: Inkscape runs mdspline itself.
package inkscape

import (
	"bytes"
	"embed"
	"encoding/xml"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/mdspline/mdspline/internal/options"
)

//go:embed *.inx
var embedded embed.FS

// Files returns the extensions' files, by name, for an mdspline at the given path.
func Files(binary string) (map[string][]byte, error) {
	var escaped bytes.Buffer
	err := xml.EscapeText(&escaped, []byte(binary))
	files := map[string][]byte{}
	dialogues := map[string]options.Dialogues{
		"compact.inx": options.InkscapeCompact, "open.inx": 0, "save.inx": options.InkscapeSave, "cut.inx": options.InkscapeCut,
		"weld.inx": options.InkscapeWeld, "offset.inx": options.InkscapeOffset, "sticker.inx": options.InkscapeSticker, "trace.inx": 0,
	}
	for name, dialogue := range dialogues {
		data, failure := embedded.ReadFile(name)
		files[name] = bytes.Replace(data, []byte("PARAMETERS\n"), []byte(parametersOf(dialogue)), 1)
		err = errors.Join(err, failure)
	}
	// An extension opens or saves one type of file.
	packed := strings.NewReplacer(
		"MD-spline", "Packed MD-spline", "</id>", ".mdpack</id>", ">save<", ">pack<",
		">.mdspline<", ">.mdpack<", "*.mdspline", "*.mdpack", "x-mdspline", "x-mdpack",
	)
	for _, name := range [...]string{"open", "save"} {
		files[name+"-mdpack.inx"] = []byte(packed.Replace(string(files[name+".inx"])))
	}
	for name, data := range files {
		files[name] = bytes.ReplaceAll(data, []byte("BINARY"), escaped.Bytes())
	}
	return files, err
}

// withArgumentFiles puts the lines of each --arg-file in its place. Inkscape moves all its options into
// one when a selection is too long for a command line. It also returns a file that it could not read.
func withArgumentFiles(arguments []string) (all []string, unread string) {
	for _, argument := range arguments {
		path, isFile := strings.CutPrefix(argument, "--arg-file=")
		if !isFile || !strings.HasPrefix(arguments[0], "--") { // after a command's name, it is not Inkscape that calls
			all = append(all, argument)
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, path
		}
		all = append(all, strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })...)
	}
	return all, ""
}

// Translate turns the arguments that Inkscape gives an extension into an mdspline command line.
// It returns any other arguments as they are.
func Translate(arguments []string) []string {
	parameters, selection, file := map[string]string{}, []string{}, ""
	all, unread := withArgumentFiles(arguments)
	if unread != "" {
		return []string{"info", "--", unread} // which fails, and says why
	}
	for _, argument := range all {
		switch name, value, ok := strings.Cut(argument, "="); {
		case name == "--id":
			selection = append(selection, argument)
		case ok && strings.HasPrefix(name, "--"):
			parameters[name] = value
		default:
			file = argument
		}
	}
	// Inkscape shows whatever arrives on standard error in a dialogue.
	flags := []string{"--quiet"}
	if parameters["--report"] == "true" {
		flags = nil
	}
	flags = append(flags, flagsOf(parameters)...)
	switch action := parameters["--inkscape"]; action {
	case "compact", "weld", "offset", "sticker", "trace":
		return slices.Concat([]string{"for-inkscape"}, flags, selection, []string{"--", action, file})
	case "cut":
		return slices.Concat([]string{"for-inkscape"}, flags, []string{"--", action, file})
	case "open":
		return slices.Concat([]string{"convert", "--to", "svg"}, flags, []string{"--", file, "-"})
	case "save":
		return slices.Concat([]string{"convert", "--from", "svg", "--to", "mdspline"}, flags, []string{"--", file, "-"})
	case "pack":
		return slices.Concat([]string{"convert", "--from", "svg", "--to", "mdpack"}, flags, []string{"--", file, "-"})
	}
	return arguments
}
