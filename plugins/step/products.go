package step

import (
	"cmp"
	"context"
	"strconv"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/plugins/step/internal/exchange"
	"github.com/mdspline/mdspline/plugins/step/internal/profile"
)

// catalogue writes a product for each layer, since a product's name is the one that every CAD program shows.
type catalogue struct {
	*model
	addSpace          func() ref
	forProducts       ref
	forDefinitions    ref
	stylesOfEachColor map[formats.Color]ref
}

// product is one that has been written, with the axes that place it.
type product struct {
	name                    string
	definition, shape, axes ref
}

// byLayer keeps the order in which the layers first appear.
func byLayer(profiles []profile.Profile) (layers [][]profile.Profile) {
	numbers := map[string]int{}
	for _, p := range profiles {
		if _, isKnown := numbers[p.Layer]; !isKnown {
			numbers[p.Layer] = len(layers)
			layers = append(layers, nil)
		}
		layers[numbers[p.Layer]] = append(layers[numbers[p.Layer]], p)
	}
	return layers
}

// addProducts makes an assembly if there are several layers.
func (m *model) addProducts(ctx context.Context, profiles []profile.Profile, addSpace func() ref) error {
	application := m.Add("APPLICATION_CONTEXT", "core data for automotive mechanical design processes")
	m.Add("APPLICATION_PROTOCOL_DEFINITION", "international standard", "automotive_design", 2000, application)
	c := catalogue{model: m, addSpace: addSpace, stylesOfEachColor: map[formats.Color]ref{}}
	c.forProducts = m.Add("PRODUCT_CONTEXT", "", application, "mechanical")
	c.forDefinitions = m.Add("PRODUCT_DEFINITION_CONTEXT", "part definition", application, "design")
	var products []product
	for _, layer := range byLayer(profiles) {
		p, err := c.addLayer(ctx, layer)
		if err != nil {
			return err
		}
		products = append(products, p)
	}
	if len(products) > 1 {
		c.addAssembly(products)
	}
	return nil
}

func (c *catalogue) addLayer(ctx context.Context, profiles []profile.Profile) (product, error) {
	layer := profiles[0].Layer
	name := cmp.Or(layer, "Parts")
	var bodies, styled []ref
	for _, p := range profiles {
		if ctx.Err() != nil {
			return product{}, ctx.Err()
		}
		body := c.addBody(name, p.Loops)
		bodies = append(bodies, body)
		styled = append(styled, c.Add("STYLED_ITEM", "color", []ref{c.style(p.Color)}, body))
	}
	kind := "ADVANCED_BREP_SHAPE_REPRESENTATION"
	if c.height == 0 {
		kind = "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"
	}
	space := c.addSpace()
	c.Add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION", "", styled, space)
	if layer != "" {
		c.Add("PRESENTATION_LAYER_ASSIGNMENT", layer, "visible", bodies)
	}
	return c.addProduct(name, kind, bodies, space), nil
}

func (c *catalogue) addProduct(name, kind string, bodies []ref, space ref) product {
	p := product{name: name, axes: c.axes(c.Add("CARTESIAN_POINT", "", []float64{0, 0, 0}), up, geom.Pt(1, 0))}
	p.shape = c.Add(kind, name, append([]ref{p.axes}, bodies...), space)
	entry := c.Add("PRODUCT", name, name, "", []ref{c.forProducts})
	c.Add("PRODUCT_RELATED_PRODUCT_CATEGORY", "part", exchange.Absent, []ref{entry})
	version := c.Add("PRODUCT_DEFINITION_FORMATION", "", "", entry)
	p.definition = c.Add("PRODUCT_DEFINITION", "design", "", version, c.forDefinitions)
	c.Add("SHAPE_DEFINITION_REPRESENTATION", c.Add("PRODUCT_DEFINITION_SHAPE", "", "", p.definition), p.shape)
	return p
}

// addAssembly places each product where it was drawn.
func (c *catalogue) addAssembly(products []product) {
	whole := c.addProduct("Drawing", "SHAPE_REPRESENTATION", nil, c.addSpace())
	for i, p := range products {
		usage := c.Add("NEXT_ASSEMBLY_USAGE_OCCURRENCE", strconv.Itoa(i+1), p.name, "", whole.definition, p.definition, exchange.Absent)
		move := c.Add("ITEM_DEFINED_TRANSFORMATION", "", "", p.axes, whole.axes)
		relation := c.AddComplex(
			of("REPRESENTATION_RELATIONSHIP", "", "", p.shape, whole.shape),
			of("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", move),
			of("SHAPE_REPRESENTATION_RELATIONSHIP"),
		)
		c.Add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", relation, c.Add("PRODUCT_DEFINITION_SHAPE", "", "", usage))
	}
}

// style returns the one that paints both sides of a surface, and writes it when it is first needed.
func (c *catalogue) style(color formats.Color) ref {
	if style, isWritten := c.stylesOfEachColor[color]; isWritten {
		return style
	}
	rgb := c.Add("COLOUR_RGB", "", float64(color.R)/255, float64(color.G)/255, float64(color.B)/255)
	fill := c.Add("FILL_AREA_STYLE", "", []ref{c.Add("FILL_AREA_STYLE_COLOUR", "", rgb)})
	side := c.Add("SURFACE_SIDE_STYLE", "", []ref{c.Add("SURFACE_STYLE_FILL_AREA", fill)})
	style := c.Add("PRESENTATION_STYLE_ASSIGNMENT", []ref{c.Add("SURFACE_STYLE_USAGE", word(".BOTH."), side)})
	c.stylesOfEachColor[color] = style
	return style
}
