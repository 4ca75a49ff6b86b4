package write

import (
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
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

// noOwner stands for the owner of the tables and of the root dictionary.
const noOwner = "0"

// The size of the one layout's paper, in millimetres.
const paperWidth, paperHeight = 297, 210

// writeObjects writes the dictionaries, the plot style and the layouts that a file from R2000 on must have.
func (e *encoder) writeObjects() {
	e.beginSection("OBJECTS")
	e.beginDictionary("DICTIONARY", rootDictionary, noOwner)
	e.writeEntry("ACAD_GROUP", groupDictionary)
	e.writeEntry("ACAD_LAYOUT", layoutDictionary)
	e.writeEntry("ACAD_PLOTSTYLENAME", plotDictionary)

	e.beginDictionary("DICTIONARY", groupDictionary, rootDictionary)

	e.beginDictionary("DICTIONARY", layoutDictionary, rootDictionary)
	e.writeEntry("Layout1", paperLayout)
	e.writeEntry("Model", modelLayout)

	e.beginDictionary("ACDBDICTIONARYWDFLT", plotDictionary, rootDictionary)
	e.writeEntry("Normal", normalPlotStyle)
	e.subclass("AcDbDictionaryWithDefault")
	e.text(group.DictionaryDefault, normalPlotStyle)
	e.beginObject("ACDBPLACEHOLDER", normalPlotStyle, plotDictionary)

	e.beginObject("LAYOUT", modelLayout, layoutDictionary)
	e.writePlotSettings(bit.PlotModelType)
	e.writeLayout("Model", 0, modelSpaceRecord)

	e.beginObject("LAYOUT", paperLayout, layoutDictionary)
	e.writePlotSettings(0)
	e.writeLayout("Layout1", 1, paperSpaceRecord)
	e.endSection()
}

func (e *encoder) beginObject(kind, handle, owner string) {
	e.text(group.Type, kind)
	e.text(group.Handle, handle)
	e.owner(owner)
}

func (e *encoder) beginDictionary(kind, handle, owner string) {
	const keepExisting = 1
	e.beginObject(kind, handle, owner)
	e.subclass("AcDbDictionary")
	e.integer(group.DictionaryCloning, keepExisting)
}

func (e *encoder) writeEntry(name, handle string) {
	e.text(group.DictionaryEntryName, name)
	e.text(group.DictionaryEntry, handle)
}

// writePlotSettings writes the first part of a LAYOUT, which plots the whole sheet at full size.
func (e *encoder) writePlotSettings(flags int) {
	const millimetres, wholeLayout, oneToOne = 1, 5, 16
	e.subclass("AcDbPlotSettings")
	e.text(group.PlotPageSetupName, "")
	e.text(group.PlotPaperSize, "")
	e.text(group.PlotViewName, "")
	e.zeros(group.PlotMarginLeft, group.PlotMarginBottom, group.PlotMarginRight, group.PlotMarginTop)
	e.constant(group.PlotPaperWidth, paperWidth)
	e.constant(group.PlotPaperHeight, paperHeight)
	e.zeros(group.PlotOriginX, group.PlotOriginY)
	e.zeros(group.PlotWindowMinX, group.PlotWindowMinY, group.PlotWindowMaxX, group.PlotWindowMaxY)
	e.constant(group.PlotScaleNumerator, 1)
	e.constant(group.PlotScaleDenominator, 1)
	e.integer(group.Flags, flags)
	e.integer(group.PlotPaperUnits, millimetres)
	e.integer(group.PlotRotation, 0)
	e.integer(group.PlotType, wholeLayout)
	e.text(group.PlotStyleSheet, "")
	e.integer(group.PlotStandardScale, oneToOne)
	e.constant(group.PlotScaleFactor, 1)
	e.zeros(group.PlotImageOriginX, group.PlotImageOriginY)
}

// writeLayout writes the second part of a LAYOUT.
func (e *encoder) writeLayout(name string, tab int, blockRecord string) {
	e.subclass("AcDbLayout")
	e.text(group.LayoutName, name)
	e.integer(group.Flags, bit.LayoutPaperScaled)
	e.integer(group.LayoutTabOrder, tab)
	e.constant(group.LayoutMinLimits, 0, 0)
	e.constant(group.LayoutMaxLimits, paperWidth, paperHeight)
	e.constant(group.LayoutInsertionBase, 0, 0, 0)
	e.constant(group.LayoutMinExtents, 0, 0, 0)
	e.constant(group.LayoutMaxExtents, 0, 0, 0)
	e.constant(group.LayoutElevation, 0)
	e.constant(group.LayoutUCSOrigin, 0, 0, 0)
	e.constant(group.LayoutUCSAxisX, 1, 0, 0)
	e.constant(group.LayoutUCSAxisY, 0, 1, 0)
	e.integer(group.LayoutOrthographicType, 0)
	e.text(group.LayoutBlockRecord, blockRecord)
}
