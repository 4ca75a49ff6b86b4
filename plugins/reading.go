package plugins

import (
	"slices"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/plugins/internal/protocol"
)

// packReadOptions returns the requests that go before a file: the options, and then the fonts in chunks.
func packReadOptions(o formats.ReadOptions) []*protocol.ReadRequest {
	first := &protocol.ReadRequest{
		Options: o.Options, Hatches: o.Hatches, Hidden: o.Hidden, Layout: valid(o.Layout), Dpi: o.DPI, OwnDpi: o.OwnDPI,
		Clips: o.Clips, StrokeOutlines: o.StrokeOutlines, Text: o.Text, Annotations: o.Annotations, Fills: o.Fills,
		NoSystemFonts: o.Fonts.NoSystem,
	}
	for _, path := range o.Fonts.Paths {
		first.FontPaths = append(first.FontPaths, []byte(path)) // A path need not be UTF-8.
	}
	requests := []*protocol.ReadRequest{first}
	for _, font := range o.Fonts.Files {
		first.FontFiles = append(first.FontFiles, &protocol.FontFile{Name: valid(font.Name), Size: uint64(len(font.Data))})
		for chunk := range slices.Chunk(font.Data, chunkBytes) {
			requests = append(requests, &protocol.ReadRequest{FontData: chunk})
		}
	}
	return requests
}

// unpackReadOptions undoes packReadOptions. It takes the requests after the first from receive.
func unpackReadOptions(first *protocol.ReadRequest, receive func() (*protocol.ReadRequest, error)) (formats.ReadOptions, error) {
	o := formats.ReadOptions{
		Options: first.GetOptions(), Hatches: first.GetHatches(), Hidden: first.GetHidden(), Layout: first.GetLayout(),
		DPI: first.GetDpi(), OwnDPI: first.GetOwnDpi(), Clips: first.GetClips(), StrokeOutlines: first.GetStrokeOutlines(),
		Text: first.GetText(), Annotations: first.GetAnnotations(), Fills: first.GetFills(),
		Fonts: formats.Fonts{NoSystem: first.GetNoSystemFonts()},
	}
	for _, path := range first.GetFontPaths() {
		o.Fonts.Paths = append(o.Fonts.Paths, string(path))
	}
	var received []byte
	for _, font := range first.GetFontFiles() {
		for uint64(len(received)) < font.GetSize() {
			request, err := receive()
			if err != nil {
				return o, err
			}
			received = append(received, request.GetFontData()...)
		}
		o.Fonts.Files = append(o.Fonts.Files, formats.FontFile{Name: font.GetName(), Data: slices.Clip(received[:font.GetSize()])})
		received = received[font.GetSize():]
	}
	return o, nil
}
