package css

import (
	"iter"
	"slices"
	"strings"
)

// Tree is a document's elements, numbered from the root's 0.
type Tree interface {
	Len() int
	Name(n int32) []byte
	Children(n int32) iter.Seq[int32]
	Attributes(n int32) iter.Seq2[[]byte, []byte]
}

// matcher finds all the selectors that each element matches, in one walk down the tree.
//
// The selectors are merged from the left into a trie, whose edges are simple selectors and
// combinators. An element knows its facts (name, attributes, place), follows only the edges that
// those name, and leaves the states behind combinators waiting for its descendants or later
// siblings. So its cost depends on how many selectors it matches in part, not on how many there are.
//
// The argument of :is or :not is matched in a trie of a lower level, just before, and leaves a mark
// that is a fact like any other.
type matcher struct {
	roots []*state // by level
	tests map[test]int
	// lengths lists, for each attribute and operator in any selector, the lengths of the values sought.
	lengths map[string]map[string][]int
	marks   int
	counts  bool // some selector counts siblings
}

type state struct {
	level   int
	edges   map[int]*state // by the number of a test
	checked []checkedEdge  // those of the edges whose test is no fact, but is tried
	onward  map[string]*state
	marks   []int
	block   *block

	visitedBy int32 // plus one
	waiting   bool  // for any descendant
}

type checkedEdge struct {
	test
	to *state
}

func (m *matcher) markOf(list *selectorList) test {
	if list.mark.kind == 0 {
		m.marks++
		list.mark = test{kind: isMarked, first: m.marks}
		for _, s := range list.selectors {
			end := m.insert(s)
			end.marks = append(end.marks, m.number(list.mark))
		}
	}
	return list.mark
}

// insert returns the state at the end of a selector.
func (m *matcher) insert(s selector) *state {
	for len(m.roots) <= s.level {
		m.roots = append(m.roots, &state{level: len(m.roots)})
	}
	at := m.roots[s.level]
	for _, t := range s.tests {
		if t.kind == combinator {
			at, _ = follow(&at.onward, t.operator, s.level)
			continue
		}
		next, isNew := follow(&at.edges, m.number(t), s.level)
		if isNew && (t.kind == isNotMarked || t.step != 0) {
			at.checked = append(at.checked, checkedEdge{t, next})
		}
		at = next
	}
	return at
}

func follow[Key comparable](edges *map[Key]*state, key Key, level int) (next *state, isNew bool) {
	if *edges == nil {
		*edges = map[Key]*state{}
	}
	if isNew = (*edges)[key] == nil; isNew {
		(*edges)[key] = &state{level: level}
	}
	return (*edges)[key], isNew
}

// number returns a test's, which is above 0.
func (m *matcher) number(t test) int {
	if m.tests[t] == 0 {
		m.tests[t], m.counts = len(m.tests)+1, m.counts || t.kind == isAt
		if t.kind == hasAttribute {
			if m.lengths[t.name] == nil {
				m.lengths[t.name] = map[string][]int{}
			}
			if known := m.lengths[t.name][t.operator]; !slices.Contains(known, len(t.value)) {
				m.lengths[t.name][t.operator] = append(known, len(t.value))
			}
		}
	}
	return m.tests[t]
}

// walk is a pass over a tree.
type walk struct {
	*matcher
	tree        Tree
	found       func(n int32, blocks []*block)
	descendants []*state // waiting at the ancestors

	// Of the present element.
	element int32
	places  [4]int // by position, from 1
	facts   []int
	blocks  []*block
	reached map[string][]*state // behind each combinator
}

// visit matches the children of one element, for which some states wait.
func (w *walk) visit(siblings []int32, waiting []*state) {
	var adjacent []*state
	later := map[*state]bool{}
	places := w.placesOf(siblings)
	for i, n := range siblings {
		if w.element = n; places != nil {
			w.places = places[i]
		}
		w.match(w.roots, w.descendants, waiting, adjacent)
		adjacent = slices.Clone(w.reached["+"])
		for _, s := range w.reached["~"] {
			if !later[s] {
				later[s], waiting = true, append(waiting, s)
			}
		}
		before := len(w.descendants)
		for _, s := range w.reached[" "] {
			if !s.waiting {
				s.waiting, w.descendants = true, append(w.descendants, s)
			}
		}
		if children := slices.Collect(w.tree.Children(n)); children != nil {
			w.visit(children, slices.Clone(w.reached[">"]))
		}
		for _, s := range w.descendants[before:] {
			s.waiting = false
		}
		w.descendants = w.descendants[:before]
	}
}

func (w *walk) placesOf(siblings []int32) [][4]int {
	if !w.counts {
		return nil
	}
	places, ofType := make([][4]int, len(siblings)), map[string]int{}
	for i, n := range siblings {
		name := string(w.tree.Name(n))
		ofType[name]++
		places[i] = [4]int{fromStart: i + 1, fromEnd: len(siblings) - i, ofTypeFromStart: ofType[name]}
	}
	for i, n := range siblings {
		places[i][ofTypeFromEnd] = ofType[string(w.tree.Name(n))] + 1 - places[i][ofTypeFromStart]
	}
	return places
}

func (w *walk) match(starts ...[]*state) {
	w.findFacts()
	w.blocks = w.blocks[:0]
	for operator, states := range w.reached {
		w.reached[operator] = states[:0]
	}
	for level := range w.roots {
		for _, states := range starts {
			for _, s := range states {
				if s.level == level {
					w.reach(s)
				}
			}
		}
	}
	w.found(w.element, w.blocks)
}

func (w *walk) reach(s *state) {
	if s == nil || s.visitedBy == w.element+1 {
		return
	}
	s.visitedBy, w.facts = w.element+1, append(w.facts, s.marks...)
	if s.block != nil {
		w.blocks = append(w.blocks, s.block)
	}
	for operator, next := range s.onward {
		w.reached[operator] = append(w.reached[operator], next)
	}
	for i := 0; s.edges != nil && i < len(w.facts); i++ {
		w.reach(s.edges[w.facts[i]])
	}
	for _, e := range s.checked {
		if w.passes(e.test) {
			w.reach(e.to)
		}
	}
}

func (w *walk) passes(t test) bool {
	if t.kind == isNotMarked {
		return !slices.Contains(w.facts, w.tests[test{kind: isMarked, first: t.first}])
	}
	steps := w.places[t.position] - t.first
	return steps%t.step == 0 && steps/t.step >= 0
}

func (w *walk) addFact(t test) {
	if number := w.tests[t]; number > 0 {
		w.facts = append(w.facts, number)
	}
}

func (w *walk) findFacts() {
	w.facts = w.facts[:0]
	if w.addFact(test{kind: isNamed, value: string(w.tree.Name(w.element))}); w.element == 0 {
		w.addFact(test{kind: isRoot})
	}
	for from := fromStart; w.counts && from <= ofTypeFromEnd; from++ {
		w.addFact(test{kind: isAt, position: from, first: w.places[from]})
	}
	for name, value := range w.tree.Attributes(w.element) {
		for operator, lengths := range w.lengths[string(name)] {
			t := test{kind: hasAttribute, name: string(name), operator: operator}
			for t.value = range satisfying(operator, string(value), lengths) {
				w.addFact(t)
			}
		}
	}
	slices.Sort(w.facts)
	w.facts = slices.Compact(w.facts)
}

// satisfying yields the values, of the given lengths at least, that an attribute passes a test for.
func satisfying(operator, value string, lengths []int) iter.Seq[string] {
	operator, anyCase := strings.CutSuffix(operator, "i")
	if anyCase {
		value = strings.ToLower(value)
	}
	switch operator {
	case "":
		return slices.Values([]string{""})
	case "=":
		return slices.Values([]string{value})
	case "~=":
		return strings.FieldsSeq(value)
	}
	return func(yield func(string) bool) {
		for _, n := range lengths {
			first, last := 0, len(value)-n
			switch {
			case last < 0 || n == 0 || operator == "|=" && last > 0 && value[n] != '-':
				continue
			case operator == "$=":
				first = last
			case operator != "*=":
				last = 0
			}
			for at := first; at <= last; at++ {
				if !yield(value[at : at+n]) {
					return
				}
			}
		}
	}
}
