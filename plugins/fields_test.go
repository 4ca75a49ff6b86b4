package plugins

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/kernel/compact"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// filler gives every exported field a value of its own, so that one which the protocol lacks comes back different.
type filler struct {
	count  int
	groups int // These are being filled, one within the other, which must end somewhere.
}

func filled[T any]() (value T) {
	new(filler).fill(reflect.ValueOf(&value).Elem())
	return value
}

func (f *filler) fill(v reflect.Value) {
	f.count++
	n := float64(f.count)
	special := map[reflect.Type]any{
		reflect.TypeFor[*formats.Clip]():  formats.NewClip([]formats.Shape{formats.Window(geom.Pt(0, 0), geom.Pt(n, 0), geom.Pt(0, n))}),
		reflect.TypeFor[geom.Transform](): geom.Translation(geom.Pt(n, 1)).Then(geom.Scaling(2, 0.5, 1)),
		reflect.TypeFor[geom.Box]():       geom.BoxOf(geom.Pt(1, 2), geom.Pt(n, n)),
		reflect.TypeFor[md.Curve]():       md.Polygon(geom.Pt(0, 0), geom.Pt(n, 0), geom.Pt(0, n)),
	}
	if value, found := special[v.Type()]; found {
		v.Set(reflect.ValueOf(value))
		return
	}
	switch v.Kind() {
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(f.count))
	case reflect.Uint8:
		v.SetUint(uint64(f.count))
	case reflect.Float64:
		v.SetFloat(n)
	case reflect.String:
		v.SetString(fmt.Sprint("text", f.count))
	case reflect.Map:
		v.Set(reflect.ValueOf(map[string]string{"key": "value"}))
	case reflect.Pointer:
		if v.Type() == reflect.TypeFor[*formats.Group]() {
			if f.groups == 2 {
				return
			}
			f.groups++
			defer func() { f.groups-- }()
		}
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		f.fill(v.Index(0))
		f.fill(v.Index(1))
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				f.fill(v.Field(i))
			}
		}
	}
}

func requireSame[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the protocol has lost a field:\n%+v\nbecame\n%+v", want, got)
	}
}

func TestEveryFieldOfADrawingCrosses(t *testing.T) {
	want := filled[formats.Drawing]()
	var got assembler
	sample.Must(0, sendDrawing(&want, got.add))
	requireSame(t, got.Drawing, want)
}

func TestEveryReadOptionCrosses(t *testing.T) {
	want := filled[formats.ReadOptions]()
	want.Notes = nil // They travel the other way.
	want.Fonts.Files[0].Data = make([]byte, 3*chunkBytes+1)
	requests := packReadOptions(want)
	got := sample.Must(unpackReadOptions(requests[0], func() (*protocol.ReadRequest, error) {
		requests = requests[1:]
		return requests[0], nil
	}))
	requireSame(t, got, want)
}

func TestEveryFieldOfAFormatCrosses(t *testing.T) {
	format := filled[formats.Format]()
	format.Plugin = "" // The host knows that itself.
	requireSame(t, unpackFormat(packFormat(&format)), &format)

	want := filled[formats.Capabilities]()
	functions := 0
	for _, field := range reflect.VisibleFields(reflect.TypeOf(want)) {
		if field.Type.Kind() == reflect.Func {
			functions++
			reflect.ValueOf(&want).Elem().FieldByIndex(field.Index).Set(reflect.MakeFunc(field.Type, nil))
		}
	}
	packed := packCapabilities(want)
	requireSame(t, len(packed.GetAnswers()), functions)
	got := unpackCapabilities(&protocol.Description{Writes: packed}, adviser{})
	for _, c := range []*formats.Capabilities{&got, &want} {
		if c.Cost == nil || c.OnlyArcs == nil || c.Grid == nil {
			t.Error("a function is lost")
		}
		c.Cost, c.OnlyArcs, c.Grid = nil, nil, nil
	}
	requireSame(t, got, want)

	grid := filled[*compact.Grid]()
	requireSame(t, sample.Must(unpackGrid(packGrid(grid))), grid)
}

func TestAGroupMustBeSentBeforeItIsNamed(t *testing.T) {
	for _, part := range []*protocol.DrawingPart{{Groups: []*protocol.Group{{Parent: 1}}}, {Shapes: []*protocol.Shape{{Group: 1}}}} {
		if err := new(assembler).add(part); err == nil {
			t.Errorf("%v was accepted", part)
		}
	}
}

func TestAClipCannotClipItself(t *testing.T) {
	shape := &protocol.Shape{Clip: 1, Style: &protocol.Style{Clips: []uint32{1}}}
	if err := new(assembler).add(&protocol.DrawingPart{Shapes: []*protocol.Shape{shape}}); err == nil {
		t.Error("it was accepted")
	}
}
