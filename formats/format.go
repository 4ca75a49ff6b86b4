package formats

import (
	"context"
	"errors"
	"io"

	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/md"
)

// Format describes a file format. At least one of Reader and Writer is set.
type Format struct {
	Name        string // in lower case, for --from and --to
	Description string
	Extensions  []string               // in lower case, with the dot; the first names new files
	Detect      func(head []byte) bool // recognises a file by its first few kilobytes; may be nil
	Options     []Option
	Reader      Reader
	Writer      Writer
	Plugin      string // the executable that provides it; empty if it is built in

	Layouts bool // its files may have sheets beside the model, which ReadOptions.Layout chooses from
	// Compresses names the format whose files this one holds in compressed form, if there is one.
	Compresses string
}

// Option is a setting of one format.
type Option struct {
	Name        string `json:"name"`
	Default     string `json:"default"`
	Description string `json:"description"`
}

// ErrOption marks an error in the value of an Option.
var ErrOption = errors.New("wrong option")

// Reader reads a format.
type Reader interface {
	// Read returns the file's curves exactly. It notes whatever it leaves out.
	Read(ctx context.Context, r io.Reader, options ReadOptions) (*Drawing, error)
}

// ReadOptions chooses what is read.
type ReadOptions struct {
	Hatches bool              // also read hatch boundaries
	Hidden  bool              // also read what is switched off, frozen or invisible
	Layout  string            // the sheet of a CAD drawing to read in place of its model
	DPI     float64           // pixels to the inch, which makes a drawing in pixels one in mm; 0 leaves pixels
	Options map[string]string // the format's own; those of other formats may be among them
	Notes   *Notes

	OwnDPI bool // without a DPI, take that of the program that wrote the file, if it is known to differ
	Clips  bool // set Style.Clips, in place of a note on what the clips would hide
	// StrokeOutlines says that strokes are to be outlined. It sets Style.Stretch, and makes a stroke that is painted
	// under its fill a shape of its own.
	StrokeOutlines bool

	Text        bool // draw text as outlines
	Fonts       Fonts
	Annotations bool // draw markers, dimensions, leaders, tables and multilines
	Fills       bool // draw a CAD drawing's hatches, solids and wipeouts as they are painted
}

// Fonts says where the fonts for text are looked for, before the system's.
type Fonts struct {
	Paths    []string // of files or folders
	Files    []FontFile
	NoSystem bool // the system's are not used, so that the result is the same on every machine
}

// FontFile is a TrueType or OpenType font in memory.
type FontFile struct {
	Name string
	Data []byte
}

// Writer writes a format.
type Writer interface {
	// Capabilities says what the format can hold under the given options, or why they are wrong.
	Capabilities(options map[string]string) (Capabilities, error)
	// Write writes a valid drawing whose segments the format can all hold. It returns a bound on
	// how far the file's curves are from the drawing's.
	Write(ctx context.Context, w io.Writer, d *Drawing, options WriteOptions) (deviation float64, err error)
}

// WriteOptions adjusts writing.
type WriteOptions struct {
	// Slack is how far the writer may move a curve in order to write fewer digits. With 0 it writes
	// all the digits that mean anything.
	Slack   float64
	Options map[string]string
	Notes   *Notes
	// KeepUnits says that the user chose the drawing's unit, so that a format which would
	// convert to a unit of its own should not.
	KeepUnits bool
	// Grid is what Capabilities.Grid gave, if the curves were compacted. Most of their points then lie on it.
	Grid *compact.Grid
}

// Capabilities is what a format can hold and what it pays for. The zero value is a format that
// stores any MD-spline exactly.
type Capabilities struct {
	Target    compact.Target
	Form      compact.Form
	MaxDegree int  // 0 for any
	Flat      bool // it has no z
	// Renderer marks a format whose users, when they limit the degree, mean plain polynomials.
	Renderer bool
	// Slack is the share of the tolerance, below a half, that Write should get as WriteOptions.Slack.
	Slack float64
	// Cost is what a curve that the format can hold takes in it. Nil counts by Target.
	Cost func(md.Curve) float64
	// CostIsPoints says that Cost is the number of points stored, and so the one to report.
	CostIsPoints bool
	// Unfilled marks a format that has no fills, and gives a filled shape as its outline.
	Unfilled bool
	// Machine marks a format that mostly goes to cutting machines, for which gaps, duplicates and hidden lines are faults.
	Machine bool
	// Solid marks a format that holds the union of all areas as a body, and no lines. It implies Machine.
	Solid bool
	// PrintsAll marks a format that cannot say of a layer that it is not to be printed or cut.
	PrintsAll bool
	// WholePaint marks a format that holds gradients, the current colour, and groups that fade as one.
	// Any other is given one colour for each paint, and a note says so.
	WholePaint bool
	// Hairlines marks a format whose machines cut only hairlines, and engrave all else. Cuts are given to it as those.
	Hairlines bool
	// OnlyArcs, if set, picks the source's curves that must be written as lines and circular arcs, whatever Form allows.
	OnlyArcs func(*Style, md.Curve) bool
	// Grid, if set, returns the numbers that are short in the format, for a drawing and a tolerance.
	Grid func(d *Drawing, tolerance float64) *compact.Grid
}
