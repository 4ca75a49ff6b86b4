package draw

import (
	"context"
	"maps"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/annotation"
	"github.com/mdspline/mdspline/formats/dxf/internal/composite"
	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/fill"
	"github.com/mdspline/mdspline/formats/dxf/internal/texts"
)

// drawers holds the function that draws each kind of composite that was asked for.
type drawers struct {
	anywhere map[string]composite.Drawer
	// inAnnotations has the fills that belong to a dimension, a table or an arrowhead, if they are in its block.
	inAnnotations map[string]composite.Drawer
}

func newDrawers(ctx context.Context, options formats.ReadOptions) (d drawers, err error) {
	d.anywhere = map[string]composite.Drawer{}
	add := func(draw composite.Drawer, kinds ...string) {
		for _, kind := range kinds {
			d.anywhere[kind] = draw
		}
	}
	var writer *texts.Writer
	if options.Text {
		writer, err = texts.NewWriter(ctx, options)
		if err != nil {
			return d, err
		}
		add(writer.DrawText, "TEXT", "ATTRIB", "ATTDEF")
		add(writer.DrawParagraphs, "MTEXT")
	}
	hatcher := &fill.Hatcher{Boundaries: options.Hatches}
	fills := map[string]composite.Drawer{"HATCH": hatcher.Draw, "SOLID": fill.DrawSolid, "TRACE": fill.DrawSolid}
	if options.Annotations {
		dimensions := annotation.Dimensions{Text: writer}
		add(dimensions.Draw, "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION")
		add(dimensions.DrawTolerance, "TOLERANCE")
		add(annotation.DrawTable, "ACAD_TABLE")
		add(annotation.DrawLeader, "LEADER")
		add(annotation.Multileaders{Text: writer}.Draw, "MULTILEADER", "MLEADER")
		add(annotation.DrawMultiline, "MLINE")
		d.inAnnotations = fills
	}
	if options.Fills {
		maps.Copy(d.anywhere, fills)
		add(fill.DrawWipeout, "WIPEOUT")
	}
	return d, nil
}

// of returns the drawer for a kind of entity in a block, which may be nil. It returns nil if that is no composite.
func (d drawers) of(kind string, in *database.Block) composite.Drawer {
	if draw := d.inAnnotations[kind]; draw != nil && in != nil && hasAnnotationName(in) {
		return draw
	}
	return d.anywhere[kind]
}

// hasAnnotationName reports whether a block is named as AutoCAD names those of dimensions, tables and arrowheads.
func hasAnnotationName(b *database.Block) bool {
	name := strings.ToUpper(b.Name)
	return strings.HasPrefix(name, "*D") || strings.HasPrefix(name, "*T") || strings.HasPrefix(name, "_")
}
