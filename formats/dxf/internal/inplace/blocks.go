package inplace

import (
	"strings"

	"github.com/mdspline/mdspline/formats/dxf/internal/database"
	"github.com/mdspline/mdspline/formats/dxf/internal/tables"
)

func isDimension(b *database.Block) bool { return strings.HasPrefix(strings.ToUpper(b.Name), "*D") }

// arrowheads returns the blocks that dimensions insert, and nothing else that is drawn.
func (e *editor) arrowheads() map[*database.Block]bool {
	found := map[*database.Block]bool{}
	for _, b := range e.blocks {
		for insert := range b.Entities.All {
			if inner := insert.Extra.Block; isDimension(b) && !inner.Measured {
				found[inner] = true
			}
		}
	}
	return found
}

// inheritedLayers returns, for each block, the layers that its entities on layer 0 are drawn on.
func (e *editor) inheritedLayers() map[*database.Block][]*tables.Layer {
	type visit struct {
		block *database.Block
		layer *tables.Layer
	}
	layers, visited := map[*database.Block][]*tables.Layer{}, map[visit]bool{}
	var walk func(b *database.Block, inherited *tables.Layer)
	walk = func(b *database.Block, inherited *tables.Layer) {
		for insert := range b.Entities.All {
			inner := visit{insert.Extra.Block, insert.Layer}
			if inner.layer.Name == "0" && inherited != nil {
				inner.layer = inherited
			}
			if !visited[inner] {
				visited[inner] = true
				layers[inner.block] = append(layers[inner.block], inner.layer)
				walk(inner.block, inner.layer)
			}
		}
	}
	walk(&e.db.Model, nil)
	return layers
}
