package convert

import (
	"reflect"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/options"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
)

func TestEveryFieldIsInTheTableOfOptions(t *testing.T) {
	fields := []string{"Operation", "Given", "FontFiles", "Registry", "Stdin", "Stdout", "StreamName", "Progress"} // No text can give these.
	for _, o := range options.All {
		fields = append(fields, o.Field)
	}
	var want []string
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Options]()) {
		want = append(want, field.Name)
	}
	slices.Sort(fields)
	slices.Sort(want)
	if !slices.Equal(fields, want) {
		t.Errorf("the table has\n%v\nand Options has\n%v", fields, want)
	}
}

func TestEveryOptionTakesAValueOfItsKind(t *testing.T) {
	examples := map[options.Kind]string{
		options.Switch: "true", options.Length: "2mm", options.Gap: "0", options.SignedLength: "-1,5", options.Number: "72",
		options.Degree: "2", options.Unit: "in", options.UnitOrNone: "none", options.Colour: "red", options.Name: "a",
		options.Names: "a", options.Pairs: "a=b",
	}
	for _, o := range options.All {
		text := examples[o.Kind]
		if o.Kind == options.OneOf {
			text = o.Choices[len(o.Choices)-1].Word
		}
		var target Options
		if err := target.values().Give(o, text); err != nil || !target.values().IsSet(o) {
			t.Errorf("--%s %s has not set %s: %v", o.Name, text, o.Field, err)
		}
		if _, err := target.checked(); err != nil {
			t.Errorf("--%s %s: %v", o.Name, text, err)
		}
	}
}

// given returns the checked options for some flags and their values, without the fields that only keep books.
func given(words ...string) Options {
	var o Options
	for pair := range slices.Chunk(words, 2) {
		sample.Must(0, o.values().Give(options.Named(pair[0]), pair[1]))
	}
	o = sample.Must(o.checked())
	o.Given = nil
	o.Registry = nil
	return o
}

func TestWordsStandForTheirConstants(t *testing.T) {
	got := given("arcs", "fit", "effort", "best", "topology", "ignore", "form", "plain", "duplicates", "remove", "dashes", "split",
		"order", "inside-first", "overlaps", "silhouette", "strokes", "outline", "corners", "mitre", "clips", "ignore",
		"holes", "fill", "layers-by", "color", "split", "part")
	want := Options{
		Arcs: FitArcs, Effort: compact.Best, Topology: IgnoreTopology, Form: compact.Plain, Duplicates: RemoveDuplicates,
		Dashes: SplitDashes, Order: InsideFirst, Overlaps: Silhouette, Strokes: OutlineStrokes, Corners: MitreCorners, Clips: IgnoreClips,
		Holes: FillHoles, LayersBy: ColorLayers, Split: SplitParts,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAnOptionThatIsGivenWinsOverAPreset(t *testing.T) {
	white := &formats.Color{R: 255, G: 255, B: 255}
	want := Options{For: Cutting, Form: compact.LinesAndArcs, Overlaps: WeldOverlaps, Paper: white, Duplicates: RemoveDuplicates, Dashes: SplitDashes}
	if got := given("order", "source", "for", "cutting"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	if got := given("for", "cutting", "overlaps", "keep"); got.Paper != nil || got.Overlaps != KeepOverlaps {
		t.Errorf("the preset's paper has trimmed overlaps that were to be kept: %+v", got)
	}
	if got := given("paper", "white"); got.Overlaps != TrimOverlaps {
		t.Errorf("paper does not imply trimming: %+v", got)
	}
}
