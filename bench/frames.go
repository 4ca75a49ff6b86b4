package main

import (
	"encoding/base64"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"regexp"

	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
)

// Each page has its file in memory, starts a clock, draws every icon at 32 px, and reads the canvas back so that nothing is left to do.
const (
	framePage = `<!DOCTYPE html><title></title><canvas width="800" height="640"></canvas><script>
const bytes = Uint8Array.from(atob("%s"), c => c.charCodeAt(0)), context = document.querySelector("canvas").getContext("2d");
const cell = i => ({ x: i %% 25 * 32, y: Math.floor(i / 25) * 32, width: 32, height: 32 });
let start = performance.now(), parsed;
function finish() {
  const pixels = context.getImageData(0, 0, 800, 640).data, end = performance.now();
  if (pixels.some(value => value > 0)) document.title = (parsed - start) + " " + (end - start);
}
</script>%s`
	packScript = `<script type="module">import { draw, readPack } from "data:text/javascript;base64,%s";
const drawings = readPack(bytes);
parsed = performance.now();
[...drawings.values()].forEach((drawing, i) => draw(context, drawing, cell(i)));
finish();
</script>`
	spriteScript = `<script>
const sprite = new TextDecoder().decode(bytes), image = new Image();
const uses = [...sprite.matchAll(/<symbol id="([^"]*)"/g)].map(([, id], i) =>
  '<use href="#' + id + '" x="' + cell(i).x + '" y="' + cell(i).y + '" width="32" height="32"/>');
const sheet = new Blob([sprite.replace("<svg", '<svg width="800" height="640"').slice(0, -6), ...uses, "</svg>"], { type: "image/svg+xml" });
image.onload = () => { parsed = performance.now(); context.drawImage(image, 0, 0); finish(); };
start = performance.now();
image.src = URL.createObjectURL(sheet);
document.body.append(image);
</script>`
)

var frameTimes = regexp.MustCompile(`<title>([\d. ]+)</title>`)

// firstFrames times the packs and the sprites that were made last.
func (b *bench) firstFrames() {
	sample.Must(0, os.CopyFS(b.path("reader"), os.DirFS(filepath.Join(testkit.Root(), "plugins", "browser", "reader"))))
	b.run("npm", "run", "--prefix", "reader", "prepack")
	inBase64 := func(name string) string {
		return base64.StdEncoding.EncodeToString(sample.Must(os.ReadFile(b.path(name))))
	}
	script := fmt.Sprintf(packScript, inBase64("reader/dist/mdspline.js"))
	heading("Set", "Pack read, ms", "And drawn", "Sprite loaded, ms", "And drawn")
	for _, set := range iconSets {
		name := filepath.Base(set.name)
		ours := b.quickestFrame(fmt.Sprintf(framePage, inBase64(name+".mdpack"), script))
		theirs := b.quickestFrame(fmt.Sprintf(framePage, inBase64(name+".svg"), spriteScript))
		row("%s | %.0f | %.0f | %.0f | %.0f", name, ours[0], ours[1], theirs[0], theirs[1])
	}
}

// quickestFrame opens a page in a few new browsers, and returns the two times of the one that was done first.
func (b *bench) quickestFrame(page string) []float64 {
	sample.Must(0, os.WriteFile(b.path("frame.html"), []byte(page), 0o666))
	best := []float64{0, math.Inf(1)}
	for range 3 {
		arguments := append(testkit.Chromium(sample.Must(os.MkdirTemp(b.folder, "profile"))), "file://"+b.path("frame.html"))
		match := frameTimes.FindStringSubmatch(b.run(append([]string{"chromium"}, arguments...)...).output)
		if match == nil {
			log.Panic("the page drew nothing")
		}
		if times := numbers(match[1]); times[1] < best[1] {
			best = times
		}
	}
	return best
}
