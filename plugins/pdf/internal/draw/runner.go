package draw

import (
	"fmt"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// runner runs one stream: that of the page, a form or a glyph.
type runner struct {
	*painter
	state
	name      string
	scanner   *content.Scanner
	resources object.Value
	base      geom.Transform // of the space that patterns are given in

	operands []content.Token
	numbers  []float64 // those among the operands
	saved    []state
	markings []marking // those around the present one
	path     path

	textMatrix, lineMatrix geom.Transform
	textClip               []md.Curve
}

func (p *painter) run(data []byte, name string, resources object.Value, start state) {
	const mostOperands = 64
	p.spend(workOfStream + len(data))
	r := &runner{
		painter: p, state: start, name: name, scanner: content.NewScanner(data), resources: resources, base: start.transform,
		textMatrix: geom.Identity(), lineMatrix: geom.Identity(),
	}
	for count := 0; p.err == nil; count++ {
		if count%1024 == 0 {
			p.fail(p.ctx.Err())
		}
		switch t := r.scanner.Next(); {
		case t.Kind == content.End:
			if err := r.scanner.Err(); err != nil {
				p.fail(fmt.Errorf("%s is damaged: %w", r.place(), err))
			}
			return
		case t.Kind == content.Operator:
			r.execute(t.Text)
			r.operands = r.operands[:0]
		case len(r.operands) < mostOperands:
			r.operands = append(r.operands, t)
		default:
			r.note(wrongOperands)
			r.operands = r.operands[:0]
		}
	}
}

func (r *runner) place() string { return fmt.Sprintf("byte %d of %s", r.scanner.Offset(), r.name) }

func (r *runner) note(kind formats.Note) { r.options.Notes.Put(kind, 1, r.place()) }

var operandKinds = [...]content.Kind{'n': content.Number, '/': content.Name, 's': content.String, 'a': content.Array}

func (r *runner) execute(name []byte) {
	o, isKnown := operators[string(name)]
	if !isKnown {
		r.options.Notes.Put(unknownOperator, 1, fmt.Sprintf("%.20q at %s", name, r.place()))
		return
	}
	if o.operands != anyOperands {
		r.operands = r.operands[max(len(r.operands)-len(o.operands), 0):] // Viewers pass over those that are too many.
		fits := func(letter byte, t content.Token) bool { return operandKinds[letter] == t.Kind }
		if !slices.EqualFunc([]byte(o.operands), r.operands, fits) {
			r.options.Notes.Put(wrongOperands, 1, fmt.Sprintf("%s at %s", name, r.place()))
			return
		}
	}
	r.numbers = appendNumbers(r.numbers[:0], r.operands)
	o.run(r, r.numbers)
}

func appendNumbers(numbers []float64, tokens []content.Token) []float64 {
	for _, t := range tokens {
		if t.Kind == content.Number {
			numbers = append(numbers, t.Number)
		}
	}
	return numbers
}

// resource returns what an operand names, and notes if that is missing.
func (r *runner) resource(category string, operand int) object.Value {
	name := string(r.operands[operand].Text)
	v := r.resources.Get(category).Get(name)
	if v.IsNull() {
		r.options.Notes.Put(missingResource, 1, fmt.Sprintf("%.40q at %s", name, r.place()))
	}
	return v
}

// mostNested bounds the saved states and the marked content that are open. PDF 1.7 allows 28 states.
const mostNested = 1 << 14

func (r *runner) checkNesting() {
	if len(r.saved) > mostNested || len(r.markings) > mostNested {
		r.fail(fmt.Errorf("%s is nested more than %d deep", r.place(), mostNested))
	}
}

func (r *runner) save() {
	r.saved = append(r.saved, r.state)
	r.checkNesting()
}

// restore keeps the marking, which nests on its own.
func (r *runner) restore() {
	if last := len(r.saved) - 1; last >= 0 {
		r.saved[last].marking = r.marking
		r.state, r.saved = r.saved[last], r.saved[:last]
	}
}

func (r *runner) beginMarking() {
	r.markings = append(r.markings, r.marking)
	r.checkNesting()
	if len(r.operands) == 2 && string(r.operands[0].Text) == "OC" && r.operands[1].Kind == content.Name {
		r.marking = r.layers.enter(r.marking, r.resource("Properties", 1))
	}
}

func (r *runner) endMarking() {
	if last := len(r.markings) - 1; last >= 0 {
		r.marking, r.markings = r.markings[last], r.markings[:last]
	}
}
