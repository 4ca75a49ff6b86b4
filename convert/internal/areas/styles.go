package areas

import (
	"fmt"
	"sync"

	"github.com/mdspline/mdspline/formats"
)

// styles derives styles from others, so that equal ones are shared. Several goroutines may use it at once.
type styles struct {
	mutex   sync.Mutex
	derived map[derivation]*formats.Style
	byValue map[string]*formats.Style
}

// change is a way to derive a style.
type change int

const (
	onlyFill change = iota
	onlyStroke
	strokeAsFill
	nonzero
	unclipped
)

type derivation struct {
	from *formats.Style
	how  change
}

func newStyles() *styles {
	return &styles{derived: map[derivation]*formats.Style{}, byValue: map[string]*formats.Style{}}
}

func (all *styles) derive(from *formats.Style, how change) *formats.Style {
	if from == nil {
		return nil
	}
	all.mutex.Lock()
	defer all.mutex.Unlock()
	key := derivation{from, how}
	if all.derived[key] == nil {
		style := how.of(*from)
		text := fmt.Sprintf("%#v", style)
		if all.byValue[text] == nil {
			all.byValue[text] = &style
		}
		all.derived[key] = all.byValue[text]
	}
	return all.derived[key]
}

func (how change) of(s formats.Style) formats.Style {
	switch how {
	case onlyFill:
		return s.WithoutStroke()
	case onlyStroke:
		return s.WithoutFill()
	case strokeAsFill:
		return formats.Style{
			Fill: s.Stroke, Transparency: s.Transparency, Pen: formats.Pen{ColorNumber: s.Pen.ColorNumber},
			StandsIn: s.StandsIn, Annotates: s.Annotates, Clips: s.Clips,
		}
	case nonzero:
		s.EvenOdd = false
		return s
	default:
		s.Clips = nil
		return s
	}
}
