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
)

func main() {
	js.Global().Set("runJob", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		go func() {
			if err := run(arguments[0].String(), bytesOf(arguments[1]), bytesOf(arguments[2])); err != nil {
				js.Global().Call("jobFailed", err.Error())
			}
		}()
		return nil
	}))
	select {}
}

func run(request string, file, output []byte) error {
	job := page.Job{File: file, Output: output}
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
		// WebAssembly and typed arrays lay out a float64 alike.
		layers = append(layers, bufferOf(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(l.Data))), 8*len(l.Data))))
	}
	js.Global().Call("jobDone", string(text), bufferOf(answer.Output), layers)
	return nil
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
