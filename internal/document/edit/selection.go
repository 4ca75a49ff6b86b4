package edit

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Selection picks items by id and by layer, and remembers what it was shown.
type Selection struct {
	// DropsTwins asks for the removal of references that draw just what another does.
	DropsTwins bool

	ids    map[string]bool // and whether each was found
	layers []string
	seen   map[string]bool // layers, and whether each is wanted
}

// NewSelection takes what has one of the ids and lies on one of the layers. An empty list asks nothing.
func NewSelection(ids, layers []string) *Selection {
	s := &Selection{ids: map[string]bool{}, layers: layers, seen: map[string]bool{}}
	for _, id := range ids {
		s.ids[id] = false
	}
	return s
}

// ByID reports whether ids were named.
func (s *Selection) ByID() bool { return len(s.ids) > 0 }

// HasID reports whether an id was named.
func (s *Selection) HasID(id string) bool {
	_, ok := s.ids[id]
	if ok {
		s.ids[id] = true
	}
	return ok
}

// TakesLayer reports whether a layer's items may be changed.
func (s *Selection) TakesLayer(layer string) bool {
	if len(s.layers) == 0 {
		return true
	}
	wanted, known := s.seen[layer]
	if !known {
		wanted = slices.ContainsFunc(s.layers, func(name string) bool { return strings.EqualFold(name, layer) })
		s.seen[layer] = wanted
	}
	return wanted
}

// Check fails if an id or a layer was named that the file does not have.
func (s *Selection) Check() error {
	for _, id := range slices.Sorted(maps.Keys(s.ids)) {
		if !s.ids[id] {
			return fmt.Errorf("no drawn element has the id %q", id)
		}
	}
	all := slices.Sorted(maps.Keys(s.seen))
	for _, name := range s.layers {
		if !slices.ContainsFunc(all, func(layer string) bool { return strings.EqualFold(layer, name) }) {
			return fmt.Errorf("no outline is on a layer %q; the layers are %q", name, all)
		}
	}
	return nil
}
