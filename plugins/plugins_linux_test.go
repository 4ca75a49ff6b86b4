package plugins_test

import (
	"context"
	"fmt"
	"io"
	"math"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc"

	"github.com/mdspline/mdspline/formats"
	"github.com/mdspline/mdspline/formats/dxf"
	"github.com/mdspline/mdspline/formats/mdjson"
	"github.com/mdspline/mdspline/formats/svg"
	"github.com/mdspline/mdspline/internal/testing/sample"
	"github.com/mdspline/mdspline/internal/testing/testkit"
	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/plugins"
)

// TestMain makes the test binary a plugin when it is started under a plugin's name.
func TestMain(m *testing.M) {
	name, isPlugin := strings.CutPrefix(filepath.Base(os.Args[0]), "mdspline-plugin-")
	if !isPlugin {
		testkit.Main(m)
	}
	mark("started")
	format := formats.Format{Name: name, Extensions: []string{"." + name}, Reader: faulty(name), Writer: faulty(name)}
	switch name {
	case "echo":
		format.Reader, format.Writer = mdjson.Format().Reader, mdjson.Format().Writer
	case "svg2":
		format = renamed(svg.Format(), name)
	case "dxf2":
		format = renamed(dxf.Format(), name)
	case "future":
		fmt.Println("1|2|unix|" + os.Getenv("PLUGIN_UNIX_SOCKET_DIR") + "/socket|grpc")
		time.Sleep(time.Minute)
	case "public":
		fmt.Println("1|1|unix|" + os.Getenv("MARKS") + "/socket|grpc")
		time.Sleep(time.Minute)
	case "port":
		fmt.Println("1|1|tcp|" + listenWithoutTLS() + "|grpc")
		time.Sleep(time.Minute)
	case "mute":
		time.Sleep(time.Minute)
	case "stillborn":
		fmt.Fprintln(os.Stderr, "a library is missing")
		os.Exit(3)
	}
	plugins.Serve(format)
}

func listenWithoutTLS() (address string) {
	listener := sample.Must(net.Listen("tcp", "127.0.0.1:0"))
	go func() { _ = grpc.NewServer().Serve(listener) }()
	return listener.Addr().String()
}

func mark(name string) { _ = os.WriteFile(filepath.Join(os.Getenv("MARKS"), name), nil, 0o666) }

type faulty string

func (f faulty) misbehave() {
	if f == "crash" {
		panic("on purpose")
	}
	if f == "hang" {
		_ = exec.Command("sleep", "60").Start()
		mark("hanging")
		time.Sleep(time.Minute)
	}
}

func (f faulty) Read(context.Context, io.Reader, formats.ReadOptions) (*formats.Drawing, error) {
	f.misbehave()
	return &formats.Drawing{Shapes: []formats.Shape{{Curves: []md.Curve{{Degrees: []int{1}, Points: []geom.Point{{}, {X: math.NaN()}}}}}}}, nil
}

func (f faulty) Capabilities(map[string]string) (formats.Capabilities, error) {
	if f == "muddled" {
		return formats.Capabilities{Cost: func(md.Curve) float64 { panic("on purpose") }}, nil
	}
	return formats.Capabilities{}, nil
}

func (f faulty) Write(_ context.Context, w io.Writer, _ *formats.Drawing, _ formats.WriteOptions) (float64, error) {
	_, err := w.Write(make([]byte, 3<<20))
	f.misbehave()
	return 0, err
}

// bench is a folder of plugins, with a working folder and a temporary one of its own.
type bench struct {
	*testing.T
	plugins, work, temporary, marks string
}

func newBench(t *testing.T, names ...string) bench {
	b := bench{t, t.TempDir(), t.TempDir(), sample.Must(os.MkdirTemp("", "t")), t.TempDir()}
	t.Cleanup(func() { _ = os.RemoveAll(b.temporary) })
	for _, name := range names {
		sample.Must(0, os.Symlink(sample.Must(os.Executable()), filepath.Join(b.plugins, "mdspline-plugin-"+name)))
	}
	return b
}

func (b bench) environment() []string {
	return []string{"MDSPLINE_PLUGIN_PATH=" + b.plugins, "TMPDIR=" + b.temporary, "MARKS=" + b.marks}
}

func (b bench) eventually(what string, holds func() bool) {
	b.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			b.Fatal("never happened: " + what)
		}
	}
}

func (b bench) marked(name string) bool {
	return sample.ErrorOf(os.Stat(filepath.Join(b.marks, name))) == nil
}

func (b bench) nothingIsLeft() {
	b.Helper()
	b.eventually("no process, socket or output", func() bool {
		for _, path := range sample.Must(filepath.Glob("/proc/[0-9]*/environ")) {
			if environment, _ := os.ReadFile(path); strings.Contains(string(environment), "MARKS="+b.marks) {
				return false
			}
		}
		return len(sample.Must(os.ReadDir(b.temporary)))+len(sample.Must(os.ReadDir(b.work))) == 0
	})
}

func TestFaults(t *testing.T) {
	for name, want := range map[string]string{
		"crash": `crashed (exit status 2); it said "panic: on purpose"`, "hang": "made no progress for 1s", "mute": "made no progress for 1s",
		"future": "speaks another version", "public": "listens where other users", "stillborn": `crashed (exit status 3); it said "a library is missing"`,
		"invalid": "returned an invalid drawing: shapes[0].curves[0]: point 1 is NaN",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			b, timeout := newBench(t, name), "--plugin-timeout=1m"
			if strings.Contains(want, "progress") {
				timeout = "--plugin-timeout=1s"
			}
			runs := [][]string{{"convert", timeout, testkit.Data("plate.dxf"), "out.svg", "--from", name}, {"convert", timeout, testkit.Data("plate.dxf"), "out." + name}}
			if name == "invalid" {
				runs = runs[:1]
			}
			for _, arguments := range runs {
				r := testkit.Run(t, b.work, b.environment(), testkit.Binary, arguments...)
				if r.Status != 1 || !strings.Contains(r.Stderr, "mdspline-plugin-"+name+" "+want) {
					t.Errorf("%q: status %d: %s", arguments, r.Status, r.Stderr)
				}
				b.nothingIsLeft()
			}
		})
	}
}

func TestMutualTLS(t *testing.T) {
	b := newBench(t, "echo", "port")
	info := func(format, setting string) testkit.Result {
		environment := append(b.environment(), "MDSPLINE_PLUGIN_TLS="+setting)
		return testkit.Run(t, b.work, environment, testkit.Binary, "info", testkit.Data("v1/pens.mdspline"), "--from", format)
	}
	if r := info("echo", "1"); r.Status != 0 {
		t.Errorf("a plugin in Go: %s", r.Stderr)
	}
	for setting, want := range map[string]string{"0": "listens where other users", "1": "TLS handshake"} {
		if r := info("port", setting); r.Status != 1 || !strings.Contains(r.Stderr, want) {
			t.Errorf("a port without TLS: status %d: %s", r.Status, r.Stderr)
		}
	}
	b.nothingIsLeft()
}

func TestHostInterruptedOrKilled(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		b := newBench(t, "hang")
		host := exec.CommandContext(t.Context(), testkit.Binary, "convert", testkit.Data("plate.dxf"), "out.svg", "--from", "hang")
		host.Dir, host.Env = b.work, append(os.Environ(), b.environment()...)
		sample.Must(0, host.Start())
		b.eventually("the plugin hangs", func() bool { return b.marked("hanging") })
		sockets := sample.Must(filepath.Glob(b.temporary + "/*/*"))
		if len(sockets) != 1 || sample.Must(os.Stat(filepath.Dir(sockets[0]))).Mode().Perm() != 0o700 {
			t.Errorf("the socket is not private: %v", sockets)
		}
		sample.Must(0, host.Process.Signal(signal))
		if host.Wait() == nil {
			t.Error("the host reported success")
		}
		b.nothingIsLeft()
	}
}

func TestPluginsStartOnlyWhenNeededAndOnlyFromTheirFolders(t *testing.T) {
	b := newBench(t, "echo")
	if testkit.Succeed(t, b.work, b.environment(), testkit.Binary, "convert", testkit.Data("plate.dxf"), "out.svg"); b.marked("started") {
		t.Error("DXF to SVG started a plugin")
	}
	input := testkit.Write(t, b.plugins, "in.dxf", testkit.Read(t, testkit.Data("plate.dxf")))
	r := testkit.Run(t, b.plugins, append(b.environment(), "MDSPLINE_PLUGIN_PATH=:."), testkit.Binary, "convert", input, "out.echo")
	if b.marked("started") || !strings.Contains(r.Stderr, "MDSPLINE_PLUGIN_PATH") {
		t.Errorf("a plugin in the current folder: %s", r.Stderr)
	}
	configuration := t.TempDir()
	sample.Must(0, os.Mkdir(configuration+"/mdspline", 0o777))
	sample.Must(0, os.Symlink(b.plugins, configuration+"/mdspline/plugins"))
	testkit.Succeed(t, b.work, append(b.environment(), "MDSPLINE_PLUGIN_PATH=", "XDG_CONFIG_HOME="+configuration), testkit.Binary, "convert", input, "out.echo")
	if _, advice, _ := new(plugins.Host).Find(t.Context(), ".ttf"); !strings.Contains(advice, "mdspline-plugin-font: run 'go install ./cmd/...'") {
		t.Error(advice)
	}
	if _, advice, _ := new(plugins.Host).Find(t.Context(), ".stp"); !strings.Contains(advice, "mdspline-plugin-step: run 'go install ./cmd/...'") {
		t.Error(advice)
	}
}

func TestAnUnknownExtensionNamesWhatIsInstalled(t *testing.T) {
	r := testkit.Run(t, t.TempDir(), nil, testkit.Binary, "convert", testkit.Data("plate.dxf"), "out.dwg")
	if !strings.Contains(r.Stderr, "that are installed are font, image, ") || strings.Contains(r.Stderr, "plugin-dwg") {
		t.Error(r.Stderr)
	}
	folder := t.TempDir()
	r = testkit.Run(t, folder, nil, testkit.Binary, "convert", testkit.Write(t, folder, "logo.eps", "%!PS-Adobe-3.0 EPSF-3.0\n"), "out.dxf")
	if !strings.Contains(r.Stderr, "save the file as a PDF") {
		t.Error(r.Stderr)
	}
}

func TestPensPassWhole(t *testing.T) {
	b, stored := newBench(t, "echo"), testkit.Read(t, testkit.Data("v1/pens.mdspline"))
	testkit.Succeed(t, b.work, b.environment(), testkit.Binary, "convert", testkit.Data("v1/pens.mdspline"), "out.echo")
	back := testkit.Succeed(t, b.work, b.environment(), testkit.Binary, "convert", "out.echo", "-", "--to", "mdspline").Stdout
	if back != stored {
		t.Error(back)
	}
}

// With 24 bytes to a point, the long curve alone is 200 MB on the wire.
func TestLargeDrawingPassesWhole(t *testing.T) {
	b, points := newBench(t, "echo"), 8_400_000
	if t.Setenv("MARKS", b.marks); testing.Short() {
		points = 300_000
	}
	d := sample.Must(mdjson.Format().Reader.Read(t.Context(), strings.NewReader(testkit.Read(t, testkit.Data("v1/sample.mdspline"))), formats.ReadOptions{}))
	long := md.Curve{Closed: true, Degrees: make([]int, points/20), Points: make([]geom.Point, points)}
	for i := range long.Points {
		long.Degrees[i/20], long.Points[i] = 20, geom.Pt(float64(i), float64(i%7))
	}
	for d.Shapes[1].Curves = append(d.Shapes[1].Curves, long); len(d.Shapes) < 10000; {
		d.Shapes = append(d.Shapes, d.Shapes[0])
	}
	format, _, err := (&plugins.Host{Folders: []string{b.plugins}}).Find(t.Context(), "echo")
	sample.Must(0, err)
	var file strings.Builder
	sample.Must(format.Writer.Write(t.Context(), &file, d, formats.WriteOptions{}))
	back := sample.Must(format.Reader.Read(t.Context(), strings.NewReader(file.String()), formats.ReadOptions{}))
	if !reflect.DeepEqual(back, d) {
		t.Error("the drawing changed on the way")
	}
}
