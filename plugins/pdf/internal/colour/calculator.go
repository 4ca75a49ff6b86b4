package colour

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/content"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// stack holds the operands of a calculator function. True is −1, so that the bitwise operators serve for logic too.
type stack []float64

// deepestStack is PDF's limit.
const deepestStack = 100

func (s *stack) push(numbers ...float64) {
	if len(*s)+len(numbers) <= deepestStack {
		*s = append(*s, numbers...)
	}
}

// pop gives 0 from an empty stack, so that a wrong program only makes a wrong colour.
func (s *stack) pop() (top float64) {
	if n := len(*s); n > 0 {
		top = (*s)[n-1]
		*s = (*s)[:n-1]
	}
	return top
}

// top returns the last numbers, or all if there are fewer.
func (s *stack) top(count float64) []float64 {
	return (*s)[len(*s)-int(clamp(count, 0, float64(len(*s)))):]
}

func (s *stack) roll() {
	shift := int(s.pop())
	if part := s.top(s.pop()); len(part) > 0 {
		cut := len(part) - (shift%len(part)+len(part))%len(part)
		copy(part, slices.Concat(part[cut:], part[:cut]))
	}
}

func (s *stack) index() {
	if part := s.top(s.pop() + 1); len(part) > 0 {
		s.push(part[0])
	}
}

func truth(isTrue bool) float64 {
	if isTrue {
		return -1
	}
	return 0
}

type step func(*stack)

func unary(f func(float64) float64) step { return func(s *stack) { s.push(f(s.pop())) } }

func binary(f func(a, b float64) float64) step {
	return func(s *stack) {
		b := s.pop()
		s.push(f(s.pop(), b))
	}
}

const degree = math.Pi / 180

var operators = map[string]step{
	"abs":      unary(math.Abs),
	"ceiling":  unary(math.Ceil),
	"cos":      unary(func(x float64) float64 { return math.Cos(x * degree) }),
	"cvi":      unary(math.Trunc),
	"cvr":      func(*stack) {},
	"floor":    unary(math.Floor),
	"ln":       unary(math.Log),
	"log":      unary(math.Log10),
	"neg":      unary(func(x float64) float64 { return -x }),
	"not":      unary(func(x float64) float64 { return float64(^int32(x)) }),
	"round":    unary(func(x float64) float64 { return math.Floor(x + 0.5) }),
	"sin":      unary(func(x float64) float64 { return math.Sin(x * degree) }),
	"sqrt":     unary(math.Sqrt),
	"truncate": unary(math.Trunc),
	"add":      binary(func(a, b float64) float64 { return a + b }),
	"sub":      binary(func(a, b float64) float64 { return a - b }),
	"mul":      binary(func(a, b float64) float64 { return a * b }),
	"div":      binary(func(a, b float64) float64 { return a / b }),
	"idiv":     binary(func(a, b float64) float64 { return math.Trunc(a / b) }),
	"mod":      binary(math.Mod),
	"exp":      binary(math.Pow),
	"atan":     binary(func(a, b float64) float64 { return math.Mod(math.Atan2(a, b)/degree+360, 360) }),
	"bitshift": binary(func(a, b float64) float64 { return math.Floor(a * math.Exp2(b)) }),
	"and":      binary(func(a, b float64) float64 { return float64(int32(a) & int32(b)) }),
	"or":       binary(func(a, b float64) float64 { return float64(int32(a) | int32(b)) }),
	"xor":      binary(func(a, b float64) float64 { return float64(int32(a) ^ int32(b)) }),
	"eq":       binary(func(a, b float64) float64 { return truth(a == b) }),
	"ne":       binary(func(a, b float64) float64 { return truth(a != b) }),
	"gt":       binary(func(a, b float64) float64 { return truth(a > b) }),
	"ge":       binary(func(a, b float64) float64 { return truth(a >= b) }),
	"lt":       binary(func(a, b float64) float64 { return truth(a < b) }),
	"le":       binary(func(a, b float64) float64 { return truth(a <= b) }),
	"true":     func(s *stack) { s.push(truth(true)) },
	"false":    func(s *stack) { s.push(truth(false)) },
	"pop":      func(s *stack) { s.pop() },
	"dup":      func(s *stack) { s.push(s.top(1)...) },
	"exch":     func(s *stack) { slices.Reverse(s.top(2)) },
	"copy":     func(s *stack) { s.push(s.top(s.pop())...) },
	"index":    (*stack).index,
	"roll":     (*stack).roll,
}

// parseCalculator reads a function in PostScript. That has no loops here, so its length bounds its time.
func (p *functionParser) parseCalculator(v object.Value) (function, error) {
	data, err := v.Data()
	if err != nil {
		return nil, err
	}
	scanner := content.NewScanner(data)
	if !scanner.Next().Is("{") {
		return nil, errors.New("a function does not start with a brace")
	}
	program, err := p.parseBlock(scanner, 0)
	return func(in []float64) []float64 {
		s := stack(in)
		program(&s)
		return s
	}, err
}

// parseBlock reads up to the closing brace.
func (p *functionParser) parseBlock(scanner *content.Scanner, depth int) (step, error) {
	var steps, branches []step
	for t := scanner.Next(); !t.Is("}"); t = scanner.Next() {
		p.parts++
		switch {
		case t.Kind == content.End || depth > formats.MaxNesting || p.parts > mostParts:
			return nil, errors.New("a function is not closed, or is too long")
		case t.Kind == content.Number:
			steps = append(steps, func(s *stack) { s.push(t.Number) })
		case t.Is("{"):
			branch, err := p.parseBlock(scanner, depth+1)
			if err != nil {
				return nil, err
			}
			branches = append(branches, branch)
		case t.Is("if") && len(branches) == 1, t.Is("ifelse") && len(branches) == 2:
			steps = append(steps, choice(branches))
			branches = nil
		case operators[string(t.Text)] != nil:
			steps = append(steps, operators[string(t.Text)])
		default:
			return nil, fmt.Errorf("a function has the wrong operator %.20q", t.Text)
		}
	}
	return func(s *stack) {
		for _, next := range steps {
			next(s)
		}
	}, nil
}

func choice(branches []step) step {
	return func(s *stack) {
		if s.pop() != 0 {
			branches[0](s)
		} else if len(branches) == 2 {
			branches[1](s)
		}
	}
}
