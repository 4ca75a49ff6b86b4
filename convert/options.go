// Package convert is mdspline's main job as a library: it reads a drawing, chains its loose pieces,
// compacts it within a proved tolerance for the format that it goes to, and writes it.
package convert

import (
	"context"
	"fmt"
	"io"

	"github.com/mdspline/mdspline/convert/internal/draft"
	"github.com/mdspline/mdspline/convert/internal/files"
	"github.com/mdspline/mdspline/convert/internal/usage"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/mdpack"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/kernel/compact"
)

// Options adjusts a conversion. The zero value is the command's default.
type Options struct {
	From, To string // formats by name; otherwise they follow from the files

	// Tolerance is the most that the output may differ from the input. The default is 0.01% of the
	// diagonal of the drawing or of its page, whichever is smaller, and at most 0.05 mm where its unit is a physical one.
	Tolerance formats.Length
	// Exact changes no geometry. It is the default for an MD-spline file without a Tolerance.
	Exact bool
	// MaxDegree is the highest degree in the output, up to 5. With 0, new segments are at most cubic.
	// 2 means plain quadratics unless Arcs is KeepArcs, and 1 means polylines.
	MaxDegree int
	Arcs      Arcs
	Form      compact.Form // narrows what the output format could hold
	Effort    compact.Effort
	// Continuity asks for smooth joints, before few points. An output that cannot have it is refused.
	Continuity compact.Continuity
	// Join chains pieces whose ends are this close. With nil, only loose entities that meet to
	// within rounding are chained; with a length of 0, none.
	Join       *formats.Length
	Dashes     Dashes
	Topology   Topology
	Duplicates Duplicates
	// ToUnits, if set, scales the drawing to this unit. A bare number in Tolerance or Join is still in the input's.
	ToUnits formats.Unit
	// Operation, if set, takes the place of compaction.
	Operation Operation

	// Width and Height scale the drawing to a size or, with both, to fit. It is the size of what is left after clips, paper
	// and stroke outlines, and before the offset. Other lengths that have a unit are then the output's.
	Width, Height formats.Length
	Scale         float64 // scales by a factor, in place of those
	Mirror        bool    // left to right, for the back of a sheet

	// The next options turn paths into what is seen and cut. They act in this order.
	Strokes  Strokes
	Clips    Clips
	Crop     bool // cuts the drawing to its page
	Overlaps Overlaps
	// Paper, if set, is the colour of the fills that hide what is under them and are then left out. It implies TrimOverlaps.
	Paper *formats.Color
	// Cut names what is cut through: layers, CSS colours or "all". The rest are marks, which get no kerf and go first.
	// Without it, Cutting goes by the names of layers, and by what encloses what.
	Cut      []string
	Mark     []string       // names marks in the same way, and wins over Cut; by itself it leaves the other roles to be found
	Smallest formats.Length // leaves out the parts and holes that are less than this across
	// Offset grows areas and shrinks their holes, or with a negative value does the opposite. For a kerf it is half its width.
	Offset   formats.Length
	Corners  Corners
	Holes    Holes
	FillRule FillRule
	Order    Order
	LayersBy Layering
	// Split makes Batch write a file for each layer, colour or part. File writes those as a ZIP archive, to a .zip or a stream.
	Split Splitting
	// For sets the options that suit a purpose, of those that have their zero values and are not named in Given.
	For Purpose
	// Given names, as the command's flags do, options that were chosen even if they have their zero values.
	Given []string

	Units   *formats.Unit // overrides the input's, without scaling
	DPI     float64       // pixels to the inch
	Layers  []string      // read only these
	Omit    []string      // leave out these layers, and the fills and strokes of these CSS colours
	Layout  string        // read this layout of a DXF in place of its model
	Hatches bool          // also read hatch boundaries
	Hidden  bool          // also read what is hidden
	Project bool          // drop z
	LayFlat bool          // turn a drawing that lies in any one plane into the xy plane
	Strict  bool          // fail if anything is skipped

	Text bool // draw text as outlines
	// Fonts names font files, or folders of them, that go before the system's. FontFiles are more, in memory. Either implies Text.
	Fonts         []string
	FontFiles     []formats.FontFile
	NoSystemFonts bool // so that the result is the same on every machine
	Annotations   bool // draw SVG markers, and DXF dimensions, leaders, tables and multilines
	AsSeen        bool // Text and Annotations, and DXF hatches, solids and wipeouts as they are painted

	FormatOptions map[string]string // settings of the input or output format
	Registry      *formats.Registry // nil for the built-in formats
	// Stdin and Stdout are what the file name "-" stands for. If they are nil, it is a name like any other.
	Stdin  io.Reader
	Stdout io.Writer
	// StreamName is what errors and reports call those two, in place of "standard input" and "standard output".
	StreamName string
	// Progress, if set, is told what share of the work is done. Calls do not overlap.
	Progress func(done float64)
}

// Arcs says what becomes of circular arcs.
type Arcs int

// The choices of Arcs.
const (
	DefaultArcs Arcs = iota // they stay, unless MaxDegree asks for plain segments
	KeepArcs                // they stay
	FitArcs                 // any curve may replace them
)

// Dashes says what becomes of dashed lines.
type Dashes int

// The choices of Dashes.
const (
	KeepDashes  Dashes = iota // they stay one curve, with a line type or a dash array
	SplitDashes               // each dash becomes a curve, for machines that ignore both
)

// Topology says whether compaction keeps how the curves of a flat drawing lie to each other.
type Topology int

// The choices of Topology.
const (
	KeepTopology   Topology = iota // no new contact and no parted border; see compact.Curves
	IgnoreTopology                 // each curve is compacted by itself
)

// Duplicates says what becomes of a stretch that lies on another of the same layer and style.
type Duplicates int

// The choices of Duplicates.
const (
	KeepDuplicates   Duplicates = iota
	RemoveDuplicates            // one copy stays, a closed outline's if there is one
)

// ErrUsage marks an error in the options, not in a file.
var ErrUsage = usage.Err

// Builtin returns a new registry of the built-in formats.
func Builtin() *formats.Registry {
	return formats.NewRegistry(
		dxf.Format(), svg.Format(), svg.CompressedFormat(),
		mdjson.Format(), mdpack.Format(), mdjson.BezierFormat(), mdjson.BSplineFormat(),
	)
}

// values gives the table of options its view of the fields.
func (o *Options) values() options.Values { return options.In(o) }

// checked returns the options with their registry set, and with what their purpose and their values imply.
func (o Options) checked() (Options, error) {
	if err := o.values().Check(); err != nil {
		return o, usage.Mark(err)
	}
	if o.Exact && o.Tolerance.Value > 0 {
		return o, usage.Errorf("--exact and --tolerance exclude each other")
	}
	if o.Continuity != compact.AnyContinuity && (o.Exact || o.Operation != nil) {
		return o, usage.Errorf("--continuity fits the curves anew, so it excludes --exact and the other operations")
	}
	if o.Scale > 0 && (o.Width.Value > 0 || o.Height.Value > 0) {
		return o, usage.Errorf("--scale excludes --width and --height")
	}
	o.Text = o.Text || len(o.FontFiles) > 0
	if o.Registry == nil {
		o.Registry = Builtin()
	}
	err := o.values().FillIn()
	return o, err
}

func (o *Options) files() *files.System {
	return &files.System{Registry: o.Registry, From: o.From, To: o.To, Stdin: o.Stdin, Stdout: o.Stdout, StreamName: o.StreamName}
}

// output returns what a format can hold under the options.
func (o *Options) output(format *formats.Format) (draft.Output, error) {
	output, err := draft.NewOutput(format, o.FormatOptions, o.Form, o.MaxDegree, o.Arcs == KeepArcs)
	output.ToBeCut = o.For != NoPurpose || o.hasRoles()
	if err != nil {
		return output, err
	}
	return output, o.checkContinuity(&output)
}

// checkContinuity refuses one that an output cannot have, and names what rules it out.
func (o *Options) checkContinuity(output *draft.Output) error {
	wanted := compact.Options{Tolerance: 1, Continuity: o.Continuity, Form: output.Form, MaxDegree: output.MaxDegree}
	reason := wanted.Validate()
	if o.Continuity == compact.AnyContinuity || reason == nil {
		return nil
	}
	cause := "this " + output.Format.Name + " output"
	wanted.Form, wanted.MaxDegree = o.Form, o.MaxDegree
	switch {
	case wanted.Validate() == nil:
	case o.MaxDegree == 1 || o.MaxDegree == 2:
		cause = fmt.Sprint("--max-degree ", o.MaxDegree)
	case o.isChosen("form"):
		cause = "--form lines-and-arcs"
	default:
		cause = "the lines and arcs that --for writes, unless --form any is given"
	}
	return usage.Errorf("--continuity g%d is not possible with %s: %v", o.Continuity, cause, reason)
}

// outputInMemory returns the output that To names, or else MD-splines.
func (o *Options) outputInMemory(ctx context.Context) (draft.Output, error) {
	if o.To == "" {
		return o.output(&formats.Format{Name: "mdspline"})
	}
	format, err := o.files().OutputFormat(ctx, "")
	if err != nil {
		return draft.Output{}, err
	}
	return o.output(format)
}
