package inkscape_test

import (
	"strings"
	"testing"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/plugins/inkscape"
)

func TestADialogueSpeaksOnlyOfWhatItHas(t *testing.T) {
	files := sample.Must(inkscape.Files("mdspline"))
	for name, file := range files {
		offersPurpose := strings.Contains(string(file), `<param name="for"`)
		if mentions := strings.Contains(string(file), "the purpose needs"); mentions != offersPurpose {
			t.Errorf("%s offers a purpose: %v; it speaks of one: %v", name, offersPurpose, mentions)
		}
	}
	if sticker := string(files["sticker.inx"]); strings.Contains(sticker, "kerf") || !strings.Contains(sticker, "from the artwork") {
		t.Errorf("a sticker's border is not described as one:\n%s", sticker)
	}
}
