package css

import (
	"bytes"
	"slices"
)

// Variables holds the custom properties that an element has or inherits. Nil holds none.
type Variables struct {
	parent   *Variables
	customs  []map[string]declaration
	resolved map[string]*resolution
}

type resolution struct {
	text []byte
	ok   bool // false while it is being worked out, which ends a cycle
}

// Limits against variables that are built from each other.
const (
	longestValue = 1 << 16
	longestChain = 256
)

// With returns the variables of a child that has a style.
func (v *Variables) With(style *Style) *Variables {
	if style == nil || style.customs == nil {
		return v
	}
	return &Variables{parent: v, customs: style.customs, resolved: map[string]*resolution{}}
}

// UsesVariables reports whether a value has a var() in it.
func UsesVariables(value []byte) bool {
	for {
		i := bytes.IndexByte(value, '(')
		if i < 0 || i >= 3 && bytes.EqualFold(value[i-3:i], []byte("var")) {
			return i >= 0
		}
		value = value[i+1:]
	}
}

// Substitute replaces each var() in a value. It fails if one has neither a value nor a fallback.
func (v *Variables) Substitute(value []byte) ([]byte, bool) {
	text, ok := v.appendSubstituted(nil, components(value), 0)
	return bytes.TrimSpace(text), ok
}

func (v *Variables) appendSubstituted(text []byte, list []component, depth int) (_ []byte, ok bool) {
	for _, c := range list {
		if c.is("var(") {
			text, ok = v.appendVariable(text, trimmed(c.children), depth)
		} else {
			text, ok = v.appendSubstituted(append(text, c.text...), c.children, depth)
			text = append(text, closers[c.kind]...)
		}
		if !ok || len(text) > longestValue {
			return nil, false
		}
	}
	return text, true
}

func (v *Variables) appendVariable(text []byte, arguments []component, depth int) ([]byte, bool) {
	if len(arguments) == 0 || depth > longestChain {
		return nil, false
	}
	if r := v.lookUp(Unquoted(arguments[0].text), depth+1); r.ok {
		return append(text, r.text...), true
	}
	comma := slices.IndexFunc(arguments, func(c component) bool { return c.is(",") })
	if comma < 0 {
		return nil, false
	}
	return v.appendSubstituted(text, trimmed(arguments[comma+1:]), depth)
}

// lookUp works a variable out where it is declared, since that is whose variables it refers to.
func (v *Variables) lookUp(name string, depth int) resolution {
	for ; v != nil; v = v.parent {
		if r := v.resolved[name]; r != nil {
			return *r
		}
		var winner *declaration
		for _, customs := range v.customs {
			if d, ok := customs[name]; ok && (winner == nil || d.beats(winner.rank)) {
				winner = &d
			}
		}
		if winner == nil || string(winner.Value) == "inherit" || string(winner.Value) == "unset" {
			continue
		}
		r := new(resolution)
		if v.resolved[name] = r; string(winner.Value) != "initial" {
			r.text, r.ok = v.appendSubstituted(nil, components(winner.Value), depth)
		}
		return *r
	}
	return resolution{}
}
