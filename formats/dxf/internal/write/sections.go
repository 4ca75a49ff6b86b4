package write

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// The values of $ACADVER that are written.
const (
	versionR12   = "AC1009"
	versionR2000 = "AC1015"
	versionR2007 = "AC1021"
)

// writeHead writes all that comes before the first entity.
func (e *encoder) writeHead(d *formats.Drawing, units formats.Unit, box geom.Box) {
	if box.Empty() {
		box = geom.Box{}
	}
	e.writeHeader(d, units, box)
	if !e.R12 {
		e.writeClasses()
	}
	e.beginSection("TABLES")
	e.handle = firstHandle
	e.writeTables(box)
	e.endSection()
	e.beginSection("BLOCKS")
	if !e.R12 {
		e.writeEmptyBlock("*Model_Space", modelSpaceRecord)
		e.writeEmptyBlock("*Paper_Space", paperSpaceRecord)
	}
	e.endSection()
	e.beginSection("ENTITIES")
}

// writeTail writes all that comes after the last entity.
func (e *encoder) writeTail() {
	e.endSection()
	if !e.R12 {
		e.writeObjects()
	}
	e.text(group.Type, "EOF")
}

func (e *encoder) writeHeader(d *formats.Drawing, units formats.Unit, box geom.Box) {
	version := versionR2000
	if e.R12 {
		version = versionR12
	} else if e.catalogue.Modern {
		version = versionR2007
	}
	e.beginSection("HEADER")
	e.text(group.Variable, "$ACADVER")
	e.text(group.VariableVersion, version)
	e.text(group.Variable, "$DWGCODEPAGE")
	e.text(group.VariableString, "ANSI_1252")
	e.text(group.Variable, "$EXTMIN")
	e.point(group.VariablePoint, e.roundedWithin(box.Min, e.precision.slack))
	e.text(group.Variable, "$EXTMAX")
	e.point(group.VariablePoint, e.roundedWithin(box.Max, e.precision.slack))
	// R12 defines neither of the next two, but its readers pass over them and later ones use them.
	e.text(group.Variable, "$INSUNITS")
	e.integer(group.VariableInteger, slices.Index(tables.Units, units))
	e.text(group.Variable, "$MEASUREMENT")
	e.text(group.VariableInteger, e.measurement(d.Measurement, units))
	if scale := e.catalogue.LineTypeScale; scale != 1 {
		e.text(group.Variable, "$LTSCALE")
		e.rounded(group.VariableReal, scale, digits.All)
	}
	if !e.R12 {
		const fixedRecords = 0x100 // more than the handles that every file takes
		seed := fixedRecords + len(e.catalogue.LayerTable) + len(e.catalogue.LineTypes) + mostHandles(d.Shapes)
		e.text(group.Variable, "$HANDSEED")
		e.text(group.Handle, handleText(seed))
	}
	e.endSection()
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

// writeClasses declares the kinds of object in writeObjects that are not built into DXF.
func (e *encoder) writeClasses() {
	e.beginSection("CLASSES")
	for _, class := range []struct{ kind, name string }{
		{"ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"},
		{"ACDBPLACEHOLDER", "AcDbPlaceHolder"},
		{"LAYOUT", "AcDbLayout"},
	} {
		e.text(group.Type, "CLASS")
		e.text(group.ClassRecordName, class.kind)
		e.text(group.ClassName, class.name)
		e.text(group.ClassApplication, "ObjectDBX Classes")
		e.integer(group.ClassProxyFlags, 0)
		if e.catalogue.Modern {
			e.integer(group.ClassInstances, 0)
		}
		e.zeros(group.ClassWasProxy, group.ClassIsEntity)
	}
	e.endSection()
}

// writeEmptyBlock writes the block of the model or of the paper, given the handle of its BLOCK_RECORD.
func (e *encoder) writeEmptyBlock(name, owner string) {
	begin := func(kind, subclass string) {
		e.text(group.Type, kind)
		e.newHandle(group.Handle)
		e.owner(owner)
		e.subclass("AcDbEntity")
		e.text(group.Layer, "0")
		e.subclass(subclass)
	}
	begin("BLOCK", "AcDbBlockBegin")
	e.text(group.Name, name)
	e.integer(group.Flags, 0)
	e.constant(group.BlockBasePoint, 0, 0, 0)
	e.text(group.BlockSecondName, name)
	e.text(group.BlockXrefPath, "")
	begin("ENDBLK", "AcDbBlockEnd")
}
