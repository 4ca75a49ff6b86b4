package walk

import (
	"fmt"
	"slices"
	"testing"

	"github.com/mdspline/mdspline/formats/svg/internal/property"
	"github.com/mdspline/mdspline/formats/svg/internal/style"
)

// recorder lists the ids of the shapes that it is shown, with the origins of their user spaces.
type recorder struct {
	walker *Walker
	seen   []string
}

func (r *recorder) Admits(e *property.Element) bool { return !e.IsUndisplayed() }

func (r *recorder) Visit(s *style.State) error {
	if s.Element.Kind.IsContainer() {
		r.walker.Enter(s)
		return r.walker.Inside(s)
	}
	r.walker.Outline(s, false)
	r.seen = append(r.seen, fmt.Sprintf("%s@%g", s.Element.Values[property.ID], s.Transform.Origin.X))
	return nil
}

func TestVisitorIsShownWhatIsRendered(t *testing.T) {
	d, err := Load([]byte(`<svg>
		<defs><line id="used" transform="translate(1)"/></defs><use href="#used" x="10"/>
		<symbol id="s"><line id="in-symbol"/></symbol><use href="#s" x="20" width="5" height="5"/>
		<switch><line id="foreign" systemLanguage="xx"/><line id="chosen"/><line id="passed-over"/></switch>
		<g display="none"><line id="refused"/></g>
		<g style="transform-box: fill-box; translate: 100%"><line id="measured" x2="7" visibility="hidden"/></g>
	</svg>`), Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := new(recorder)
	r.walker = d.NewWalker(t.Context(), r)
	err = r.walker.Root()
	if want := []string{"used@11", "in-symbol@20", "chosen@0", "measured@7"}; err != nil || !slices.Equal(r.seen, want) {
		t.Errorf("got %q and %v, want %q", r.seen, err, want)
	}
}
