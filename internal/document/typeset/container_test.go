package typeset

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"
)

func numbers(values ...uint32) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint32(data, v)
	}
	return data
}

func TestClaimedLengthsAreCheckedAgainstTheFile(t *testing.T) {
	const huge, oneTable = 0xfffffff0, 1 << 16
	plain := slices.Concat(numbers(0x10000, oneTable, 0), []byte("name"), numbers(0, 0, huge))
	woff := slices.Concat([]byte("wOFF"), numbers(0x10000, 0, oneTable), make([]byte, 28), []byte("name"))
	emptyTables := slices.Concat(numbers(0x10000, 4*oneTable, 0), make([]byte, 64))
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"plain":       {plain, `table "name" is cut short`},
		"collection":  {slices.Concat([]byte("ttcf"), numbers(0, 1, 16), plain), `table "name" is cut short`},
		"faces":       {slices.Concat([]byte("ttcf"), numbers(0, huge, 16), plain), "list of tables is cut short"},
		"shared list": {slices.Concat([]byte("ttcf"), numbers(0, 2, 20, 20), emptyTables), "list of tables is cut short"},
		"deflated":    {slices.Concat(woff, numbers(0, 8, huge, 0)), `table "name" is cut short`},
		"large":       {slices.Concat(woff, numbers(0, 1<<20, 1<<30, 0), make([]byte, 1<<20)), "claim 1073741824 bytes"},
	} {
		if _, err := Open(c.data, 0); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}
