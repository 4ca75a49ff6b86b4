package inkscape

import (
	"cmp"
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/internal/options"
)

// Inkscape passes every parameter of a dialogue, also those that were left alone. As a flag, such a value would win over
// a preset. So each parameter has one value that stands for no flag: false, 0, or the first of its choices.

// leftAlone is that first choice, for an option whose own default cannot serve as it.
const leftAlone = "default"

// needsLeftAlone reports whether a choice has no default, or one that is worth choosing against a preset.
func needsLeftAlone(o *options.Option) bool {
	return o.Default == "" || o.IsInPreset() && len(o.Choices) > 2
}

// entry is one line of a drop-down list.
type entry struct{ value, label string }

var lengthUnits = []entry{{"mm", "mm"}, {"in", "in"}, {"px", "px"}}

// ownLengths holds what is particular to the one length of a dialogue.
var ownLengths = map[options.Dialogues]struct {
	first float64 // what it starts as, in mm, where 0 would do nothing
	hint  string  // in place of the option's own
}{
	options.InkscapeOffset:  {first: 1},
	options.InkscapeSticker: {first: 2, hint: "How far the cut line lies from the artwork"},
}

// parametersOf returns the elements of a dialogue, which starts with the tolerance.
func parametersOf(dialogue options.Dialogues) string {
	var xml strings.Builder
	xml.WriteString(`  <param name="tolerance" type="float" min="0.0001" max="1000" precision="4" gui-text="Tolerance:">0.05</param>` + "\n")
	writeList(&xml, "unit", "Unit", append(lengthUnits, entry{"%", "% of the diagonal"}))
	for _, o := range options.Offered(dialogue) {
		writeParameter(&xml, o, dialogue)
	}
	return xml.String()
}

func writeParameter(xml *strings.Builder, o *options.Option, dialogue options.Dialogues) {
	label, hint := html.EscapeString(o.Label), html.EscapeString(cmp.Or(o.Hint, o.Label))
	switch o.Kind {
	case options.Switch:
		fmt.Fprintf(xml, `  <param name="%s" type="bool" gui-text="%s" gui-description="%s">false</param>`+"\n", o.Name, label, hint)
	case options.OneOf:
		entries := entriesOf(o)
		hasPurpose := options.Named("for").Dialogues&dialogue != 0
		if hasPurpose && o.IsInPreset() && !needsLeftAlone(o) {
			entries[0].label += ", or as the purpose needs"
		}
		writeList(xml, o.Name, label, entries)
	default:
		const most = 100_000
		least := 0
		if o.Kind == options.SignedLength {
			least = -most
		}
		const element = `  <param name="%s" type="float" min="%d" max="%d" precision="4" gui-text="%s:" gui-description="%s">%g</param>`
		own := ownLengths[dialogue]
		fmt.Fprintf(xml, element+"\n", o.Name, least, most, label, cmp.Or(html.EscapeString(own.hint), hint), own.first)
		if o.Kind.IsLength() {
			writeList(xml, o.Name+"-unit", "Unit of the "+strings.ToLower(label), lengthUnits)
		}
	}
}

// entriesOf lists the choices of an option, with the one that changes nothing first.
func entriesOf(o *options.Option) []entry {
	var first entry
	var others []entry
	for _, choice := range o.Choices {
		switch {
		case choice.Word == o.Default && !needsLeftAlone(o):
			first = entry{choice.Word, choice.Label}
		case choice.Label != "":
			others = append(others, entry{choice.Word, choice.Label})
		}
	}
	switch {
	case o.Default == "":
		first = entry{leftAlone, "None"}
	case needsLeftAlone(o):
		first = entry{leftAlone, "As the purpose needs"}
	}
	return append([]entry{first}, others...)
}

func writeList(xml *strings.Builder, name, label string, entries []entry) {
	fmt.Fprintf(xml, `  <param name="%s" type="optiongroup" appearance="combo" gui-text="%s:">`+"\n", name, label)
	for _, e := range entries {
		fmt.Fprintf(xml, `    <option value="%s">%s</option>`+"\n", e.value, html.EscapeString(e.label))
	}
	xml.WriteString("  </param>\n")
}

// flagsOf returns the flags for the parameters that were changed in a dialogue.
func flagsOf(parameters map[string]string) (flags []string) {
	tolerance, hasTolerance := parameters["--tolerance"]
	if hasTolerance && parameters["--exact"] != "true" {
		flags = append(flags, "--tolerance="+tolerance+parameters["--unit"])
	}
	if parameters["--cutting"] == "true" { // Extensions that an earlier release installed have this in place of --for.
		flags = append(flags, "--for=cutting")
	}
	for _, o := range options.Offered(options.Inkscape) {
		flag := "--" + o.Name
		value, isPassed := parameters[flag]
		if isPassed && isChanged(o, value) {
			flags = append(flags, flag+"="+value+parameters[flag+"-unit"])
		}
	}
	return append(flags, ownFlagsOf(parameters)...)
}

// ownFlagsOf returns the flags for the parameters that are not in the table of options, since they speak as a user of Inkscape does.
func ownFlagsOf(parameters map[string]string) (flags []string) {
	if kerf, err := strconv.ParseFloat(parameters["--kerf"], 64); err == nil && kerf > 0 {
		flags = append(flags, fmt.Sprintf("--offset=%gmm", kerf/2))
	}
	for name := range strings.SplitSeq(parameters["--cut"], ",") {
		name = strings.TrimSpace(name)
		if name != "" {
			flags = append(flags, "--cut="+name)
		}
	}
	if parameters["--r12"] == "true" {
		flags = append(flags, "--option=version=R12")
	}
	if count := parameters["--colours"]; count != "" && count != "0" {
		flags = append(flags, "--option=colours="+count)
	}
	if parameters["--keep-background"] == "true" {
		flags = append(flags, "--option=background=keep")
	}
	return flags
}

func isChanged(o *options.Option, value string) bool {
	switch o.Kind {
	case options.Switch:
		return value == "true"
	case options.OneOf:
		return value != entriesOf(o)[0].value
	}
	return strings.Trim(value, "-0.") != ""
}
