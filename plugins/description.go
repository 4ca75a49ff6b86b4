package plugins

import (
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// packFormat describes all of a format but its capabilities, which depend on the options.
func packFormat(f *formats.Format) *protocol.Description {
	d := &protocol.Description{
		Name: f.Name, Description: f.Description, Extensions: f.Extensions, Reads: f.Reader != nil,
		Layouts: f.Layouts, Compresses: f.Compresses,
	}
	for _, o := range f.Options {
		d.Options = append(d.Options, &protocol.Option{Name: o.Name, DefaultValue: o.Default, Description: o.Description})
	}
	return d
}

// unpackFormat returns a format without its reader and writer.
func unpackFormat(d *protocol.Description) *formats.Format {
	f := &formats.Format{
		Name: d.GetName(), Description: d.GetDescription(), Extensions: d.GetExtensions(),
		Layouts: d.GetLayouts(), Compresses: d.GetCompresses(),
	}
	for _, o := range d.GetOptions() {
		f.Options = append(f.Options, formats.Option{Name: o.GetName(), Default: o.GetDefaultValue(), Description: o.GetDescription()})
	}
	return f
}

func packCapabilities(c formats.Capabilities) *protocol.Capabilities {
	packed := &protocol.Capabilities{
		Target: protocol.Capabilities_Target(c.Target), Form: protocol.Capabilities_Form(c.Form), MaxDegree: uint32(c.MaxDegree),
		Flat: c.Flat, Renderer: c.Renderer, Slack: c.Slack, Unfilled: c.Unfilled, PrintsAll: c.PrintsAll,
		Machine: c.Machine, Solid: &c.Solid, CostIsPoints: c.CostIsPoints, WholePaint: c.WholePaint, Hairlines: c.Hairlines,
	}
	if c.Cost != nil {
		packed.Answers = append(packed.Answers, protocol.Question_KIND_COST)
	}
	if c.OnlyArcs != nil {
		packed.Answers = append(packed.Answers, protocol.Question_KIND_ONLY_ARCS)
	}
	if c.Grid != nil {
		packed.Answers = append(packed.Answers, protocol.Question_KIND_GRID)
	}
	return packed
}

// unpackCapabilities returns those of a plugin's writer. The functions among them put their questions to an adviser.
func unpackCapabilities(d *protocol.Description, a adviser) formats.Capabilities {
	packed := d.GetWrites()
	c := formats.Capabilities{
		Target: compact.Target(packed.GetTarget()), Form: compact.Form(packed.GetForm()), MaxDegree: int(packed.GetMaxDegree()),
		Flat: packed.GetFlat(), Renderer: packed.GetRenderer(), Slack: packed.GetSlack(), Unfilled: packed.GetUnfilled(),
		PrintsAll: packed.GetPrintsAll(), Machine: packed.GetMachine(), Solid: packed.GetSolid(), WholePaint: packed.GetWholePaint(),
		Hairlines: packed.GetHairlines(),
	}
	if packed != nil && packed.Solid == nil { // The STL plugins of earlier releases could not say so.
		c.Solid = d.GetName() == "stl"
	}
	for _, kind := range packed.GetAnswers() {
		switch kind {
		case protocol.Question_KIND_COST:
			c.Cost = a.cost
			c.CostIsPoints = packed.GetCostIsPoints()
		case protocol.Question_KIND_ONLY_ARCS:
			c.OnlyArcs = a.onlyArcs
		case protocol.Question_KIND_GRID:
			c.Grid = a.grid
		}
	}
	return c
}
