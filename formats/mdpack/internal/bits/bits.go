// Package bits is an adaptive binary range coder. One Coder either writes or reads, through the same calls:
// each takes the value to write, which reading ignores, and returns the value that is in the stream.
// So a format's syntax is written once, and its reader cannot drift from its writer.
package bits

import "math/bits"

// Odds is what a context has learnt about its bit. The zero value has learnt nothing.
type Odds struct {
	lean int16 // the chance of a 0, in 65536ths, less a half
	seen uint8
}

// mostSeen is the count of bits after which a context learns no more slowly: by a 64th at each.
const mostSeen = 31

// Coder holds an interval, which each value narrows. The stream is a number inside the last one.
type Coder struct {
	data    []byte
	width   uint32
	reading bool

	low  uint64 // while writing: the interval's start, less what is in data
	code uint32 // while reading: the stream's number, less that start
	at   int    // and the next byte

	// Failed is set once reading has gone past the end, or met what no writer makes. Values are then of no use.
	Failed bool
}

// NewWriter returns a coder that appends to data.
func NewWriter(data []byte) *Coder { return &Coder{data: data, width: 1<<32 - 1} }

// NewReader returns a coder that reads data.
func NewReader(data []byte) *Coder {
	c := &Coder{data: data, width: 1<<32 - 1, reading: true}
	for range 4 {
		c.code = c.code<<8 | c.next()
	}
	return c
}

// Reading reports which way the coder goes.
func (c *Coder) Reading() bool { return c.reading }

// Offset returns how many bytes have been read.
func (c *Coder) Offset() int { return c.at }

// Finish returns all that was written.
func (c *Coder) Finish() []byte {
	for range 4 {
		c.shift()
	}
	return c.data
}

func (c *Coder) next() uint32 {
	if c.at == len(c.data) {
		c.Failed = true
		return 0
	}
	c.at++
	return uint32(c.data[c.at-1])
}

// shift writes the start's top byte, after any carry into those before it.
func (c *Coder) shift() {
	for i := len(c.data) - 1; c.low>>32 > 0; i-- {
		if c.data[i]++; c.data[i] != 0 {
			break
		}
	}
	c.data, c.low = append(c.data, byte(c.low>>24)), c.low&(1<<24-1)<<8
}

func (c *Coder) widen() {
	for ; c.width < 1<<24; c.width <<= 8 {
		if c.reading {
			c.code = c.code<<8 | c.next()
		} else {
			c.shift()
		}
	}
}

// Bit codes one bit in a context. It has no branch on the bit, which a processor could not foresee.
func (c *Coder) Bit(o *Odds, bit bool) bool {
	split := c.width >> 16 * uint32(int32(o.lean)+1<<15)
	if c.reading {
		bit = c.code >= split
	}
	var ones uint32
	if bit {
		ones = 1<<32 - 1
	}
	c.low, c.code, c.width = c.low+uint64(split&ones), c.code-split&ones, split+(c.width-2*split)&ones
	const farthest = 1<<15 - 64 // so that neither chance comes to 0
	target := farthest - int32(2*farthest&ones)
	o.lean += int16((target - int32(o.lean)) >> (bits.Len8(o.seen+1) & 7))
	o.seen = min(o.seen+1, mostSeen)
	if c.width < 1<<24 {
		c.widen()
	}
	return bit
}

// Plain codes the low count bits of a value, each as likely 0 as 1.
func (c *Coder) Plain(count int, value uint64) (coded uint64) {
	for count > 0 {
		n := min(count, 16)
		count -= n
		c.width >>= n
		part := uint32(value>>count) & (1<<n - 1)
		if c.reading {
			part = c.code / c.width
			c.Failed = c.Failed || part>>n > 0
		}
		c.low, c.code, coded = c.low+uint64(part*c.width), c.code-part*c.width, coded<<n|uint64(part)
		c.widen()
	}
	return coded
}

// Count is the context of a whole number.
type Count struct{ longer, high [16]Odds }

// MostBits is the length of the largest number, which a float64 still holds exactly.
const MostBits = 52

// Count codes a number from 0 up: the length of one more than it in unary, and then its bits.
func (c *Coder) Count(o *Count, value int) int {
	n, length := uint64(value)+1, 0
	for c.Bit(&o.longer[min(length, 15)], length < bits.Len64(n)-1) {
		if length++; length > MostBits {
			c.Failed = true
			return 0
		}
	}
	if length == 0 {
		return 0
	}
	top := uint64(2)
	if c.Bit(&o.high[min(length, 15)], n>>(length-1)&1 == 1) {
		top++
	}
	return int(min(top<<(length-1)+c.Plain(length-1, n)-1, 1<<(bits.UintSize-2)))
}

// Signed is the context of a whole number of either sign.
type Signed struct {
	positive     Odds
	above, below Count
}

// Signed codes one.
func (c *Coder) Signed(o *Signed, value int) int {
	if c.Bit(&o.positive, value > 0) {
		return 1 + c.Count(&o.above, value-1)
	}
	return -c.Count(&o.below, -value)
}
