//go:build js

// Worker is the library as WebAssembly. It gives its global scope the function runJob, which calls jobProgressed
// and then jobDone or jobFailed. plugins/browser/page/worker.js has the other side.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"
	"unsafe"

	"github.com/mdspline/mdspline/cmd/internal/page"
	"github.com/mdspline/mdspline/formats"
)

func main() {
	js.Global().Set("runJob", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		go func() {
			if err := run(arguments[0].String(), bytesOf(arguments[1]), bytesOf(arguments[2]), fontsOf(arguments[3])); err != nil {
				js.Global().Call("jobFailed", err.Error())
			}
		}()
		return nil
	}))
	select {}
}

func run(request string, file, output []byte, fonts []formats.FontFile) error {
	job := page.Job{File: file, Output: output, Reading: page.Reading{Fonts: fonts}}
	if err := json.Unmarshal([]byte(request), &job); err != nil {
		return err
	}
	const step = 0.01 // that a bar can show
	shown := 0.0
	answer, err := page.Do(context.Background(), job, func(done float64) {
		if done >= shown+step {
			shown = done
			js.Global().Call("jobProgressed", done)
		}
	})
	if err != nil {
		return err
	}
	text, err := json.Marshal(answer)
	if err != nil {
		return err
	}
	var layers []any
	for _, l := range answer.Layers {
		layers = append(layers, numbersOf(l.Data))
	}
	var picture []float64
	if answer.Picture != nil {
		picture = answer.Picture.Data
	}
	js.Global().Call("jobDone", string(text), bufferOf(answer.Output), layers, numbersOf(picture))
	return nil
}

func fontsOf(list js.Value) (fonts []formats.FontFile) {
	for i := range list.Length() {
		font := list.Index(i)
		fonts = append(fonts, formats.FontFile{Name: font.Get("name").String(), Data: bytesOf(font.Get("data"))})
	}
	return fonts
}

// numbersOf returns a buffer for a Float64Array, which lays out its numbers as WebAssembly does.
func numbersOf(data []float64) js.Value {
	return bufferOf(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(data))), 8*len(data)))
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func bufferOf(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array.Get("buffer")
}
