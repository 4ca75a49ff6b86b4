// Package css applies style sheets and style attributes to a tree of elements: selectors, nesting,
// layers, conditions and custom properties. It knows no property itself. What it cannot be sure of,
// it leaves out and reports, but only where that could have changed an element's style.
package css

import (
	"cmp"
	"encoding/binary"
	"slices"

	lexer "github.com/tdewolff/parse/v2/css"
)

// Judge says which properties a declaration sets, by numbers from 0, and whether its value is
// understood. A harmless declaration sets none and is understood; an unknown one sets none and is not.
type Judge func(name, value string) (properties []int, understood bool)

// Problem is something that was left out: its kind, in words, and its text.
type Problem struct{ Kind, Text string }

// The kinds of problem.
const (
	OutsideSheet       = "style sheet outside the file"
	UnknownDeclaration = "style that is not understood"
	unknownSelector    = "CSS rule with a selector that is not understood"
	unknownRule        = "CSS rule that is not understood"
	conditionalRule    = "CSS rule that depends on the viewer"
)

// Declaration gives a property its value.
type Declaration struct {
	Property int
	Value    []byte
}

const noProperty = -1

type declaration struct {
	Declaration
	rank
	custom string  // the name, if it is a custom property's
	doubt  Problem // set if it is not applied
}

// rank orders declarations, by its fields in turn.
type rank struct {
	important, inline bool
	layer             int // negated where it is important, which turns the layers' order round
	specificity       int
	order             int
}

func (a rank) beats(b rank) bool {
	switch {
	case a.important != b.important:
		return a.important
	case a.inline != b.inline:
		return a.inline
	}
	return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.specificity, b.specificity), cmp.Compare(a.order, b.order)) > 0
}

type rule struct {
	selectors    *selectorList
	layer        *layer
	declarations []declaration
}

// block holds the strongest of some declarations: for each property, one that is applied and one that is in doubt.
type block struct {
	number       int
	declarations []declaration
	customs      map[string]declaration
}

func (b *block) add(d declaration) {
	if d.custom != "" && d.doubt.Kind == "" {
		if b.customs == nil {
			b.customs = map[string]declaration{}
		}
		if old, known := b.customs[d.custom]; !known || d.beats(old.rank) {
			b.customs[d.custom] = d
		}
		return
	}
	const mostUnknown = 4 // they are only examples for a note
	rivals := 0
	for i, old := range b.declarations {
		if old.Property != d.Property || (old.doubt.Kind == "") != (d.doubt.Kind == "") {
			continue
		}
		if rivals++; d.Property != noProperty || rivals == mostUnknown {
			if d.beats(old.rank) {
				b.declarations[i] = d
			}
			return
		}
	}
	b.declarations = append(b.declarations, d)
}

// Style is what the cascade gives an element.
type Style struct {
	Declarations []Declaration
	Doubts       []Problem // that would have counted
	customs      []map[string]declaration
}

// Cascade holds a document's style sheets.
type Cascade struct {
	// Problems lists what was left out of the sheets and could concern any element.
	Problems []Problem

	judge        Judge
	selectors    matcher
	unlayered    layer
	rules        []rule
	fontFaces    [][]component // the body of each @font-face rule
	declarations int
	sets         [][]*block // the distinct sets of blocks that elements match; the first is empty
	setOf        []int32    // by element
	styles       map[int32]map[string]*Style
	cached       int
}

// New returns a cascade without sheets.
func New(judge Judge) *Cascade {
	return &Cascade{
		judge: judge, sets: [][]*block{nil}, styles: map[int32]map[string]*Style{},
		selectors: matcher{tests: map[test]int{}, lengths: map[string]map[string][]int{}},
	}
}

func (c *Cascade) problem(kind, text string) { c.Problems = append(c.Problems, Problem{kind, text}) }

// Match finds the rules of every element.
func (c *Cascade) Match(tree Tree) {
	if len(c.rules) == 0 {
		return
	}
	c.compile()
	c.setOf = make([]int32, tree.Len())
	numbers, key := map[string]int32{"": 0}, []byte(nil)
	w := walk{matcher: &c.selectors, tree: tree, reached: map[string][]*state{}, found: func(n int32, blocks []*block) {
		slices.SortFunc(blocks, func(a, b *block) int { return a.number - b.number })
		key = key[:0]
		for _, b := range blocks {
			key = binary.AppendUvarint(key, uint64(b.number))
		}
		number, known := numbers[string(key)]
		if !known {
			number, c.sets = int32(len(c.sets)), append(c.sets, slices.Clone(blocks))
			numbers[string(key)] = number
		}
		c.setOf[n] = number
	}}
	w.visit([]int32{0}, nil)
}

// compile hangs each rule's declarations on the ends of its selectors. Rules with the same selector become one.
func (c *Cascade) compile() {
	c.unlayered.number(0)
	blocks := 0
	for _, r := range c.rules {
		var strongest block // so that many selectors do not multiply many declarations
		for _, d := range r.declarations {
			strongest.add(d)
		}
		for _, d := range strongest.customs {
			strongest.declarations = append(strongest.declarations, d)
		}
		for _, s := range r.selectors.selectors {
			end := c.selectors.insert(s)
			if end.block == nil {
				end.block, blocks = &block{number: blocks}, blocks+1
			}
			for _, d := range strongest.declarations {
				if d.specificity, d.layer = s.specificity, r.layer.rank; d.important {
					d.layer = -d.layer
				}
				end.block.add(d)
			}
		}
	}
	c.rules = nil
}

// Style returns an element's, given its style attribute. It is nil if there is none.
func (c *Cascade) Style(n int32, attribute []byte) *Style {
	const mostCached = 1 << 14
	var set int32
	if c.setOf != nil {
		set = c.setOf[n]
	}
	if set == 0 && len(attribute) == 0 {
		return nil
	}
	if style := c.styles[set][string(attribute)]; style != nil {
		return style
	}
	if c.cached++; c.cached%mostCached == 0 {
		clear(c.styles)
	}
	if c.styles[set] == nil {
		c.styles[set] = map[string]*Style{}
	}
	style := merge(append(slices.Clip(c.sets[set]), c.inline(attribute)))
	c.styles[set][string(attribute)] = style
	return style
}

func (c *Cascade) inline(attribute []byte) *block {
	b := new(block)
	for _, text := range splitAt(lexer.SemicolonToken, components(attribute)) {
		for _, d := range c.appendDeclarations(nil, text, "") {
			d.inline = true
			b.add(d)
		}
	}
	return b
}

func merge(blocks []*block) *Style {
	var all block
	style := new(Style)
	for _, b := range blocks {
		for _, d := range b.declarations {
			all.add(d)
		}
		if b.customs != nil {
			style.customs = append(style.customs, b.customs)
		}
	}
	for _, d := range all.declarations {
		overrides := func(other declaration) bool {
			return other.Property == d.Property && other.doubt.Kind == "" && other.beats(d.rank)
		}
		if d.doubt.Kind == "" {
			style.Declarations = append(style.Declarations, d.Declaration)
		} else if !slices.ContainsFunc(all.declarations, overrides) && !slices.Contains(style.Doubts, d.doubt) {
			style.Doubts = append(style.Doubts, d.doubt)
		}
	}
	return style
}
