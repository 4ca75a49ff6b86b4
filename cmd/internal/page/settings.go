package page

import (
	"cmp"
	"path"
	"strings"

	"github.com/mdspline/mdspline/convert"
	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/options"
)

// Settings is the page's controls.
type Settings struct {
	// Options is the flags of the command line that the page shows, so that the two cannot differ.
	Options []options.Setting `json:"options"`
	// Format is the output's. Without one, the file is simplified in place of being converted.
	Format string `json:"format"`
	Fast   bool   `json:"fast"` // a draft, while a control is still moving
}

// Command is the command line that writes the same file as the page.
type Command struct {
	Output    string   `json:"output"`
	Arguments []string `json:"arguments"`
}

// optionsFor returns what some settings stand for. They get the fonts only if they draw text, since fonts alone would switch that on.
func optionsFor(settings []options.Setting, fonts []formats.FontFile) (o convert.Options, err error) {
	if err := options.In(&o).GiveAll(settings); err != nil {
		return o, err
	}
	if drawsText(o) {
		o.FontFiles = fonts
	}
	return o, nil
}

func drawsText(o convert.Options) bool { return options.In(&o).FillIn() == nil && o.Text }

// command spells the job's settings, for which some options stand.
func (job *Job) command(o convert.Options) *Command {
	verb := "convert"
	if job.Settings.Format == "" {
		verb = "simplify"
	}
	output := job.outputName(o)
	arguments := []string{verb, asPath(job.Name), asPath(output)}
	for _, s := range job.Settings.Options {
		arguments = append(arguments, flagFor(s)...)
	}
	if o.Split != convert.NoSplitting {
		arguments = append(arguments, "--to", job.Settings.Format)
	}
	for _, font := range o.FontFiles {
		arguments = append(arguments, "--font", font.Name)
	}
	if drawsText(o) && job.Sheet.Format != bitmapFormat && job.Sheet.Format != pdfFormat {
		arguments = append(arguments, "--no-system-fonts")
	}
	return &Command{Output: output, Arguments: arguments}
}

// asPath keeps a file's name from being taken for a flag.
func asPath(name string) string {
	if strings.HasPrefix(name, "-") {
		return "./" + name
	}
	return name
}

func flagFor(s options.Setting) []string {
	switch {
	case options.Named(s.Option).Kind != options.Switch:
		return []string{"--" + s.Option, s.Value}
	case s.Value == "true":
		return []string{"--" + s.Option}
	}
	return []string{"--" + s.Option + "=" + s.Value}
}

var endings = map[convert.Purpose]string{convert.NoPurpose: "-compact", convert.Cutting: "-cut", convert.Sticker: "-contour"}

func (job *Job) outputName(o convert.Options) string {
	stem := strings.TrimSuffix(job.Name, path.Ext(job.Name)) + endings[o.For]
	format := registry().Known(cmp.Or(job.Settings.Format, job.Sheet.Format))
	switch {
	case o.Split != convert.NoSplitting:
		return stem + ".zip"
	case format == nil:
		return stem
	}
	return stem + format.Extensions[0]
}
