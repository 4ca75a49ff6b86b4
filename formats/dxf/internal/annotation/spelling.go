package annotation

import (
	"math"
	"strconv"
	"strings"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf/internal/bit"
	"github.com/mdspline/mdspline/formats/dxf/internal/group"
)

var lengthFormatNote = formats.Skipped.Note("annotation", "fractions or feet in a DIMENSION that has no picture (its length is a decimal)")

func (d *draughting) spellLength(length float64) string {
	const decimal, desktop = 2, 6 // values of group.DimLengthFormat
	if format := d.numbers.Integer(group.DimLengthFormat, decimal); format != decimal && format != desktop {
		d.c.Note(lengthFormatNote)
	}
	length *= d.numbers.Positive(group.DimLengthFactor, 1)
	if step := d.numbers.Positive(group.DimRounding, 0); step > 0 {
		length = math.Round(length/step) * step
	}
	digits := d.spell(length, d.numbers.Integer(group.DimDecimals, 2))
	before, after, hasPlace := strings.Cut(d.style.Text(group.DimPostfix), "<>")
	if !hasPlace {
		return digits + before
	}
	return before + digits + after
}

func (d *draughting) spell(value float64, decimals int) string {
	const mostDecimals = 8
	digits := strconv.FormatFloat(value, 'f', min(max(decimals, 0), mostDecimals), 64)
	zeros := d.numbers.Integer(group.DimZeros, bit.NoTrailingZeros)
	if zeros&bit.NoTrailingZeros != 0 && strings.Contains(digits, ".") {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	if zeros&bit.NoLeadingZero != 0 && strings.HasPrefix(digits, "0.") {
		digits = digits[1:]
	}
	if d.numbers.Integer(group.DimSeparator, '.') == ',' {
		digits = strings.Replace(digits, ".", ",", 1)
	}
	return digits
}
