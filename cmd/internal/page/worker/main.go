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
			job := page.Job{File: bytesOf(arguments[1]), Fonts: fontsOf(arguments[2])}
			for i := range arguments[3].Length() {
				job.Pieces[i] = numbersOf(arguments[3].Index(i))
			}
			if err := run(arguments[0].String(), job); err != nil {
				js.Global().Call("jobFailed", err.Error())
			}
		}()
		return nil
	}))
	select {}
}

// run does a job that has its files, and gets the rest from a request in JSON.
func run(request string, job page.Job) error {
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
		layers = append(layers, bufferOf(asBytes(l.Data)))
	}
	var picture []float64
	if answer.Picture != nil {
		picture = answer.Picture.Data
	}
	js.Global().Call("jobDone", string(text), bufferOf(answer.Output), layers, bufferOf(asBytes(picture)))
	return nil
}

func fontsOf(list js.Value) (fonts []formats.FontFile) {
	for i := range list.Length() {
		font := list.Index(i)
		fonts = append(fonts, formats.FontFile{Name: font.Get("name").String(), Data: bytesOf(font.Get("data"))})
	}
	return fonts
}

const numberSize = 8 // bytes

// asBytes returns the memory of some numbers. A Float64Array lays them out as WebAssembly does.
func asBytes(data []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(data))), numberSize*len(data))
}

// numbersOf reads the bytes of a Float64Array.
func numbersOf(array js.Value) []float64 {
	numbers := make([]float64, array.Length()/numberSize)
	js.CopyBytesToGo(asBytes(numbers), array)
	return numbers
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
