package options

import "github.com/mdspline/mdspline/kernel/compact"

// The groups.
var (
	Compacting = Group{"compacting", "Accuracy and compactness"}
	Size       = Group{"size", "Size and units"}
	Areas      = Group{"areas", "Overlaps, strokes and offset"}
	Machine    = Group{"machine", "Paths for a machine"}
	Contents   = Group{"contents", "What is read"}
	Files      = Group{"files", "Files and messages"}
)

// Groups lists them in the order in which they are shown.
var Groups = []Group{Compacting, Size, Machine, Areas, Contents, Files}

// The sets of commands that share options.
const (
	converting = Convert | Preview
	compacting = converting | Simplify
	writing    = converting | Merge | Reduce | Exact
	reading    = writing | Info | Compare
	every      = reading | Simplify
)

// What simplify keeps of a file.
const (
	itsShapes  = "shapes, their size and their order"
	itsText    = "text and annotations as they are"
	itsForm    = "format, unit, dashes and plane"
	itsLayouts = "layouts"
	itsLayers  = "layers and colours"
)

// All is the table. Within a group, options are shown in this order.
var All = []*Option{
	{
		Name: "tolerance", Field: "Tolerance", Kind: Length, Group: Compacting,
		Commands: compacting | Compare | Merge | Reduce,
		Help:     "how far the output may be from the input: 0.05mm, 0.002in or 0.1% of the diagonal\n(default 0.01%, and at most 0.05mm)",
		HelpIn: map[Commands]string{
			Compare: "exit with status 1 if the distance is above this",
			Merge:   "how far merging may move a curve (default 0.01%, and at most 0.05mm; no limit with --continuity)",
		},
		Dialogues: Page, Label: "Tolerance",
	},
	{
		Name: "exact", Field: "Exact", Kind: Switch, Group: Compacting, Commands: compacting,
		Help:      "change no geometry (the default for .mdspline input without --tolerance)",
		Dialogues: InkscapeSave, Label: "Change no geometry",
	},
	{
		Name: "max-degree", Field: "MaxDegree", Kind: Degree, Group: Compacting, Commands: compacting,
		Argument: "1..5", Help: "the highest degree: 2 gives plain quadratics, 1 polylines (default 3)",
	},
	{
		Name: "arcs", Field: "Arcs", Kind: OneOf, Group: Compacting, Commands: compacting,
		Choices: []Choice{{Word: "keep", Value: 1}, {Word: "fit", Value: 2}}, Default: "keep",
		Help: "keep circular arcs as arcs, or let any curve replace them",
	},
	{
		Name: "continuity", Field: "Continuity", Kind: OneOf, Group: Compacting, Commands: compacting,
		Choices: []Choice{
			{Word: "any", Label: "Fewest points", Value: int(compact.AnyContinuity)},
			{Word: "g1", Label: "Tangent (G1)", Value: int(compact.G1)},
			{Word: "g2", Label: "Continuous curvature (G2)", Value: int(compact.G2)},
		},
		Default: "any", Help: "g1 leaves no kink but true corners; g2 no jump in curvature either",
		Dialogues: Page | InkscapeCompact | FreeCADImport, Label: "Smoothness",
	},
	{
		Name: "effort", Field: "Effort", Kind: OneOf, Group: Compacting, Commands: compacting,
		Choices: []Choice{
			{Word: "fast", Label: "Fast", Value: int(compact.Fast)},
			{Word: "normal", Label: "Normal", Value: int(compact.Normal)},
			{Word: "best", Label: "Best", Value: int(compact.Best)},
		},
		Default: "normal", Help: "time against compactness; all keep the tolerance",
		Dialogues: InkscapeCompact | InkscapeSave, Label: "Effort",
	},
	{
		Name: "topology", Field: "Topology", Kind: OneOf, Group: Compacting, Commands: compacting,
		Choices: []Choice{{Word: "keep", Label: "Keep as they are"}, {Word: "ignore", Label: "Ignore", Value: 1}},
		Default: "keep", Help: "keep makes no new crossing and parts no shared border",
		Dialogues: InkscapeCompact | InkscapeSave, Label: "Crossings and shared borders",
	},

	{
		Name: "width", Field: "Width", Kind: Length, Group: Size, Commands: converting, Keeps: itsShapes,
		Help:      "scale the drawing to this width, before any offset",
		Dialogues: Page | FreeCADImport, Label: "Width", Hint: "Scales the drawing to this size",
	},
	{
		Name: "height", Field: "Height", Kind: Length, Group: Size, Commands: converting, Keeps: itsShapes,
		Help:      "the same for its height; with both, it fits in them",
		Dialogues: Page | FreeCADImport, Label: "Height", Hint: "With a width too, the drawing fits in both",
	},
	{
		Name: "scale", Field: "Scale", Kind: Number, Group: Size, Commands: converting, Keeps: itsShapes,
		Argument: "factor", Help: "scale the drawing by this",
		Dialogues: FreeCADImport, Label: "Scale", Hint: "A factor, in place of a size",
	},
	{
		Name: "mirror", Field: "Mirror", Kind: Switch, Group: Size, Commands: converting, Keeps: itsShapes,
		Help:      "mirror it left to right, for the back of a sheet",
		Dialogues: Page, Label: "Mirror", Hint: "For the back of a sheet, or heat transfer",
	},
	{
		Name: "units", Field: "Units", Kind: UnitOrNone, Group: Size, Commands: every,
		Choices: []Choice{
			{Word: "mm", Label: "Millimetres"}, {Word: "cm", Label: "Centimetres"}, {Word: "m", Label: "Metres"},
			{Word: "in", Label: "Inches"}, {Word: "ft", Label: "Feet"}, {Word: "px"}, {Word: "none"},
		},
		Help:  "the input's true unit (mm, cm, m, in, ft, px, none, …), if its header is wrong",
		Reads: true, Dialogues: Page | FreeCADImport,
		Label: "True unit", Hint: "If the file’s is missing or wrong",
	},
	{
		Name: "dpi", Field: "DPI", Kind: Number, Group: Size, Commands: every,
		Help:  "pixels to the inch in an SVG, which gives it a physical size (default 96)",
		Reads: true, Dialogues: Page | FreeCADImport,
		Label: "Pixels to the inch", Hint: "Gives an SVG its size",
	},
	{
		Name: "to-units", Field: "ToUnits", Kind: Unit, Group: Size, Commands: writing, Keeps: itsForm,
		Choices: []Choice{{Word: "mm"}, {Word: "cm"}, {Word: "m"}, {Word: "in"}, {Word: "ft"}, {Word: "px"}},
		Help:    "write the output in this unit (mm, cm, m, in, ft, px, …), at true size",
	},

	{
		Name: "for", Field: "For", Kind: OneOf, Group: Machine, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{
			{Word: "cutting", Label: "Cutting", Value: 1, Preset: []Setting{
				{"form", "lines-and-arcs"}, {"overlaps", "weld"}, {"paper", "white"},
				{"duplicates", "remove"}, {"dashes", "split"}, {"order", "inside-first"},
			}},
			{Word: "sticker", Label: "A sticker’s contour", Value: 2, Preset: []Setting{
				{"form", "lines-and-arcs"}, {"strokes", "outline"}, {"overlaps", "silhouette"}, {"offset", "2mm"}, {"holes", "fill"},
				{"text", "true"},
			}},
		},
		Help:  "set the flags that suit a purpose, at the dpi of the file's program; a flag that is given wins",
		Reads: true, Dialogues: Page | InkscapeSave,
		Label: "Purpose", Hint: "Sets the choices below",
	},
	{
		Name: "cut", Field: "Cut", Kind: Names, Group: Machine, Commands: converting | Info, Keeps: itsShapes,
		Argument: "what", Help: "cut this layer, this colour or all, and take the rest for marks; may be repeated",
		Dialogues: Page, Label: "Cut through",
	},
	{
		Name: "mark", Field: "Mark", Kind: Names, Group: Machine, Commands: converting | Info, Keeps: itsShapes,
		Argument: "what", Help: "score or engrave this layer or colour, and never cut it through; may be repeated",
		Dialogues: Page, Label: "Mark",
	},
	{
		Name: "form", Field: "Form", Kind: OneOf, Group: Machine, Commands: compacting,
		Choices: []Choice{
			{Word: "any", Value: int(compact.AnyForm)},
			{Value: int(compact.Elliptic)},
			{Word: "plain", Value: int(compact.Plain)},
			{Word: "lines-and-arcs", Label: "Lines and arcs only", Value: int(compact.LinesAndArcs)},
		},
		Default: "any", Help: "plain allows no arcs; lines-and-arcs allows nothing else",
		Dialogues: Page, Label: "Segments", Hint: "For machines without splines", Checkbox: "lines-and-arcs",
	},
	{
		Name: "duplicates", Field: "Duplicates", Kind: OneOf, Group: Machine, Commands: compacting,
		Choices: []Choice{{Word: "keep", Label: "Keep"}, {Word: "remove", Label: "Remove duplicates", Value: 1}},
		Default: "keep", Help: "remove leaves one copy of whatever would be cut twice",
		Dialogues: Page | InkscapeSave, Label: "Lines on top of each other", Hint: "Nothing is cut twice", Checkbox: "remove",
	},
	{
		Name: "join", Field: "Join", Kind: Gap, Group: Machine, Commands: every &^ Compare,
		Help: "chain pieces whose ends are this close; 0 for none\n" +
			"(default: DXF entities that meet, or that close an outline within half the tolerance)",
		Dialogues: Page, Label: "Join ends within", Hint: "Closes gaps",
	},
	{
		Name: "dashes", Field: "Dashes", Kind: OneOf, Group: Machine, Commands: writing, Keeps: itsForm,
		Choices: []Choice{{Word: "keep"}, {Word: "split", Label: "Split dashes", Value: 1}},
		Default: "keep", Help: "split draws each dash as a curve, for machines without line types",
		Dialogues: Page,
		Label:     "Dashes", Hint: "Each dash becomes a curve", Checkbox: "split",
	},
	{
		Name: "order", Field: "Order", Kind: OneOf, Group: Machine, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{{Word: "source"}, {Word: "inside-first", Label: "Inside first", Value: 1}},
		Default: "source", Help: "inside-first cuts holes before their outlines, with short travel",
		Dialogues: Page, Label: "Order", Hint: "Holes come before their outlines", Checkbox: "inside-first",
	},
	{
		Name: "layers-by", Field: "LayersBy", Kind: OneOf, Group: Machine, Commands: converting, Keeps: itsShapes,
		Choices:   []Choice{{Word: "colour", Label: "A layer for each colour", Value: 1}},
		Help:      "put each colour on a layer of its own",
		Dialogues: Page, Label: "Layers", Checkbox: "colour",
	},

	{
		Name: "overlaps", Field: "Overlaps", Kind: OneOf, Group: Areas, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{
			{Word: "keep", Label: "Keep"},
			{Word: "trim", Label: "Trim", Value: 1},
			{Word: "weld", Label: "Weld", Value: 2},
			{Word: "silhouette", Label: "Silhouette", Value: 3},
		},
		Default:   "keep",
		Help:      "trim removes what later fills cover, weld also unites what is alike,\nand silhouette makes one shape of all areas",
		Dialogues: Page | InkscapeSave | FreeCADImport, Label: "Overlaps",
	},
	{
		Name: "strokes", Field: "Strokes", Kind: OneOf, Group: Areas, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{{Word: "centre", Label: "Centre lines"}, {Word: "outline", Label: "Outline strokes", Value: 1}},
		Default: "centre", Help: "outline makes each stroke a filled shape",
		Dialogues: InkscapeCut | InkscapeWeld | InkscapeOffset | Page | InkscapeSave | FreeCADImport,
		Label:     "Strokes", Hint: "A thick line becomes a shape", Checkbox: "outline",
	},
	{
		Name: "paper", Field: "Paper", Kind: Colour, Group: Areas, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{{Word: "white", Label: "White is paper"}, {Word: "black"}, {Word: "none"}},
		Default: "none", Implies: []Setting{{"overlaps", "trim"}},
		Help:      "fills of this colour hide what is under them, and are left out",
		Dialogues: Page, Label: "Paper", Hint: "White fills hide what is under them, and are left out", Checkbox: "white",
	},
	{
		Name: "crop", Field: "Crop", Kind: Switch, Group: Areas, Commands: converting, Keeps: itsShapes,
		Help:      "cut the drawing to its page",
		Dialogues: Page, Label: "Crop to the page", Hint: "Nothing reaches beyond its edge",
	},
	{
		Name: "offset", Field: "Offset", Kind: SignedLength, Group: Areas, Commands: converting, Keeps: itsShapes,
		Help:      "grow parts and shrink their holes by this; for a kerf, half its width",
		Dialogues: InkscapeOffset | InkscapeSticker | Page | InkscapeSave | FreeCADImport,
		Label:     "Offset", Hint: "Half the kerf; below 0 shrinks",
	},
	{
		Name: "corners", Field: "Corners", Kind: OneOf, Group: Areas, Commands: converting,
		Choices: []Choice{{Word: "round", Label: "Round"}, {Word: "mitre", Label: "Sharp corners", Value: 1}},
		Default: "round", Help: "the shape of an offset round a corner",
		Dialogues: InkscapeOffset | Page, Label: "Corners", Hint: "The offset is mitred, not round", Checkbox: "mitre",
	},
	{
		Name: "holes", Field: "Holes", Kind: OneOf, Group: Areas, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{{Word: "keep", Label: "Keep"}, {Word: "fill", Label: "Fill holes", Value: 1}},
		Default: "keep", Help: "fill leaves only outer outlines, after the offset",
		Dialogues: Page | InkscapeSave,
		Label:     "Holes", Hint: "Only outer outlines are left", Checkbox: "fill",
	},
	{
		Name: "fill-rule", Field: "FillRule", Kind: OneOf, Group: Areas, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{{Word: "keep"}, {Word: "nonzero", Label: "Nonzero fill rule", Value: 1}},
		Default: "keep", Help: "nonzero winds holes against their outlines, as icon fonts need",
		Dialogues: Page, Label: "Fill rule", Hint: "Holes run against their outlines, for icon fonts", Checkbox: "nonzero",
	},
	{
		Name: "smallest", Field: "Smallest", Kind: Length, Group: Areas, Commands: converting, Keeps: itsShapes,
		Help:      "leave out the parts and holes that are less than this across",
		Dialogues: Page, Label: "Smallest part or hole", Hint: "Smaller ones are left out",
	},

	{
		Name: "layer", Field: "Layers", Kind: Names, Group: Contents, Commands: every,
		Argument: "name", Help: "read only this layer; may be repeated",
		HelpIn: map[Commands]string{Simplify: "only the outlines on this layer; may be repeated"},
	},
	{
		Name: "omit", Field: "Omit", Kind: Names, Group: Contents, Commands: reading, Keeps: itsLayers,
		Argument: "what", Help: "leave out this layer, or the fills and strokes of this colour; may be repeated",
		Dialogues: Page, Label: "Leave out",
	},
	{
		Name: "layout", Field: "Layout", Kind: Name, Group: Contents, Commands: reading, Keeps: itsLayouts,
		Help: "read this layout of a DXF, in place of the model",
	},
	{
		Name: "clips", Field: "Clips", Kind: OneOf, Group: Contents, Commands: reading,
		Choices: []Choice{{Word: "apply"}, {Word: "ignore", Value: 1}},
		Default: "apply", Help: "cut shapes to their clip paths, masks and viewports, or leave them whole",
	},
	{
		Name: "text", Field: "Text", Kind: Switch, Group: Contents, Commands: reading, Keeps: itsText,
		Help:  "draw text as outlines",
		Reads: true, Dialogues: Page | InkscapeSave | FreeCADImport,
		Label: "Text as outlines", Hint: "Letters become shapes",
	},
	{
		Name: "font", Field: "Fonts", Kind: Names, Group: Contents, Commands: reading, Keeps: itsText,
		Implies:  []Setting{{"text", "true"}},
		Argument: "path", Help: "draw text with this font or folder of fonts, before the system's; may be repeated",
	},
	{
		Name: "no-system-fonts", Field: "NoSystemFonts", Kind: Switch, Group: Contents, Commands: reading,
		Help: "use only the fonts that are given, embedded or built in",
	},
	{
		Name: "annotations", Field: "Annotations", Kind: Switch, Group: Contents, Commands: reading, Keeps: itsText,
		Help:  "draw SVG markers, and DXF dimensions, leaders, tables and multilines",
		Reads: true, Dialogues: Page | FreeCADImport,
		Label: "Annotations", Hint: "Dimensions, leaders, tables and markers",
	},
	{
		Name: "as-seen", Field: "AsSeen", Kind: Switch, Group: Contents, Commands: reading, Keeps: itsText,
		Implies: []Setting{{"text", "true"}, {"annotations", "true"}},
		Help:    "--text --annotations, and DXF hatches, solids and wipeouts as they are painted",
		Reads:   true, Dialogues: Page | FreeCADImport,
		Label: "Everything as seen", Hint: "Text, annotations, hatches and solids",
	},
	{
		Name: "hatches", Field: "Hatches", Kind: Switch, Group: Contents, Commands: reading,
		Help:  "also read the boundaries of hatches",
		Reads: true, Dialogues: Page, Label: "Boundaries of hatches", Hint: "They mostly repeat an outline",
	},
	{
		Name: "hidden", Field: "Hidden", Kind: Switch, Group: Contents, Commands: reading,
		Help:  "also read what is switched off, frozen, invisible or not plotted",
		Reads: true, Dialogues: Page, Label: "Hidden shapes", Hint: "Also what is switched off or unpainted",
	},
	{
		Name: "project", Field: "Project", Kind: Switch, Group: Contents, Commands: reading, Keeps: itsForm,
		Help:      "drop z, flattening the drawing onto the xy plane",
		Dialogues: Page, Label: "Flatten", Hint: "Drops z, as seen from above",
	},
	{
		Name: "lay-flat", Field: "LayFlat", Kind: Switch, Group: Contents, Commands: reading, Keeps: itsForm,
		Help:  "turn a drawing that lies in any one plane into the xy plane, at true size",
		Reads: true, Dialogues: Page,
		Label: "Lay flat", Hint: "Turns a tilted plane flat, at true size",
	},
	{
		Name: "strict", Field: "Strict", Kind: Switch, Group: Contents, Commands: reading,
		Help: "fail if anything that would be seen or cut is left out",
	},

	{
		Name: "from", Field: "From", Kind: Name, Group: Files, Commands: every,
		Argument: "format", Help: "the input's format, if its extension and content do not show it",
	},
	{
		Name: "to", Field: "To", Kind: Name, Group: Files, Commands: writing, Keeps: itsForm,
		Argument: "format", Help: "the output's format, if its extension does not show it",
		HelpIn: map[Commands]string{Preview: "show the result for this output format (default mdspline)"},
	},
	{
		Name: "split", Field: "Split", Kind: OneOf, Group: Files, Commands: converting, Keeps: itsShapes,
		Choices: []Choice{
			{Word: "layer", Label: "One for each layer", Value: 1},
			{Word: "colour", Label: "One for each colour", Value: 2},
			{Word: "part", Label: "One for each part", Value: 3},
		},
		Help:      "write a file for each, in the same coordinates, into --out-dir or a .zip output",
		Dialogues: Page, Label: "Files",
	},
	{
		Name: "option", Field: "FormatOptions", Kind: Pairs, Group: Files, Commands: every,
		Argument: "key=value", Help: "set a format's option (see 'mdspline formats'); may be repeated",
	},
}
