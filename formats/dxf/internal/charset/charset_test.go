package charset_test

import (
	"testing"

	"github.com/mdspline/mdspline/formats/dxf/internal/charset"
)

func TestDecodeText(t *testing.T) {
	for _, test := range []struct{ page, stored, want string }{
		{"ANSI_936", "钢板厚度", "钢板厚度"},
		{"ANSI_936", "\xb8\xd6\xb0\xe5", "钢板"},
		{"ANSI_936", "\xc2\xa5", "楼"}, // This is valid UTF-8 by chance.
		{"kcs5601", "\xb5\xb5\xb8\xe9", "도면"},
		{"ANSI_1361", "\x95\xa1\xa1\x65A", "도면A"},
		{"ANSI_1252", `\M+495A1\M+4E031`, "도伽"},
		{"ANSI_932", "\x83\x82\x81[\x83^M1", "モータM1"},
		{"ANSI_1252", "a^Ib^ I", "a\tb^I"},
	} {
		got, guessed := charset.Decoder{Version: "AC1015", Page: charset.CodePage(test.page)}.DecodeText(test.stored)
		if got != test.want || guessed {
			t.Errorf("%q in %s is read as %q, not %q", test.stored, test.page, got, test.want)
		}
	}
}
