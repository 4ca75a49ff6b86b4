package style

import (
	"bytes"
	"strings"
)

// PaintOrder is the letters f, s and m, for the fill, the stroke and the markers, in the order in which they are
// painted.
type PaintOrder string

const usualOrder PaintOrder = "fsm"

// paintOrderOf reads a list of valid keywords. One that names a part twice gives the usual order.
func paintOrderOf(value []byte) PaintOrder {
	var order []byte
	for _, word := range bytes.Fields(value) {
		if word[0] == 'n' || bytes.IndexByte(order, word[0]) >= 0 {
			return usualOrder
		}
		order = append(order, word[0])
	}
	for _, part := range []byte(usualOrder) {
		if bytes.IndexByte(order, part) < 0 {
			order = append(order, part)
		}
	}
	return PaintOrder(order)
}

// HasStrokeFirst reports whether the stroke is painted under the fill.
func (o PaintOrder) HasStrokeFirst() bool {
	return strings.IndexByte(string(o), 's') < strings.IndexByte(string(o), 'f')
}
