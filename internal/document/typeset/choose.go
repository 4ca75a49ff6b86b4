package typeset

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/mdspline/mdspline/formats"
)

// Query describes a font.
type Query struct {
	Families []string // in order of preference; serif, sans-serif and monospace stand for any of the kind
	File     string   // if set, a font whose file has this name goes before them; no path is ever opened for it
	Weight   float64  // from 100 to 900; 0 is normal, which is 400
	Stretch  float64  // 0 is normal, which is 1
	Italic   bool
}

// Bold is that weight.
const Bold = 700

func (q Query) aspect() font.Aspect {
	a := font.Aspect{Weight: font.Weight(q.Weight), Stretch: font.Stretch(q.Stretch)}
	if q.Italic {
		a.Style = font.StyleItalic
	}
	a.SetDefaults()
	return a
}

// Font is a face, and those that stand behind it.
type Font struct {
	*Face
	library   *Library // nil if none does
	query     Query
	fallbacks map[rune]*Face
}

// Alone returns the font that has only this face.
func (f *Face) Alone() *Font { return &Font{Face: f} }

// Choose returns the font that suits a query best, and notes any substitution.
func (l *Library) Choose(q Query) *Font {
	key := fmt.Sprintf("%#v", q)
	if l.fonts[key] == nil {
		l.fonts[key] = &Font{Face: l.firstFace(q), library: l, query: q, fallbacks: map[rune]*Face{}}
	}
	return l.fonts[key]
}

func (l *Library) firstFace(q Query) *Face {
	if q.File != "" {
		named := l.lookFor(func(e *entry) bool { return e.file == fileKey(q.File) }, q)
		if named != nil {
			return named
		}
	}
	asked := cmp.Or(slices.Concat(q.Families, []string{q.File})...)
	var face *Face
	for k, family := range q.Families {
		if isGeneric(family) {
			break
		}
		face = l.faceOfFamily(family, q)
		if face != nil && k == 0 {
			return face
		}
		if face != nil {
			break
		}
	}
	face = cmp.Or(face, l.best(l.standIns, q))
	if face == nil {
		face = l.best(builtInLike(append(slices.Clip(q.Families), q.File)), q)
	}
	if asked != "" && !isGeneric(asked) {
		text := fmt.Sprintf("the font %q was not found, so %s stands in for it; {} adds fonts", asked, face.Name)
		l.notes.Put(formats.Warning.Note("font-substituted", text, "font"), 1)
	}
	return face
}

func isGeneric(family string) bool {
	return slices.Contains([]string{"serif", "sans-serif", "sans", "monospace", "system-ui"}, strings.ToLower(family))
}

var namedWeights = []struct {
	word   string
	weight float64
}{{"Thin", 100}, {"ExtraLight", 200}, {"Light", 300}, {"Medium", 500}, {"Semi", 600}, {"ExtraBold", 800}, {"Bold", Bold}, {"Black", 900}}

func (l *Library) faceOfFamily(family string, q Query) *Face {
	named := func(name string) func(*entry) bool {
		name = font.NormalizeFamily(name)
		return func(e *entry) bool { return e.family == name }
	}
	face := l.lookFor(named(family), q)
	// Some programs write a name such as ArialMT or Roboto-BoldItalic for the family.
	postScriptName := regexp.MustCompile(`^(.+?)(?:PS)?(?:-(\w+?))?(?:MT)?$`)
	parts := postScriptName.FindStringSubmatch(family)
	if face != nil || parts == nil || parts[1] == family {
		return face
	}
	q.Italic = q.Italic || strings.Contains(parts[2], "It") || strings.Contains(parts[2], "Oblique")
	for _, own := range slices.Backward(namedWeights) {
		if strings.Contains(parts[2], own.word) {
			q.Weight = own.weight
		}
	}
	return l.lookFor(named(parts[1]), q)
}

// lookFor returns the best of the faces that pass a test, from the first place that has any, or nil.
func (l *Library) lookFor(passes func(*entry) bool, q Query) *Face {
	for _, place := range []func() []*entry{
		func() []*entry { return l.given },
		func() []*entry { return l.embedded },
		l.system,
		builtIn,
	} {
		fails := func(e *entry) bool { return !passes(e) }
		if face := l.best(slices.DeleteFunc(slices.Clone(place()), fails), q); face != nil {
			return face
		}
	}
	return nil
}

func (l *Library) system() []*entry {
	if !l.usesSystem {
		return nil
	}
	return systemFonts()
}

// best returns the face that is nearest to a query, of those that can be opened, or nil.
func (l *Library) best(entries []*entry, q Query) *Face {
	for _, e := range nearestFirst(entries, q.aspect()) {
		if l.open(e) != nil {
			return l.adapted(e, q.aspect())
		}
	}
	return nil
}

// nearestFirst sorts faces as CSS does: by width, then by slant, then by weight. Below 500 a lighter face is preferred.
func nearestFirst(entries []*entry, want font.Aspect) []*entry {
	distance := func(e *entry) float64 {
		const ofWidth, ofSlant, ofWrongWay = 1e6, 1e4, 1e3
		heavier := float64(e.aspect.Weight - want.Weight)
		sum := ofWidth*math.Abs(float64(e.aspect.Stretch-want.Stretch)) + math.Abs(heavier)
		if e.aspect.Style != want.Style {
			sum += ofSlant
		}
		isBookWeight := want.Weight >= font.WeightNormal && e.aspect.Weight <= font.WeightMedium
		if want.Weight > font.WeightMedium && heavier < 0 || want.Weight <= font.WeightMedium && heavier > 0 && !isBookWeight {
			sum += ofWrongWay
		}
		return sum
	}
	return slices.SortedStableFunc(slices.Values(entries), func(a, b *entry) int { return cmp.Compare(distance(a), distance(b)) })
}

type faceKey struct {
	entry  *entry
	aspect font.Aspect
}

// adapted returns an open face as near to an aspect as its axes allow. An upright one is slanted in place of an italic.
func (l *Library) adapted(e *entry, want font.Aspect) *Face {
	const (
		slant       = 0.25 // as in browsers
		plainlyBold = 250  // of a difference in weight
	)
	key := faceKey{e, want}
	if l.faces[key] != nil {
		return l.faces[key]
	}
	face := new(*l.opened[e])
	weight := e.aspect.Weight
	if face.Axes != nil {
		weightAxis := opentype.MustNewTag("wght")
		varied, err := face.At([]font.Variation{
			{Tag: weightAxis, Value: float32(want.Weight)},
			{Tag: opentype.MustNewTag("wdth"), Value: 100 * float32(want.Stretch)},
		})
		if err != nil {
			l.noteDamage(e.source, err)
		}
		face = cmp.Or(varied, face)
		if slices.ContainsFunc(face.Axes, func(a tables.VariationAxisRecord) bool { return a.Tag == weightAxis }) {
			weight = want.Weight
		}
	}
	if want.Style == font.StyleItalic && e.aspect.Style != font.StyleItalic {
		face.slant = slant
		l.notes.Put(formats.Info.Note("font-substituted", "no italic of "+face.Name+" was found, so the upright is slanted"), 1)
	}
	if want.Weight-weight >= plainlyBold {
		l.notes.Put(formats.Warning.Note("font-substituted", "no bold of "+face.Name+" was found, so a lighter face stands in"), 1)
	}
	l.faces[key] = face
	return face
}

// faceFor returns the first face that has a character, or else the font's own.
func (f *Font) faceFor(character rune) *Face {
	if f.library == nil || f.Has(character) || !unicode.IsGraphic(character) || unicode.IsSpace(character) {
		return f.Face
	}
	if f.fallbacks[character] == nil {
		f.fallbacks[character] = cmp.Or(f.library.fallback(character, f.query), f.Face)
		if other := f.fallbacks[character]; other != f.Face {
			text := fmt.Sprintf("character that %s lacks, set in %s", f.Name, other.Name)
			f.library.notes.Put(formats.Info.Note("font-substituted", text), 1, fmt.Sprintf("%q", character))
		}
	}
	return f.fallbacks[character]
}

// fallback tries the query's other families first. The built-in faces go before the system's, which could be any.
func (l *Library) fallback(character rune, q Query) *Face {
	for _, family := range q.Families {
		if face := l.faceOfFamily(family, q); face != nil && face.Has(character) {
			return face
		}
	}
	has := func(e *entry) bool {
		return (e.has == nil || e.has(character)) && l.open(e) != nil && l.open(e).Has(character)
	}
	for _, place := range []func() []*entry{func() []*entry { return l.given }, builtIn, l.system} {
		entries := nearestFirst(place(), q.aspect())
		if k := slices.IndexFunc(entries, has); k >= 0 {
			return l.adapted(entries[k], q.aspect())
		}
	}
	return nil
}
