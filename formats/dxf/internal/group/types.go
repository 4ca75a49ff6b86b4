package group

// The reference gives the type of a value by the range that its code lies in.

// within reports whether a code is in any of some ranges, each of which is given by its first and its last code.
func within(code int, bounds ...int) bool {
	for i := 0; i < len(bounds); i += 2 {
		if code >= bounds[i] && code <= bounds[i+1] {
			return true
		}
	}
	return false
}

// BinarySize returns the number of bytes that a value takes in a binary file, and whether it is a floating-point
// number. The size is 0 for a string, which ends at a zero byte, and −1 for a chunk that starts with its length.
func BinarySize(code int) (size int, float bool) {
	switch {
	case within(code, 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059):
		return 8, true
	case within(code, 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070):
		return 2, false
	case within(code, 90, 99, 420, 429, 440, 459, 1071, 1071):
		return 4, false
	case within(code, 160, 169):
		return 8, false
	case within(code, 290, 299):
		return 1, false
	case within(code, 310, 319, 1004, 1004):
		return -1, false
	}
	return 0, false
}

// HoldsText reports whether the value of a group is a text, a name or a handle.
func HoldsText(code int) bool {
	return code < 10 || within(code, 100, 109, 300, 369, 390, 399, 410, 419, 430, 439, 470, 481, 999, 1009)
}

// HoldsPointer reports whether the value of a group is the handle of another record.
func HoldsPointer(code int) bool {
	return code >= 320 && code <= 369 || code >= 390 && code <= 399 || code == 480 || code == 481 || code == XHandle
}

// HoldsBasicNumber reports whether a group holds a coordinate, a length, an angle, a count or flags.
// All the numbers that give an outline its shape are in these ranges.
func HoldsBasicNumber(code int) bool {
	return code >= 10 && code < 100 || code >= Extrusion && code <= Extrusion+Z
}
