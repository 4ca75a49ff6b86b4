package raster

import (
	"bytes"
	"encoding/binary"
	"iter"
	"slices"
)

// metadata is what Go's decoders pass over. Where it is damaged it is left out, since the pixels can still be traced.
type metadata struct {
	dpi         [2]float64
	orientation int
}

const (
	metresPerInch      = 0.0254
	centimetresPerInch = 2.54
)

func metadataOf(kind string, data []byte) (m metadata) {
	switch kind {
	case "png":
		m.readPNG(data)
	case "jpeg":
		m.readJPEG(data)
	case "tiff":
		m.readTIFF(data)
	case "bmp":
		m.readBMP(data)
	case "webp":
		m.readWebP(data)
	}
	const least, most = 1.5, 100_000 // Some programs write 1 for none.
	for _, dpi := range m.dpi {
		if !(dpi >= least && dpi <= most) {
			m.dpi = [2]float64{}
		}
	}
	return m
}

// part returns some bytes, or nil if they do not all lie within the data.
func part(data []byte, from, length uint64) []byte {
	if from+length > uint64(len(data)) {
		return nil
	}
	return data[from : from+length]
}

// chunksOfPNG yields the name and the content of each chunk.
func chunksOfPNG(data []byte) iter.Seq2[string, []byte] {
	const signature, header, checksum = 8, 8, 4
	return func(yield func(string, []byte) bool) {
		for at := uint64(signature); part(data, at, header) != nil; {
			length := uint64(binary.BigEndian.Uint32(data[at:]))
			if !yield(string(data[at+4:at+header]), part(data, at+header, length)) {
				return
			}
			at += header + length + checksum
		}
	}
}

func (m *metadata) readPNG(data []byte) {
	const inMetres = 1
	for name, chunk := range chunksOfPNG(data) {
		switch {
		case name == "pHYs" && len(chunk) == 9 && chunk[8] == inMetres:
			m.dpi = [2]float64{wholeDPI(binary.BigEndian.Uint32(chunk)), wholeDPI(binary.BigEndian.Uint32(chunk[4:]))}
		case name == "eXIf":
			m.readTIFF(chunk)
		}
	}
}

// wholeDPI converts pixels to the metre. It undoes their rounding, by which 300 dpi would be 299.9994.
func wholeDPI(perMetre uint32) float64 {
	dpi := float64(perMetre) * metresPerInch
	if whole := float64(int(dpi + 0.5)); whole-dpi < metresPerInch && dpi-whole < metresPerInch {
		return whole
	}
	return dpi
}

func (m *metadata) readJPEG(data []byte) {
	const (
		jfif, exif, startOfScan = 0xE0, 0xE1, 0xDA
		inInches, inCentimetres = 1, 2
	)
	for at := uint64(2); part(data, at, 4) != nil && data[at] == 0xFF && data[at+1] != startOfScan; {
		length := max(uint64(binary.BigEndian.Uint16(data[at+2:])), 2)
		segment := part(data, at+4, length-2)
		if rest, ok := bytes.CutPrefix(segment, []byte("Exif\x00\x00")); ok && data[at+1] == exif {
			m.readTIFF(rest)
		}
		if rest, ok := bytes.CutPrefix(segment, []byte("JFIF\x00")); ok && data[at+1] == jfif && len(rest) >= 7 {
			scale := map[byte]float64{inInches: 1, inCentimetres: centimetresPerInch}[rest[2]]
			m.dpi = [2]float64{scale * float64(binary.BigEndian.Uint16(rest[3:])), scale * float64(binary.BigEndian.Uint16(rest[5:]))}
		}
		at += 2 + length
	}
}

// tiffEntrySize is the bytes of an entry in a directory: its tag, type and count, and from the ninth its value.
const tiffEntrySize = 12

// headerOfTIFF returns the order of the bytes and the place of the first directory, which is 0 if there is none.
func headerOfTIFF(data []byte) (order binary.ByteOrder, first uint64) {
	order = binary.BigEndian
	if len(data) < 8 {
		return order, 0
	}
	if data[0] == 'I' {
		order = binary.LittleEndian
	}
	return order, uint64(order.Uint32(data[4:]))
}

// directoryOfTIFF returns those entries of a directory that lie within the data, and the place of the next directory or 0.
func directoryOfTIFF(data []byte, order binary.ByteOrder, at uint64) (entries []byte, next uint64) {
	if at == 0 || part(data, at, 2) == nil {
		return nil, 0
	}
	length := tiffEntrySize * uint64(order.Uint16(data[at:]))
	if link := part(data, at+2+length, 4); link != nil {
		next = uint64(order.Uint32(link))
	}
	entries = data[at+2:]
	whole := uint64(len(entries) / tiffEntrySize * tiffEntrySize)
	return entries[:min(length, whole)], next
}

// readTIFF reads the first directory of a TIFF file, which EXIF data are too.
func (m *metadata) readTIFF(data []byte) {
	const (
		orientation, xResolution, yResolution, resolutionUnit = 274, 282, 283, 296
		noUnit, inCentimetres                                 = 1, 3
	)
	order, first := headerOfTIFF(data)
	entries, _ := directoryOfTIFF(data, order, first)
	var resolution [2]float64
	scale := 1.0
	for entry := range slices.Chunk(entries, tiffEntrySize) {
		switch tag, value := order.Uint16(entry), entry[8:]; {
		case tag == orientation:
			m.orientation = int(order.Uint16(value))
		case tag == resolutionUnit && order.Uint16(value) == noUnit:
			scale = 0
		case tag == resolutionUnit && order.Uint16(value) == inCentimetres:
			scale = centimetresPerInch
		case tag == xResolution || tag == yResolution:
			if ratio := part(data, uint64(order.Uint32(value)), 8); ratio != nil {
				resolution[tag-xResolution] = float64(order.Uint32(ratio)) / float64(order.Uint32(ratio[4:]))
			}
		}
	}
	if m.dpi[0] == 0 {
		m.dpi = [2]float64{scale * resolution[0], scale * resolution[1]}
	}
}

func (m *metadata) readBMP(data []byte) {
	const pixelsPerMetre = 38
	if both := part(data, pixelsPerMetre, 8); both != nil {
		m.dpi = [2]float64{wholeDPI(binary.LittleEndian.Uint32(both)), wholeDPI(binary.LittleEndian.Uint32(both[4:]))}
	}
}

func (m *metadata) readWebP(data []byte) {
	const signature, header = 12, 8
	for at := uint64(signature); part(data, at, header) != nil; {
		length := uint64(binary.LittleEndian.Uint32(data[at+4:]))
		if string(data[at:at+4]) == "EXIF" {
			m.readTIFF(bytes.TrimPrefix(part(data, at+header, length), []byte("Exif\x00\x00")))
		}
		at += header + length + length%2
	}
}
