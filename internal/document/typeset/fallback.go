package typeset

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/text/unicode/norm"

	"github.com/mdspline/mdspline/formats"
)

// facesFor returns the face of each character. A letter and its accents have the same, since only then can they be
// placed together.
func (f *Font) facesFor(text []rune) (faces []*Face) {
	if f.library == nil || f.hasAll(text) {
		return slices.Repeat([]*Face{f.Face}, len(text))
	}
	var segments segmenter.Segmenter
	segments.Init(text)
	var word []rune
	wordEnd := 0
	for clusters := segments.GraphemeIterator(); clusters.Next(); {
		cluster := clusters.Grapheme()
		if cluster.Offset >= wordEnd {
			word = firstWord(text[cluster.Offset:])
			wordEnd = cluster.Offset + len(word)
		}
		if face := f.faceFor(cluster.Text, word); face != nil {
			faces = append(faces, slices.Repeat([]*Face{face}, len(cluster.Text))...)
		} else {
			faces = f.appendPiecemeal(faces, cluster.Text)
		}
	}
	return faces
}

// firstWord returns the first character, and those of its script that follow it.
func firstWord(text []rune) []rune {
	const longest = 32 // Some scripts have no spaces.
	script := language.LookupScript(text[0])
	end := 1
	for end < min(len(text), longest) && script.Strong() && language.LookupScript(text[end]) == script {
		end++
	}
	return text[:end]
}

// appendPiecemeal appends the faces for a cluster that no face has whole.
func (f *Font) appendPiecemeal(faces []*Face, cluster []rune) []*Face {
	for k, character := range cluster {
		var face *Face
		if k > 0 && (needsNoGlyph(character) || faces[len(faces)-1].Has(character)) {
			face = faces[len(faces)-1]
		} else {
			face = f.faceFor(cluster[k:k+1], cluster[k:k+1])
		}
		if face == nil {
			face = f.Face
		}
		faces = append(faces, face)
	}
	return faces
}

// needsNoGlyph reports whether a character only acts on its neighbours, as a joiner does.
func needsNoGlyph(character rune) bool {
	return !unicode.IsGraphic(character) || unicode.Is(unicode.Variation_Selector, character)
}

func lacksAny(has func(rune) bool, text []rune) bool {
	return slices.ContainsFunc(text, func(character rune) bool { return !has(character) && !needsNoGlyph(character) })
}

// hasAll also accepts a letter that the face has only in one piece with its accents, since the shaper composes those.
func (f *Face) hasAll(text []rune) bool {
	return !lacksAny(f.Has, text) || !lacksAny(f.Has, []rune(norm.NFC.String(string(text))))
}

// faceFor returns the first face that has a whole cluster, or nil. It notes one of another family.
func (f *Font) faceFor(cluster, word []rune) *Face {
	if face := f.library.subsetWith(cluster, f.Face, f.query); face != nil {
		return face
	}
	if len(cluster) == 1 && unicode.IsSpace(cluster[0]) {
		return f.Face
	}
	key := string(cluster)
	face, isKnown := f.fallbacks[key]
	if !isKnown {
		face = f.fallback(cluster, word)
		f.fallbacks[key] = face
	}
	if !isKnown && face != nil {
		text := fmt.Sprintf("character that %s lacks, set in %s", f.Name, face.Name)
		f.library.notes.Put(formats.Info.Note("font-substituted", text), 1, "'"+key+"'")
	}
	return face
}

// subsetWith returns a face if it has some characters, or else another part of the same embedded font that has, or nil.
func (l *Library) subsetWith(text []rune, face *Face, q Query) *Face {
	if face == nil || face.hasAll(text) {
		return face
	}
	if !slices.Contains(l.embedded, face.entry) {
		return nil
	}
	for _, e := range l.embedded {
		if e.family == face.entry.family && e.aspect == face.entry.aspect && l.holds(e, text) {
			return l.adapted(e, q)
		}
	}
	return nil
}

func (l *Library) holds(e *entry, text []rune) bool {
	return (e.has == nil || !lacksAny(e.has, text)) && l.open(e) != nil && l.open(e).hasAll(text)
}

// fallback tries the query's other families first. Of all other faces it prefers one that has the whole word, since
// the font of one script may hold a few letters of another.
func (f *Font) fallback(cluster, word []rune) *Face {
	l := f.library
	for _, family := range f.query.Families {
		if face := l.subsetWith(cluster, l.faceOfFamily(family, f.query), f.query); face != nil {
			return face
		}
	}
	if f.others == nil { // The built-in faces go before the system's, which could be any.
		want := f.query.aspect()
		f.others = slices.Concat(nearestFirst(l.given, want), nearestFirst(builtIn(), want), nearestFirst(l.system(), want))
	}
	for _, text := range [][]rune{slices.Concat(cluster, word), cluster} {
		if k := slices.IndexFunc(f.others, func(e *entry) bool { return l.holds(e, text) }); k >= 0 {
			return l.adapted(f.others[k], f.query)
		}
	}
	return nil
}
