package colour

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// function maps some numbers to others, such as a tint to the components of a colour.
type function func(in []float64) []float64

// The types of function.
const (
	sampled     = 0
	exponential = 2
	stitching   = 3
	calculator  = 4
)

// functionParser counts the parts of a function, since they may share each other and so multiply.
type functionParser struct{ parts int }

const mostParts = 1 << 14

func (p *functionParser) parse(v object.Value, depth int) (_ function, err error) {
	p.parts++
	if p.parts > mostParts || depth > formats.MaxNesting {
		return nil, errors.New("a function has too many parts, or leads back to itself")
	}
	domain := v.Get("Domain").Numbers()
	limits := v.Get("Range").Numbers()
	if len(domain) < 2 || len(domain) > 2*mostComponents || len(limits) > 2*mostComponents {
		return nil, errors.New("a function is missing, or has a wrong domain or range")
	}
	var f function
	switch kind := v.Get("FunctionType").Int(); kind {
	case sampled:
		f, err = parseSamples(v, domain, limits)
	case exponential:
		f, err = parseExponential(v)
	case stitching:
		f, err = p.parseStitches(v, domain, depth)
	case calculator:
		f, err = p.parseCalculator(v)
	default:
		err = fmt.Errorf("the type of function %d is unknown", kind)
	}
	if err != nil {
		return nil, err
	}
	return func(in []float64) []float64 {
		own := make([]float64, len(domain)/2)
		copy(own, in)
		return limited(f(limited(own, domain)), limits)
	}, nil
}

// limited clamps each number to a pair of limits, as far as there are any.
func limited(numbers, limits []float64) []float64 {
	for i := range min(len(numbers), len(limits)/2) {
		numbers[i] = clamp(numbers[i], limits[2*i], limits[2*i+1])
	}
	return numbers
}

// rescale maps x from one interval to another. Each is the first two numbers of a list.
func rescale(x float64, from, to []float64) float64 {
	if from[0] == from[1] {
		return to[0]
	}
	return to[0] + (x-from[0])/(from[1]-from[0])*(to[1]-to[0])
}

func numbersOr(v object.Value, missing ...float64) []float64 {
	if numbers := v.Numbers(); len(numbers) >= len(missing) {
		return numbers
	}
	return missing
}

func parseExponential(v object.Value) (function, error) {
	start := numbersOr(v.Get("C0"), 0)
	end := numbersOr(v.Get("C1"), 1)
	if len(start) != len(end) || len(start) > mostComponents {
		return nil, errors.New("a function's ends differ in their count of components")
	}
	exponent := v.Get("N").NumberOr(1)
	return func(in []float64) []float64 {
		out := make([]float64, len(start))
		for i := range out {
			out[i] = start[i] + math.Pow(in[0], exponent)*(end[i]-start[i])
		}
		return out
	}, nil
}

func (p *functionParser) parseStitches(v object.Value, domain []float64, depth int) (function, error) {
	var parts []function
	for _, item := range v.Get("Functions").Items() {
		part, err := p.parse(item, depth+1)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	bounds := slices.Concat(domain[:1], v.Get("Bounds").Numbers(), domain[1:2])
	encode := v.Get("Encode").Numbers()
	if len(bounds) != len(parts)+1 || len(encode) < 2*len(parts) {
		return nil, errors.New("a function's parts and bounds do not match")
	}
	return func(in []float64) []float64 {
		i := sort.Search(len(parts)-1, func(i int) bool { return in[0] < bounds[i+1] })
		return parts[i]([]float64{rescale(in[0], bounds[i:], encode[2*i:])})
	}, nil
}

// parseSamples returns a function that interpolates in a table.
func parseSamples(v object.Value, domain, limits []float64) (function, error) {
	const mostInputs = 8 // A cell of the table has two to this power of corners.
	data, err := v.Data()
	if err != nil {
		return nil, err
	}
	sizes := v.Get("Size").Numbers()
	bits := v.Get("BitsPerSample").Int()
	outputs := len(limits) / 2
	needed := float64(bits * outputs)
	var wholeTable []float64
	for i := range sizes {
		sizes[i] = math.Floor(max(sizes[i], 1))
		needed *= sizes[i]
		wholeTable = append(wholeTable, 0, sizes[i]-1)
	}
	if len(sizes) != len(domain)/2 || len(sizes) > mostInputs || bits > 32 || needed < 1 || needed > 8*float64(len(data)) {
		return nil, errors.New("a function's samples do not match its size")
	}
	encode := numbersOr(v.Get("Encode"), wholeTable...)
	decode := numbersOr(v.Get("Decode"), limits...)
	levels := []float64{0, math.Exp2(float64(bits)) - 1}
	return func(in []float64) []float64 {
		out := make([]float64, outputs)
		for corner := range 1 << len(sizes) {
			weight, index, stride := 1.0, 0.0, 1.0
			for i, size := range sizes {
				cell, share := math.Modf(clamp(rescale(in[i], domain[2*i:], encode[2*i:]), 0, size-1))
				side := float64(corner >> i & 1)
				weight *= 1 - math.Abs(side-share)
				index += stride * min(cell+side, size-1)
				stride *= size
			}
			for k := range out {
				out[k] += weight * rescale(bitsAt(data, (int(index)*outputs+k)*bits, bits), levels, decode[2*k:])
			}
		}
		return out
	}, nil
}

func bitsAt(data []byte, start, count int) (value float64) {
	for i := start; i < start+count; i++ {
		value = 2*value + float64(data[i/8]>>(7-i%8)&1)
	}
	return value
}
