package lettering

import (
	"math"
	"slices"
	"unicode"

	"github.com/mdspline/mdspline/kernel/geom"
)

// Frame is how an MTEXT's lines lie.
type Frame struct {
	Width      float64 // at which they wrap; 0 for none
	Attachment int     // 1 to 9: left, centre and right, at the top, the middle and the bottom
	Spacing    float64 // a factor on the usual distance between baselines
	IsExact    bool    // taller characters do not widen that distance
}

// usualPitch is the distance between baselines, in heights of a capital.
const usualPitch = 5.0 / 3

// placedRow is a line of a paragraph.
type placedRow struct {
	*Block
	layout
	start    float64 // of the room that it has
	baseline float64
}

// Paragraphs sets the value of an MTEXT, with its attachment point at the origin. It also returns the box of its lines.
func (s Setter) Paragraphs(text string, style Style, frame Frame) (*Block, geom.Box, error) {
	var rows []placedRow
	for _, p := range parseParagraphs(text, style) {
		own, err := s.rowsOf(p, style.Height, frame.Width)
		if err != nil {
			return nil, geom.Box{}, err
		}
		rows = append(rows, own...)
	}
	width := frame.Width
	baseline := -rows[0].Height
	for k := range rows {
		if k > 0 {
			baseline -= frame.pitch(style.Height, &rows[k-1], &rows[k])
		}
		rows[k].baseline = baseline
		if frame.Width == 0 {
			width = max(width, rows[k].start+rows[k].Width)
		}
	}
	across := float64((frame.Attachment-1)%3) / 2
	corner := geom.Pt(-across*width, -baseline*float64((frame.Attachment-1)/3)/2)
	block := new(Block)
	box := geom.EmptyBox()
	for _, r := range rows {
		share, isOwn := map[rune]float64{'l': 0, 'c': 0.5, 'r': 1}[r.alignment]
		if !isOwn {
			share = across
		}
		at := corner.Add(geom.Pt(r.start+share*(width-r.right*style.Height-r.start-r.Width), r.baseline))
		block.add(r.Block, at)
		box = box.Union(geom.BoxOf(at, at.Add(geom.Pt(r.Width, r.Height))))
	}
	return block, box, nil
}

// pitch returns the distance between the baselines of two rows.
func (f Frame) pitch(height float64, upper, lower *placedRow) float64 {
	if !f.IsExact {
		height = lower.Height
	}
	pitch := f.Spacing * usualPitch * height
	if !f.IsExact && f.Spacing >= 1 {
		pitch = max(pitch, upper.depth+max(lower.rise, lower.Height))
	}
	return pitch
}

// rowsOf wraps a paragraph of a text that has some height.
func (s Setter) rowsOf(p paragraph, height, width float64) (rows []placedRow, err error) {
	const usualTab = 4 // heights
	start := (p.left + p.indent) * height
	nextTab := func(x float64) tab {
		place := (start + x) / height
		next := tab{place: (math.Floor(place/usualTab) + 1) * usualTab}
		if k := slices.IndexFunc(p.tabs, func(t tab) bool { return t.place > place }); k >= 0 {
			next = p.tabs[k]
		}
		next.place = next.place*height - start
		return next
	}
	var advances []float64
	if width > 0 {
		unnoted := s
		unnoted.Notes = nil
		whole, err := unnoted.row(p.characters, nextTab)
		if err != nil {
			return nil, err
		}
		advances = whole.advances
	}
	for from := 0; from < len(p.characters); start = p.left * height {
		to := len(p.characters)
		if width > 0 {
			to = from + fitting(p.characters[from:], advances[from:], width-start-p.right*height)
		}
		row, err := s.row(p.characters[from:to], nextTab)
		if err != nil {
			return nil, err
		}
		rows = append(rows, placedRow{Block: row, layout: p.layout, start: start})
		from = to
	}
	return rows, nil
}

// fitting returns how many characters go on a line of some width. A word is never broken, however long it is.
func fitting(characters []character, advances []float64, width float64) (count int) {
	const overhang = 0.25 // of the last character: its side bearing, and what a stand-in for its font may add
	reached := 0.0
	for i, c := range characters {
		isSpace := (c.value == ' ' || c.value == '\t') && c.stack == nil
		reached += advances[i]
		if !isSpace && reached-overhang*advances[i] > width && count > 0 {
			return count
		}
		if isSpace || unicode.In(c.value, unicode.Han, unicode.Hiragana, unicode.Katakana) {
			count = i + 1
		}
	}
	return len(characters)
}
