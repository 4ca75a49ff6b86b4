package fonts

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
)

// tablesOf returns the tables of a TrueType or OpenType file. One that runs past the end is cut there.
func tablesOf(data []byte) (map[string][]byte, error) {
	const header, entry = 12, 16
	if len(data) < header || len(data) < header+entry*int(binary.BigEndian.Uint16(data[4:])) {
		return nil, errors.New("it is cut short, or of an unknown type")
	}
	all := map[string][]byte{}
	for i := range int(binary.BigEndian.Uint16(data[4:])) {
		record := data[header+entry*i:]
		start := min(uint64(binary.BigEndian.Uint32(record[8:])), uint64(len(data)))
		end := min(start+uint64(binary.BigEndian.Uint32(record[12:])), uint64(len(data)))
		all[string(record[:4])] = data[start:end:end]
	}
	return all, nil
}

// emptyCharacterTable is a cmap with one Unicode subtable, of format 6, that has no entries.
var emptyCharacterTable = []byte{0, 0, 0, 1, 0, 3, 0, 1, 0, 0, 0, 12, 0, 6, 0, 10, 0, 0, 0, 0, 0, 0}

func parseTrueType(data []byte) (*program, error) {
	all, err := tablesOf(data)
	if err != nil {
		return nil, err
	}
	var p *program
	if all["CFF "] != nil {
		p, err = parseCompact(all["CFF "])
	} else {
		p, err = parseGlyphTable(all)
	}
	if err != nil {
		return nil, err
	}
	p.readCharacterTables(all["cmap"])
	return p, nil
}

// parseGlyphTable hands the library a file of only the tables for outlines. It insists on a cmap, which a subset often lacks.
func parseGlyphTable(all map[string][]byte) (*program, error) {
	needed := []opentype.Table{{Tag: opentype.MustNewTag("cmap"), Content: emptyCharacterTable}}
	for _, tag := range [...]string{"glyf", "head", "hhea", "hmtx", "loca", "maxp", "post"} {
		if all[tag] != nil {
			needed = append(needed, opentype.Table{Tag: opentype.MustNewTag(tag), Content: all[tag]})
		}
	}
	parsed, err := font.ParseTTF(bytes.NewReader(opentype.WriteTTF(needed)))
	if err != nil {
		return nil, err
	}
	p := newProgram()
	p.toEms = geom.Scaling(1/float64(parsed.Upem()), 1/float64(parsed.Upem()), 1)
	p.outline = func(id int) ([]md.Curve, error) {
		outline, exists := parsed.GlyphDataOutline(font.GID(id))
		if !exists {
			return nil, fmt.Errorf("it has no glyph %d", id)
		}
		return typeset.CurvesOf(outline), nil
	}
	for id := range int(binary.BigEndian.Uint16(all["maxp"][4:])) {
		p.name(id, parsed.GlyphName(font.GID(id)))
	}
	return p, nil
}

// readCharacterTables keeps the subtables apart, since PDF has rules for which to use. A font may do without any.
func (p *program) readCharacterTables(data []byte) {
	const unicodePlatform, macintoshPlatform, windowsPlatform = 0, 1, 3
	const symbolEncoding, unicodeEncoding = 0, 1
	all, _, err := tables.ParseCmap(data)
	if err != nil {
		return
	}
	for _, record := range all.Records {
		target := &p.unicode
		switch {
		case record.PlatformID == macintoshPlatform:
			target = &p.macintosh
		case record.PlatformID == windowsPlatform && record.EncodingID == symbolEncoding:
			target = &p.symbol
		case record.PlatformID != windowsPlatform && record.PlatformID != unicodePlatform:
			continue
		}
		if bytewise, isBytewise := record.Subtable.(tables.CmapSubtable0); isBytewise && target != &p.unicode {
			// The library would take these codes for Macintosh characters.
			widened := tables.CmapSubtable6{}
			for _, id := range bytewise.GlyphIdArray {
				widened.GlyphIdArray = append(widened.GlyphIdArray, tables.GlyphID(id))
			}
			record.Subtable = widened
		}
		record.PlatformID = windowsPlatform // Under this name, the library leaves the keys as they are.
		record.EncodingID = unicodeEncoding
		if table, _, err := font.ProcessCmap(tables.Cmap{Records: []tables.EncodingRecord{record}}, tables.FPNone); err == nil {
			*target = table
		}
	}
}
