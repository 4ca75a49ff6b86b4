package plugins

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/mdspline/mdspline/formats"
)

// DefaultTimeout is how long a plugin may go without making progress.
const DefaultTimeout = 2 * time.Minute

// Host is a formats.Source of the plugins in some folders. It starts a plugin only when it is
// needed, and ends the process when a call is over or no question has come for a moment, so there is nothing to close.
type Host struct {
	Folders []string      // of two plugins with one name, the earlier folder's wins
	Timeout time.Duration // 0 for DefaultTimeout

	mutex   sync.Mutex
	remotes []*remote
	listed  bool
}

// DefaultFolders returns those on MDSPLINE_PLUGIN_PATH, the user's mdspline/plugins configuration folder, that of the
// running program, and that of a symbolic link which it was started by. Relative entries are left out: whatever lies in
// the current folder must never be run by surprise.
func DefaultFolders() []string {
	folders := filepath.SplitList(os.Getenv("MDSPLINE_PLUGIN_PATH"))
	if config, err := os.UserConfigDir(); err == nil {
		folders = append(folders, filepath.Join(config, "mdspline", "plugins"))
	}
	folders = append(folders, ownFolders()...)
	return slices.DeleteFunc(folders, func(folder string) bool { return !filepath.IsAbs(folder) })
}

// ownFolders returns the folder of the running program, and then that of the link to it, if it was started by one.
func ownFolders() []string {
	self, err := os.Executable()
	if err == nil {
		self, err = filepath.EvalSymlinks(self) // Only Linux has followed the links already.
	}
	if err != nil {
		return nil
	}
	folders := []string{filepath.Dir(self)}
	// A caller may put anything in the first argument, so it counts only if it leads to this program.
	link, err := exec.LookPath(os.Args[0])
	if err != nil {
		return folders
	}
	if target, err := filepath.EvalSymlinks(link); err == nil && target == self && link != self {
		folders = append(folders, filepath.Dir(link))
	}
	return folders
}

func (h *Host) list() []*remote {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for i := 0; !h.listed && i < len(h.Folders); i++ {
		entries, _ := os.ReadDir(h.Folders[i]) // most of the folders need not exist
		for _, entry := range entries {
			path := filepath.Join(h.Folders[i], entry.Name())
			name, ok := strings.CutPrefix(strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name())), prefix)
			if ok && isExecutable(path) && !slices.ContainsFunc(h.remotes, func(r *remote) bool { return r.name == name }) {
				r := &remote{host: h, name: name, path: path}
				r.line.remote = r
				h.remotes = append(h.remotes, r)
			}
		}
	}
	h.listed = true
	return h.remotes
}

func isExecutable(path string) bool {
	info, err := os.Stat(path)
	if runtime.GOOS == "windows" {
		return err == nil && slices.Contains([]string{".exe", ".cmd", ".bat"}, strings.ToLower(filepath.Ext(path)))
	}
	return err == nil && info.Mode().IsRegular() && info.Mode()&0o111 != 0
}

// shipped names the plugins that come with mdspline, by format and extension.
var shipped = map[string]string{
	"stl": "stl", "step": "step", "stp": "step",
	"font": "font", "ttf": "font", "otf": "font", "ttc": "font",
	"pdf": "pdf", "ai": "pdf",
	"image": "image", "png": "image", "jpg": "image", "jpeg": "image", "gif": "image", "bmp": "image", "tif": "image", "tiff": "image", "webp": "image",
}

const fromPostScript = "PostScript is not read: save the file as a PDF, or convert it with 'ps2pdf -dEPSCrop'. "

// detours says what to do with some kinds of file that people bring, and that no plugin of ours reads.
var detours = map[string]string{"eps": fromPostScript, "ps": fromPostScript}

// Find implements formats.Source. It asks the plugin that is named like key before any other.
func (h *Host) Find(ctx context.Context, key string) (format *formats.Format, advice string, err error) {
	likely, ours := shipped[strings.TrimPrefix(key, ".")]
	if !ours {
		likely = strings.TrimPrefix(key, ".")
	}
	for _, named := range [2]bool{true, false} {
		for _, r := range h.list() {
			if (r.name == likely) != named {
				continue
			}
			switch format, err := r.format(ctx); {
			case err == nil && format.Matches(key):
				return format, "", nil
			case err != nil && (named || ctx.Err() != nil):
				return nil, "", err
			case err != nil:
				advice += fmt.Sprintf("One plugin could not be asked: %v. ", err)
			}
		}
	}
	if ours {
		return nil, advice + fmt.Sprintf("It needs the plugin %s%s: run 'go install ./cmd/...' in mdspline's source, or copy the plugin from the release archive to beside mdspline.", prefix, likely), nil
	}
	return nil, advice + detours[likely] + h.installed(), nil
}

// installed names the plugins that there are.
func (h *Host) installed() string {
	var names []string
	for _, r := range h.list() {
		names = append(names, r.name)
	}
	if names == nil {
		return "No plugin is installed; they are looked for beside mdspline, and in the folders on MDSPLINE_PLUGIN_PATH."
	}
	slices.Sort(names)
	return "The plugins that are installed are " + strings.Join(names, ", ") +
		"; 'mdspline formats' lists their extensions. Others go beside mdspline, or in a folder on MDSPLINE_PLUGIN_PATH."
}

// All implements formats.Source.
func (h *Host) All(ctx context.Context) (all []formats.Format, problems []error) {
	for _, r := range h.list() {
		if format, err := r.format(ctx); err != nil {
			problems = append(problems, err)
		} else {
			all = append(all, *format)
		}
	}
	return all, problems
}
