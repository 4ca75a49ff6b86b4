package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Go's linker leaves runs of zeros out of a module's memory, which takes up to 100,000 data segments. Their headers
// compress far worse than the zeros would: one segment makes the page a quarter of a megabyte smaller.

// These are from the binary format of WebAssembly.
const (
	headerSize  = 8
	dataSection = 11
	i32Const    = 0x41
	endOfCode   = 0x0b
)

var errLayout = errors.New("the WebAssembly module is not laid out as expected")

// cursor reads a module. After a fault it has nothing left.
type cursor struct {
	rest      []byte
	hasFailed bool
}

func (c *cursor) take(count int) []byte {
	if count > len(c.rest) {
		c.rest, c.hasFailed = nil, true
		return nil
	}
	taken := c.rest[:count]
	c.rest = c.rest[count:]
	return taken
}

// number reads LEB128, in which a signed number that is not negative reads the same as an unsigned one.
func (c *cursor) number() int {
	value, size := binary.Uvarint(c.rest)
	if size <= 0 {
		c.rest, c.hasFailed = nil, true
		return 0
	}
	c.take(size)
	return int(value)
}

func (c *cursor) expect(values ...byte) {
	if !slices.Equal(c.take(len(values)), values) {
		c.rest, c.hasFailed = nil, true
	}
}

// withOneSegment returns a module that fills its memory in the same way, from a single data segment.
func withOneSegment(module []byte) ([]byte, error) {
	c := cursor{rest: module}
	result := slices.Clone(c.take(headerSize))
	for len(c.rest) > 0 {
		id := c.take(1)[0]
		content := c.take(c.number())
		if id == dataSection {
			memory, err := memoryOf(content)
			if err != nil {
				return nil, err
			}
			const count, memoryIndex, address = 1, 0, 0
			content = appendSized([]byte{count, memoryIndex, i32Const, address, endOfCode}, memory)
		}
		result = appendSized(append(result, id), content)
	}
	if c.hasFailed {
		return nil, errLayout
	}
	return result, nil
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}

// memoryOf returns the memory that a data section makes.
func memoryOf(section []byte) (memory []byte, err error) {
	c := cursor{rest: section}
	for count := c.number(); count > 0 && !c.hasFailed; count-- {
		c.expect(0, i32Const)
		address := c.number()
		c.expect(endOfCode)
		data := c.take(c.number())
		if missing := address + len(data) - len(memory); missing > 0 {
			memory = append(memory, make([]byte, missing)...)
		}
		copy(memory[address:], data)
	}
	if c.hasFailed || len(c.rest) > 0 {
		return nil, errLayout
	}
	return memory, nil
}
