package parse_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/parse"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/dxf/internal/tag"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

func TestCallerSeesRecordsAndEntitiesInOrder(t *testing.T) {
	file := testkit.DXF(`0 SECTION|2 BLOCKS|0 BLOCK|2 b|0 CIRCLE|10 0|20 0|40 1|0 ENDBLK|0 ENDSEC
		0 SECTION|2 ENTITIES|0 POLYLINE|8 cut|0 VERTEX|10 0|20 0|0 VERTEX|10 1|20 0|0 SEQEND
		0 TEXT|67 1|1 hello|0 ENDSEC|0 EOF`)
	var got []string
	options := parse.Options{
		Record:      func(r *record.Record) { got = append(got, r.Kind) },
		KeepsFields: func(kind string, _ *database.Block) bool { return kind == "TEXT" },
		Entity: func(e *parse.Entity) error {
			fields := len(e.Record.Fields)
			err := e.ReadShape()
			got = append(got, fmt.Sprintf("in %q on %s: %d fields, %d curves", e.Into.Name, e.Layer.Name, fields, len(e.Curves)))
			return err
		},
	}
	scanner := sample.Must(tag.NewScanner(strings.NewReader(file)))
	if err := parse.File(t.Context(), scanner, database.New(tables.New(false, nil)), options); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"BLOCK", "CIRCLE", `in "b" on 0: 0 fields, 1 curves`, "ENDBLK",
		"POLYLINE", `in "" on cut: 0 fields, 1 curves`, "SEQEND",
		"TEXT", `in "*Paper_Space" on 0: 2 fields, 0 curves`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
