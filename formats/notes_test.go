package formats_test

import (
	"encoding/json"
	"testing"

	"github.com/mdspline/mdspline/formats"
)

func TestNoteNamesOptionsApartFromTheirSpelling(t *testing.T) {
	var notes formats.Notes
	notes.Put(formats.Warning.Note("gap", "open; {} closes it, also in {}", "join 1mm", "command simplify"), 2, "0, 0")
	note := notes.List()[0]
	got, err := json.Marshal(note)
	const want = `{"level":"warning","code":"gap","text":"open; --join 1mm closes it, also in simplify","count":2,` +
		`"places":["0, 0"],"settings":[{"option":"join","value":"1mm"},{"option":"command","value":"simplify"}],` +
		`"template":"open; {} closes it, also in {}"}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
	if got := note.Spelled(func(s formats.Setting) string { return "[" + s.Option + "]" }); got != "open; [join] closes it, also in [command]" {
		t.Errorf("spelled as %q", got)
	}
}

func TestNoteWithoutSettingsKeepsItsBraces(t *testing.T) {
	var notes formats.Notes
	notes.Add(formats.Skipped, "rule a {}", 1)
	note := notes.List()[0]
	if got := note.Spelled(formats.Setting.String); got != "rule a {}" || note.Code != "other" {
		t.Errorf("got %q with the code %q", got, note.Code)
	}
}
