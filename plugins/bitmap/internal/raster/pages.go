package raster

import "encoding/binary"

// laterPagesOf counts the pages or frames that follow the one that Go's decoders read. It decodes none of them.
func laterPagesOf(kind string, data []byte) int {
	switch kind {
	case "png":
		return laterFramesOfPNG(data)
	case "gif":
		return max(framesOfGIF(data)-1, 0)
	case "tiff":
		return laterPagesOfTIFF(data)
	}
	return 0
}

// laterFramesOfPNG counts the frames of an animation that start after the still image, which may be its first.
func laterFramesOfPNG(data []byte) (count int) {
	isAfterStill := false
	for name := range chunksOfPNG(data) {
		if name == "IDAT" {
			isAfterStill = true
		} else if name == "fcTL" && isAfterStill {
			count++
		}
	}
	return count
}

func framesOfGIF(data []byte) (count int) {
	const (
		header, flagsInHeader          = 13, 10
		descriptor, flagsInDescriptor  = 10, 9
		extensionHeader, codeSize      = 2, 1
		startOfExtension, startOfFrame = 0x21, 0x2C
	)
	if len(data) < header {
		return 0
	}
	for at := header + colourTableSize(data[flagsInHeader]); at+descriptor <= len(data); {
		switch data[at] {
		case startOfExtension:
			at += extensionHeader
		case startOfFrame:
			count++
			at += descriptor + colourTableSize(data[at+flagsInDescriptor]) + codeSize
		default:
			return count
		}
		// Both go on in blocks, each led by its length, up to an empty one.
		for at < len(data) && data[at] > 0 {
			at += 1 + int(data[at])
		}
		at++
	}
	return count
}

// colourTableSize returns the bytes of the table that a GIF's flags announce.
func colourTableSize(flags byte) int {
	const isPresent, exponent, bytesPerColour = 0x80, 0x07, 3
	if flags&isPresent == 0 {
		return 0
	}
	return bytesPerColour << (flags&exponent + 1)
}

func laterPagesOfTIFF(data []byte) (count int) {
	order, first := headerOfTIFF(data)
	_, at := directoryOfTIFF(data, order, first)
	isSeen := map[uint64]bool{first: true} // A damaged chain may run in a ring.
	for at != 0 && !isSeen[at] {
		isSeen[at] = true
		var entries []byte
		entries, at = directoryOfTIFF(data, order, at)
		if isPage(entries, order) {
			count++
		}
	}
	return count
}

// isPage reports whether a TIFF's directory is an image of its own, and not another's thumbnail or mask.
func isPage(entries []byte, order binary.ByteOrder) bool {
	const subfileType, thumbnail, mask = 254, 1, 4
	if len(entries) == 0 {
		return false
	}
	// The entries are sorted by tag, and no standard tag is lower than this one.
	return order.Uint16(entries) != subfileType || order.Uint32(entries[8:])&(thumbnail|mask) == 0
}
