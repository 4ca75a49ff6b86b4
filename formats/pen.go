package formats

import (
	"errors"
	"fmt"
	"math"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Pen is how a CAD program draws a line. CAM programs choose their operations by it. The zero value says nothing.
type Pen struct {
	ColorNumber int    // 1 to 255, in AutoCAD's palette, where several numbers have the same colour
	LineType    string // empty for a solid line
	Weight      Weight
}

// Weight is a line's width on paper, whatever the drawing's unit and scale.
type Weight struct {
	Millimetres float64 // 0 is the thinnest line that the device draws
	Given       bool
}

// LineType is a named pattern of dashes.
type LineType struct {
	Name, Description string
	Pattern           []float64 // a dash's length, a gap's as a negative one, and 0 for a dot
}

func (p Pen) validate() error {
	if p.ColorNumber < 0 || p.ColorNumber > math.MaxUint8 {
		return fmt.Errorf("the colour number %d is not from 1 to 255", p.ColorNumber)
	}
	if !(p.Weight.Millimetres >= 0 && p.Weight.Millimetres <= geom.MaxCoordinate) {
		return errors.New("the line weight is negative, NaN or infinite")
	}
	return nil
}

func (d *Drawing) validatePens() error {
	if m := d.Measurement; m != "" && m != Metric && m != Imperial {
		return fmt.Errorf("the measurement %q is neither %s nor %s", m, Metric, Imperial)
	}
	if !(d.LineTypeScale >= 0 && d.LineTypeScale <= geom.MaxCoordinate) {
		return errors.New("the scale of line types is negative, NaN or infinite")
	}
	for i, t := range d.LineTypes {
		for _, length := range t.Pattern {
			if !(math.Abs(length) <= geom.MaxCoordinate) {
				return fmt.Errorf("lineTypes[%d]: a length is NaN or infinite", i)
			}
		}
	}
	for i, l := range d.Layers {
		if err := l.Pen.validate(); err != nil {
			return fmt.Errorf("layers[%d]: %w", i, err)
		}
	}
	return nil
}
