package dxf

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The handles of the objects that others point to. The rest are counted from firstHandle.
const (
	modelSpaceRecord = "1"
	paperSpaceRecord = "2"
	rootDictionary   = "3"
	groupDictionary  = "4"
	plotDictionary   = "5"
	normalPlotStyle  = "6"
	layoutDictionary = "7"
	modelLayout      = "8"
	paperLayout      = "9"
	firstHandle      = 0x10
)

// fixed writes tags given as "code value", with | between them.
func (e *encoder) fixed(parts ...string) {
	for pair := range strings.SplitSeq(strings.Join(parts, ""), "|") {
		code, value, _ := strings.Cut(pair, " ")
		e.Add("  "[:max(3-len(code), 0)], code, "\n", value, "\n")
	}
}

func (e *encoder) writeHead(d *formats.Drawing, units formats.Unit, box geom.Box) {
	version := "AC1015"
	if e.R12 {
		version = "AC1009"
	} else if e.catalogue.Modern {
		version = "AC1021"
	}
	if box.Empty() {
		box = geom.Box{}
	}
	e.fixed("0 SECTION|2 HEADER|9 $ACADVER|1 ", version, "|9 $DWGCODEPAGE|3 ANSI_1252|9 $EXTMIN")
	e.point(10, e.roundedWithin(box.Min, e.precision.slack))
	e.fixed("9 $EXTMAX")
	e.point(10, e.roundedWithin(box.Max, e.precision.slack))
	// R12 defines neither of the next two, but its readers pass over them and later ones use them.
	e.fixed("9 $INSUNITS")
	e.integer(70, slices.Index(tables.Units, units))
	e.fixed("9 $MEASUREMENT|70 ", e.measurement(d.Measurement, units))
	if scale := e.catalogue.LineTypeScale; scale != 1 {
		e.fixed("9 $LTSCALE")
		e.rounded(40, scale, digits.All)
	}
	if !e.R12 {
		seed := 0x100 + len(e.catalogue.LayerTable) + len(e.catalogue.LineTypes) + mostHandles(d.Shapes)
		e.fixed("9 $HANDSEED|5 ", strings.ToUpper(strconv.FormatInt(int64(seed), 16)), "|0 ENDSEC|0 SECTION|2 CLASSES")
		e.writeClasses()
	}
	e.fixed("0 ENDSEC|0 SECTION|2 TABLES")
	e.handle = firstHandle
	e.writeTables(box)
	e.fixed("0 ENDSEC|0 SECTION|2 BLOCKS")
	for _, b := range [][2]string{{"*Model_Space", modelSpaceRecord}, {"*Paper_Space", paperSpaceRecord}} {
		if e.R12 {
			break
		}
		e.text(0, "BLOCK")
		e.newHandle(5)
		e.fixed("330 ", b[1], "|100 AcDbEntity|8 0|100 AcDbBlockBegin|2 ", b[0], "|70 0|10 0|20 0|30 0|3 ", b[0], "|1 |0 ENDBLK")
		e.newHandle(5)
		e.fixed("330 ", b[1], "|100 AcDbEntity|8 0|100 AcDbBlockEnd")
	}
	e.fixed("0 ENDSEC|0 SECTION|2 ENTITIES")
}

// measurement returns the value of $MEASUREMENT: the source's, or else the one that suits the unit.
func (e *encoder) measurement(given formats.Measurement, units formats.Unit) string {
	imperial := given == formats.Imperial || given == "" && units.Imperial()
	if units.Physical() && imperial != units.Imperial() {
		const text = "as in the source, the unit is %s but $MEASUREMENT is %s, which some programs scale by; {} sets both"
		e.notes.Put(formats.Warning.Note("mixed-units", fmt.Sprintf(text, units, given), "units"), 1)
	}
	if imperial {
		return "0"
	}
	return "1"
}

// writeClasses declares the kinds of object in writeTail that are not built into DXF.
func (e *encoder) writeClasses() {
	for _, class := range [][2]string{
		{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"}, {"ACDBPLACEHOLDER", "AcDbPlaceHolder"}, {"LAYOUT", "AcDbLayout"},
	} {
		e.fixed("0 CLASS|1 ", class[0], "|2 ", class[1], "|3 ObjectDBX Classes|90 0")
		if e.catalogue.Modern {
			e.integer(91, 0)
		}
		e.fixed("280 0|281 0")
	}
}

// writeTable writes a table with the named entries; rest writes what follows an entry's name and flags.
func (e *encoder) writeTable(kind, class string, entries []string, rest func(i int)) {
	e.fixed("0 TABLE|2 ", kind)
	e.newHandle(5)
	owner := strings.ToUpper(strconv.FormatInt(int64(e.handle), 16))
	if !e.R12 {
		e.fixed("330 0|100 AcDbSymbolTable")
	}
	e.integer(70, len(entries))
	if kind == "DIMSTYLE" {
		e.subclass("AcDbDimStyleTable")
	}
	for i, name := range entries {
		e.text(0, kind)
		switch kind {
		case "BLOCK_RECORD":
			e.text(5, [2]string{modelSpaceRecord, paperSpaceRecord}[i])
		case "DIMSTYLE":
			e.newHandle(105)
		default:
			e.newHandle(5)
		}
		if !e.R12 {
			e.fixed("330 ", owner, "|100 AcDbSymbolTableRecord|100 AcDb", class, "TableRecord")
		}
		e.text(2, name)
		if kind != "BLOCK_RECORD" {
			e.integer(70, 0)
		}
		if rest != nil {
			rest(i)
		}
	}
	e.text(0, "ENDTAB")
}

func (e *encoder) writeTables(box geom.Box) {
	e.writeTable("VPORT", "Viewport", []string{"*Active"}, func(int) { // opens with the whole drawing in view
		e.fixed("10 0|20 0|11 1|21 1")
		center := e.roundedWithin(box.Center(), e.precision.slack)
		e.length(12, center.X)
		e.length(22, center.Y)
		e.fixed("13 0|23 0|14 1|24 1|15 1|25 1|16 0|26 0|36 1|17 0|27 0|37 0")
		if height := 1.1 * max(box.Size().Y, box.Size().X/1.5); height > 0 {
			e.length(40, digits.Relative(height, 1e-3))
		}
		e.fixed("41 1.5|42 50|43 0|44 0|50 0|51 0|71 0|72 1000|73 1|74 3|75 0|76 0|77 0|78 0")
	})
	e.writeLineTypes()
	e.writeLayers()
	e.writeTable("STYLE", "TextStyle", []string{"Standard"}, func(int) { e.fixed("40 0|41 1|50 0|71 0|42 2.5|3 txt|4 ") })
	if e.R12 {
		return
	}
	e.writeTable("VIEW", "View", nil, nil)
	e.writeTable("UCS", "UCS", nil, nil)
	e.writeTable("APPID", "RegApp", []string{"ACAD", record.Application}, nil)
	e.writeTable("DIMSTYLE", "DimStyle", []string{"Standard"}, nil)
	e.writeTable("BLOCK_RECORD", "Block", []string{"*Model_Space", "*Paper_Space"}, func(i int) {
		e.text(340, [2]string{modelLayout, paperLayout}[i])
	})
}

func (e *encoder) writeLineTypes() {
	types := []formats.LineType{{Name: "ByBlock"}, {Name: "ByLayer"}, {Name: catalogue.SolidName}}
	if e.R12 {
		types = []formats.LineType{{Name: strings.ToUpper(catalogue.SolidName)}}
	}
	types = append(types, e.catalogue.LineTypes...)
	var names []string
	for _, t := range types {
		names = append(names, t.Name)
	}
	e.writeTable("LTYPE", "Linetype", names, func(i int) {
		pattern, period := types[i].Pattern, 0.0
		for _, length := range pattern {
			period += math.Abs(length) * e.catalogue.Scale
		}
		decimals := digits.Within(1e-12 * period)
		e.text(3, catalogue.LegalDescription(types[i].Description, e.R12))
		e.fixed("72 65")
		e.integer(73, len(pattern))
		e.rounded(40, period, decimals)
		for _, length := range pattern {
			e.rounded(49, length*e.catalogue.Scale, decimals)
			if !e.R12 {
				e.integer(74, 0)
			}
		}
	})
}

func (e *encoder) writeLayers() {
	var names []string
	for _, l := range e.catalogue.LayerTable {
		names = append(names, l.Name)
	}
	e.writeTable("LAYER", "Layer", names, func(i int) {
		l := e.catalogue.LayerTable[i]
		e.writeColor(&l.Stroke)
		e.writeLineType(l.Stroke.LineType)
		if e.R12 {
			return
		}
		if l.Unprinted {
			e.integer(290, 0)
		}
		e.integer(370, l.Stroke.Weight)
		e.text(390, normalPlotStyle)
	})
}

func (e *encoder) writeTail() {
	e.fixed("0 ENDSEC")
	if !e.R12 {
		dictionary := func(kind, handle, owner string) {
			e.fixed("0 ", kind, "|5 ", handle, "|330 ", owner, "|100 AcDbDictionary|281 1")
		}
		e.fixed("0 SECTION|2 OBJECTS")
		dictionary("DICTIONARY", rootDictionary, "0")
		e.fixed("3 ACAD_GROUP|350 ", groupDictionary, "|3 ACAD_LAYOUT|350 ", layoutDictionary, "|3 ACAD_PLOTSTYLENAME|350 ", plotDictionary)
		dictionary("DICTIONARY", groupDictionary, rootDictionary)
		dictionary("DICTIONARY", layoutDictionary, rootDictionary)
		e.fixed("3 Layout1|350 ", paperLayout, "|3 Model|350 ", modelLayout)
		dictionary("ACDBDICTIONARYWDFLT", plotDictionary, rootDictionary)
		e.fixed("3 Normal|350 ", normalPlotStyle, "|100 AcDbDictionaryWithDefault|340 ", normalPlotStyle)
		e.fixed("0 ACDBPLACEHOLDER|5 ", normalPlotStyle, "|330 ", plotDictionary)
		for i, l := range [][3]string{{"Model", modelLayout, modelSpaceRecord}, {"Layout1", paperLayout, paperSpaceRecord}} {
			e.fixed("0 LAYOUT|5 ", l[1], "|330 ", layoutDictionary, "|100 AcDbPlotSettings|1 |4 |6 |40 0|41 0|42 0|43 0|44 297|45 210|46 0|47 0|48 0|49 0",
				"|140 0|141 0|142 1|143 1|70 ", [2]string{"1024", "0"}[i], "|72 1|73 0|74 5|7 |75 16|147 1|148 0|149 0|100 AcDbLayout|1 ", l[0], "|70 1|71 ", strconv.Itoa(i),
				"|10 0|20 0|11 297|21 210|12 0|22 0|32 0|14 0|24 0|34 0|15 0|25 0|35 0|146 0|13 0|23 0|33 0|16 1|26 0|36 0|17 0|27 1|37 0|76 0|330 ", l[2])
		}
		e.fixed("0 ENDSEC")
	}
	e.fixed("0 EOF")
}
