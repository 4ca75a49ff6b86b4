package mdpack

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/mdspline/mdspline/formats/internal/digits"
	"github.com/mdspline/mdspline/formats/mdpack/internal/bits"
)

// Version 2 codes a head as a tree of JSON values, each in the context of its key. So a style or a gradient costs
// only what is new in it, and a key that a later release adds needs no new version.

// kind is that of a JSON value.
type kind int

const (
	objectKind kind = iota
	listKind
	numberKind
	colourKind
	textKind
	trueKind
	falseKind
)

const (
	mostKeys     = 256
	deepestValue = 16
	lastPlace    = 7
)

// keyOdds is what the stream learns about the values of one key.
type keyOdds struct {
	next   map[int]*byteOdds // the key of a member, by that of the member before
	places [lastPlace + 1]placeOdds
	recent recent[string]
}

// placeOdds is the contexts of a value that has some place in the nearest list around it.
type placeOdds struct {
	recall        recallOdds
	kind, entries bits.Count
	sign          signedOdds
	size          factorOdds
}

// keyTable is the keys so far, by their numbers. The first stands for the head itself, and for the end of an object.
type keyTable struct {
	names []string
	odds  [mostKeys]*keyOdds
}

func (t *keyTable) oddsOf(key int) *keyOdds {
	if t.odds[key] == nil {
		t.odds[key] = &keyOdds{next: map[int]*byteOdds{}}
	}
	return t.odds[key]
}

// spot is where a value stands in a head.
type spot struct{ key, place, depth int }

// value codes one, which is JSON text without spaces.
func (s *stream) value(text string, at spot) string {
	if at.depth > deepestValue {
		s.fail("values are nested too deep")
	}
	if !s.admits(0, 1) {
		return ""
	}
	key := s.keys.oddsOf(at.key)
	o := &key.places[at.place]
	text = key.recent.recall(s, &o.recall, key.recent.find(s, text), func() string { return s.newValue(text, o, at) })
	if !s.admits(0, len(text)/8) { // Repeats of repeats can stand for any length.
		return ""
	}
	return text
}

func (s *stream) newValue(text string, o *placeOdds, at spot) string {
	at.depth++
	switch kind(s.Count(&o.kind, int(kindOf(text)))) {
	case objectKind:
		return s.object(partsOf(text), at)
	case listKind:
		return s.list(partsOf(text), o, at)
	case numberKind:
		x, _ := strconv.ParseFloat(text, 64) // The writer's is one, and the reader has none.
		return string(digits.AppendExact(nil, s.signed(&o.sign, &o.size, x)))
	case colourKind:
		rgb, _ := strconv.ParseUint(strings.Trim(text, `"#`), 16, 24) // The same holds here.
		rgb = s.Plain(24, rgb)
		return `"#` + hex.EncodeToString([]byte{byte(rgb >> 16), byte(rgb >> 8), byte(rgb)}) + `"`
	case textKind:
		return quoted(s.text(unquoted(text)))
	case trueKind:
		return "true"
	case falseKind:
		return "false"
	}
	s.fail("a value is of an unknown kind")
	return ""
}

// object codes the members of one, which are keys and values in turn.
func (s *stream) object(parts []string, at spot) string {
	var members []string
	next := s.keys.oddsOf(at.key).next
	for key := 0; s.ok(); {
		if next[key] == nil {
			next[key] = new(byteOdds)
		}
		name := unquoted(entry(parts, 2*len(members), ""))
		key = s.key(next[key], name)
		if key == 0 {
			break
		}
		value := s.value(entry(parts, 2*len(members)+1, ""), spot{key, at.place, at.depth})
		members = append(members, quoted(s.keys.names[key])+":"+value)
		s.admits(0, len(s.keys.names[key])/8)
	}
	return "{" + strings.Join(members, ",") + "}"
}

// key codes one, and returns its number. That is 0 for the end of an object, which has no name.
func (s *stream) key(o *byteOdds, name string) int {
	t := &s.keys
	number := slices.Index(t.names, name)
	if number < 0 {
		number = len(t.names)
	}
	if number >= mostKeys {
		s.fail("there are too many keys")
	}
	number = int(s.byte(o, byte(number)))
	if number > len(t.names) {
		s.fail("a key is unknown")
		return 0
	}
	if number == len(t.names) {
		t.names = append(t.names, s.text(name))
	}
	return number
}

func (s *stream) list(parts []string, o *placeOdds, at spot) string {
	var entries []string
	for count := s.Count(&o.entries, len(parts)); len(entries) < count && s.ok(); {
		at.place = min(len(entries), lastPlace)
		entries = append(entries, s.value(entry(parts, len(entries), ""), at))
	}
	return "[" + strings.Join(entries, ",") + "]"
}

func kindOf(text string) kind {
	switch jsontext.Value(text).Kind() {
	case '{':
		return objectKind
	case '[':
		return listKind
	case '0':
		return numberKind
	case 't':
		return trueKind
	case 'f':
		return falseKind
	}
	if len(text) == len(`"#rrggbb"`) && text[1] == '#' && strings.Trim(text[2:8], "0123456789abcdef") == "" {
		return colourKind
	}
	return textKind
}

// partsOf returns the entries of a list, or the keys and the values of an object. The text is valid or empty.
func partsOf(text string) (parts []string) {
	if text == "" {
		return nil
	}
	decoder := jsontext.NewDecoder(strings.NewReader(text))
	_, _ = decoder.ReadToken()
	for part, err := decoder.ReadValue(); err == nil; part, err = decoder.ReadValue() {
		parts = append(parts, string(part))
	}
	return parts
}

// quoted and unquoted replace invalid UTF-8, which is their only error.
func quoted(text string) string {
	data, _ := jsontext.AppendQuote(nil, text)
	return string(data)
}

func unquoted(text string) string {
	if text == "" {
		return ""
	}
	data, _ := jsontext.AppendUnquote(nil, text)
	return string(data)
}
