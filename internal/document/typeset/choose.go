package typeset

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"

	"github.com/mdspline/mdspline/formats"
)

// Query describes a font.
type Query struct {
	Families   []string // in order of preference; serif, sans-serif and monospace stand for any of the kind
	File       string   // if set, a font whose file has this name goes before them; no path is ever opened for it
	Weight     float64  // from 100 to 900; 0 is normal, which is 400
	Stretch    float64  // 0 is normal, which is 1
	Italic     bool
	Variations []Variation // these go before the weight and the width, on the axes that a face has
}

// Variation is a place on one axis of a variable font.
type Variation = font.Variation

// ParseVariation reads a setting such as "wght" 900.
func ParseVariation(text string) (Variation, error) { return harfbuzz.ParseVariation(text) }

// OpticalSize returns the place on the axis opsz for a size in pixels.
func OpticalSize(size float64) Variation {
	return Variation{Tag: opentype.MustNewTag("opsz"), Value: float32(size)}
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
	fallbacks map[string]*Face // by the characters that they were found for
	others    []*entry         // every face that may serve as one, in order, once that is needed
}

// Alone returns the font that has only this face.
func (f *Face) Alone() *Font { return &Font{Face: f} }

// Choose returns the font that suits a query best, and notes any substitution.
func (l *Library) Choose(q Query) *Font {
	key := fmt.Sprintf("%#v", q)
	if l.fonts[key] == nil {
		l.fonts[key] = &Font{Face: l.firstFace(q), library: l, query: q, fallbacks: map[string]*Face{}}
	}
	return l.fonts[key]
}

func (l *Library) firstFace(q Query) *Face {
	if face := l.faceOfFile(q); face != nil {
		return face
	}
	face, isFirstChoice := l.faceOfFamilies(q)
	if isFirstChoice {
		return face
	}
	if face == nil {
		face = l.best(l.standIns, q)
	}
	if face == nil {
		face = l.best(l.builtInLike(append(slices.Clip(q.Families), q.File)), q)
	}
	asked := cmp.Or(slices.Concat(q.Families, []string{q.File})...)
	if asked != "" && !isGeneric(asked) {
		text := fmt.Sprintf("the font %q was not found, so %s stands in for it; {} adds fonts", asked, face.Name)
		l.notes.Put(formats.Warning.Note("font-substituted", text, "font"), 1)
	}
	return face
}

// faceOfFile returns a face of the file that a query names, or nil. In a collection, the family tells which.
func (l *Library) faceOfFile(q Query) *Face {
	if q.File == "" {
		return nil
	}
	file := fileKey(q.File)
	for _, family := range q.Families {
		isNamed, hasOtherName := isOfFamily(family), l.hasOtherName(family)
		if face := l.lookFor(func(e *entry) bool { return e.file == file && (isNamed(e) || hasOtherName(e)) }, q); face != nil {
			return face
		}
	}
	return l.lookFor(func(e *entry) bool { return e.file == file }, q)
}

// faceOfFamilies returns a face of the first family that has one, or nil. A font that the user named as a stand-in goes
// before those that the system would take.
func (l *Library) faceOfFamilies(q Query) (face *Face, isFirstChoice bool) {
	for k, family := range q.Families {
		if isGeneric(family) && l.standIns != nil {
			break
		}
		if isGeneric(family) {
			return l.faceOfGeneric(family, q), false
		}
		if face := l.faceOfFamily(family, q); face != nil {
			return face, k == 0
		}
		if l.standIns != nil {
			continue
		}
		if face := l.faceWithWidthsOf(family, q); face != nil {
			return face, false
		}
	}
	return nil, false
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
			return l.adapted(e, q)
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
	entry      *entry
	aspect     font.Aspect
	variations string
}

// adapted returns an open face as near to a query as its axes allow. An upright one is slanted in place of an italic.
func (l *Library) adapted(e *entry, q Query) *Face {
	const (
		slant       = 0.25 // as in browsers
		plainlyBold = 250  // of a difference in weight
	)
	want := q.aspect()
	key := faceKey{e, want, fmt.Sprint(q.Variations)}
	if l.faces[key] != nil {
		return l.faces[key]
	}
	face := new(*l.opened[e])
	face.entry = e
	weight := e.aspect.Weight
	if face.Axes != nil {
		varied, err := face.At(append([]font.Variation{
			{Tag: opentype.MustNewTag("wght"), Value: float32(want.Weight)},
			{Tag: opentype.MustNewTag("wdth"), Value: 100 * float32(want.Stretch)},
		}, q.Variations...))
		if err != nil {
			l.noteDamage(e.source, err)
		}
		face = cmp.Or(varied, face)
		if face.HasAxis("wght") {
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
