// Command mdspline turns DXF and SVG outlines into compact multi-degree splines within a proved
// tolerance, and writes them out again. Run it with --help.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/system/safefile"
	"github.com/mdspline/mdspline/plugins/inkscape"
)

// Exit statuses.
const (
	done       = 0
	failed     = 1
	wrongUsage = 2
)

// errReported is a failure that has been explained already.
var errReported = errors.New("failed")

// app is one run of the command.
type app struct {
	options        convert.Options
	stdout, stderr io.Writer
	quiet, json    bool
	started        bool // the arguments were accepted
	bar            progress
}

func main() {
	tuneCollector()
	ctx := untilInterrupted()
	os.Exit(run(ctx, os.Args[1:], &interruptible{File: os.Stdin, ctx: ctx}, os.Stdout, os.Stderr))
}

func run(ctx context.Context, arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdout: stdout, stderr: stderr, options: convert.Options{Registry: convert.Builtin(), Stdin: stdin, Stdout: stdout}}
	root := a.root()
	root.SetArgs(inkscape.Translate(arguments))
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	a.bar.stop()
	switch {
	case err == nil:
		return done
	case errors.Is(err, errReported):
	case ctx.Err() != nil:
		a.say(interruptedMessage)
	case !a.started || errors.Is(err, convert.ErrUsage) || errors.Is(err, formats.ErrOption):
		a.say(fmt.Sprintf("mdspline: %v\nSee '%s --help'.", err, command.CommandPath()))
		return wrongUsage
	default:
		a.say("mdspline: " + err.Error())
	}
	return failed
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "mdspline",
		Short: "Turn DXF and SVG outlines into compact multi-degree splines, within a proved tolerance",
		Example: `  mdspline convert part.dxf part.mdspline
  mdspline convert logo.svg logo.dxf --tolerance 0.05mm
  mdspline preview logo.svg logo.html`,
		Version: "-", SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: a.start,
		RunE:             a.needsCommand("such as convert"),
	}
	cobra.AddTemplateFunc("version", describeVersion) // so that it is worked out only when it is asked for
	root.SetVersionTemplate("mdspline version {{version}}\n")
	cobra.EnableCommandSorting = false
	root.AddCommand(a.convert(), a.info(), a.compare(), a.preview(), a.simplify(), a.pack())
	root.AddCommand(a.operations()...)
	if shellLeavesWildcards {
		expandWildcards(root.Commands())
	}
	root.AddCommand(a.formats(), a.host(), a.forInkscape())
	a.addPlugins(root)
	groupFlagsInHelp(root)
	return root
}

// start is called once the arguments have been accepted.
func (a *app) start(*cobra.Command, []string) {
	a.started = true
	if a.options.For != convert.NoPurpose {
		tuneCollectorForParts()
	}
}

func (a *app) needsCommand(advice string) func(*cobra.Command, []string) error {
	return func(*cobra.Command, []string) error {
		a.started = false
		return errors.New("name a command: " + advice)
	}
}

// say writes a message. If that fails there is nowhere left to say so.
func (a *app) say(message string) {
	a.bar.aside(func() { _, _ = fmt.Fprintln(a.stderr, harmless(message)) })
}

func (a *app) text(result fmt.Stringer) (string, error) {
	if !a.json {
		return result.String(), nil
	}
	data, err := json.Marshal(result)
	return string(data), err
}

// answer prints the result of a command that writes no file.
func (a *app) answer(result fmt.Stringer) error {
	text, err := a.text(result)
	if err == nil && !a.quiet {
		_, err = fmt.Fprintln(a.stdout, harmless(text))
	}
	return err
}

// summarise prints the summary of a command that writes a file.
func (a *app) summarise(report *convert.Report, err error) error {
	if err != nil {
		return err
	}
	return a.tell(report, report.Input, report.Notes)
}

// tell prints a summary, or with --quiet only those of its notes that matter, after the name of their file.
func (a *app) tell(report fmt.Stringer, file string, notes []formats.Note) error {
	if a.quiet {
		for _, n := range notes {
			if n.Level != formats.Info {
				a.say(safefile.Printable(file) + ": " + n.String())
			}
		}
		return nil
	}
	text, err := a.text(report)
	if err == nil {
		a.say(text)
	}
	return err
}
