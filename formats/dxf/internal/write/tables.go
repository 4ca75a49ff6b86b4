package write

import (
	"math"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/catalogue"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
	"github.com/mdspline/mdspline/formats/dxf/internal/record"
	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/kernel/geom"
)

// writeTable writes a table with the named entries; rest writes what follows an entry's name and flags.
func (e *encoder) writeTable(kind, class string, entries []string, rest func(i int)) {
	e.text(group.Type, "TABLE")
	e.text(group.Name, kind)
	e.newHandle(group.Handle)
	owner := handleText(e.handle)
	e.owner(noOwner)
	e.subclass("AcDbSymbolTable")
	e.integer(group.TableEntryCount, len(entries))
	if kind == "DIMSTYLE" {
		e.subclass("AcDbDimStyleTable")
	}
	for i, name := range entries {
		e.text(group.Type, kind)
		switch kind {
		case "BLOCK_RECORD":
			e.text(group.Handle, [2]string{modelSpaceRecord, paperSpaceRecord}[i])
		case "DIMSTYLE":
			e.newHandle(group.DimStyleHandle)
		default:
			e.newHandle(group.Handle)
		}
		e.owner(owner)
		e.subclass("AcDbSymbolTableRecord", "AcDb"+class+"TableRecord")
		e.text(group.Name, name)
		if kind != "BLOCK_RECORD" {
			e.integer(group.Flags, 0)
		}
		if rest != nil {
			rest(i)
		}
	}
	e.text(group.Type, "ENDTAB")
}

func (e *encoder) writeTables(box geom.Box) {
	e.writeTable("VPORT", "Viewport", []string{"*Active"}, func(int) { e.writeViewport(box) })
	e.writeLineTypes()
	e.writeLayers()
	e.writeTable("STYLE", "TextStyle", []string{"Standard"}, func(int) { e.writeTextStyle() })
	if e.R12 {
		return
	}
	e.writeTable("VIEW", "View", nil, nil)
	e.writeTable("UCS", "UCS", nil, nil)
	e.writeTable("APPID", "RegApp", []string{"ACAD", record.Application}, nil)
	e.writeTable("DIMSTYLE", "DimStyle", []string{"Standard"}, nil)
	e.writeTable("BLOCK_RECORD", "Block", []string{"*Model_Space", "*Paper_Space"}, func(i int) {
		e.text(group.BlockRecordLayout, [2]string{modelLayout, paperLayout}[i])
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
		e.text(group.LineTypeDescription, catalogue.LegalDescription(types[i].Description, e.R12))
		e.integer(group.LineTypeAlignment, 'A') // DXF has no other alignment.
		e.integer(group.ElementCount, len(pattern))
		e.rounded(group.LineTypeLength, period, decimals)
		for _, length := range pattern {
			e.rounded(group.ElementLength, length*e.catalogue.Scale, decimals)
			if !e.R12 {
				e.integer(group.ElementType, 0)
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
			e.integer(group.LayerPlotting, 0)
		}
		e.integer(group.LineWeight, l.Stroke.Weight)
		e.text(group.PlotStyle, normalPlotStyle)
	})
}

// writeViewport writes a view from above, so that the file opens with the whole of a box in sight.
func (e *encoder) writeViewport(box geom.Box) {
	const aspect, margin = 1.5, 1.1
	e.constant(group.ViewportLowerLeft, 0, 0)
	e.constant(group.ViewportUpperRight, 1, 1)
	center := e.roundedWithin(box.Center(), e.precision.slack)
	e.length(group.ViewCenter, center.X)
	e.length(group.ViewCenter+group.Y, center.Y)
	e.constant(group.SnapBase, 0, 0)
	e.constant(group.SnapSpacing, 1, 1)
	e.constant(group.GridSpacing, 1, 1)
	e.constant(group.ViewDirection, 0, 0, 1)
	e.constant(group.ViewTarget, 0, 0, 0)
	if height := margin * max(box.Size().Y, box.Size().X/aspect); height > 0 {
		e.length(group.ViewHeight, digits.Relative(height, 1e-3))
	}
	e.constant(group.ViewAspectRatio, aspect)
	e.constant(group.LensLength, 50)
	e.zeros(group.FrontClipping, group.BackClipping, group.SnapRotation, group.ViewTwist, group.ViewMode)
	e.integer(group.CircleZoom, 1000)
	e.integer(group.FastZoom, 1)
	e.integer(group.UCSIcon, bit.UCSIconOn|bit.UCSIconAtOrigin)
	e.zeros(group.SnapOn, group.GridOn, group.SnapStyle, group.SnapIsopair)
}

// writeTextStyle writes the values of the style Standard.
func (e *encoder) writeTextStyle() {
	e.constant(group.TextHeight, 0)
	e.constant(group.WidthFactor, 1)
	e.zeros(group.StyleObliqueAngle, group.TextGeneration)
	e.constant(group.StyleLastHeight, 2.5)
	e.text(group.StyleFontFile, "txt")
	e.text(group.StyleBigFontFile, "")
}
