// Package lettering sets the text of DXF entities: it reads their control codes, and lays their lines out.
package lettering

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/mdspline/mdspline/formats/dxf/internal/pen"
	"github.com/mdspline/mdspline/internal/document/typeset"
)

// Style is how characters are drawn.
type Style struct {
	Font   typeset.Query
	Height float64 // of a capital
	Width  float64 // a factor
	Slant  float64 // in degrees from upright
	Color  pen.Packed

	tracking                    float64 // what advances are multiplied by; 0 stands for 1
	alignment                   int     // in a line of taller characters: at its bottom, middle or top
	underline, overline, strike bool
	isSymbolic                  bool // its letters stand for the symbols of geometric tolerances
}

// character is a letter, a space, a tab, or a stacked fraction.
type character struct {
	value rune
	style *Style
	stack *stack
}

// stack is two small texts above each other.
type stack struct {
	upper, lower []character
	divider      rune // / for a bar, # for a slash, and ^ for none
}

// paragraph is the characters up to a break, and how their lines lie.
type paragraph struct {
	characters []character
	layout
}

// layout is in heights of the entity's text.
type layout struct {
	indent, left, right float64 // of the first line beyond the rest, and the margins
	alignment           rune    // l, c, r, or 0 for that of the attachment point
	tabs                []tab
}

// tab is a stop, at which the text after a tab is aligned.
type tab struct {
	place     float64
	share     float64 // of that text that lies before the stop
	separator rune    // if it is set, only the text before this counts
}

// parser reads control codes.
type parser struct {
	rest       []rune
	style      *Style
	saved      []*Style // by the braces that are open
	current    paragraph
	paragraphs []paragraph
}

// change gives the characters that follow another style.
func (p *parser) change() *Style {
	p.style = new(*p.style)
	return p.style
}

// toleranceSymbols holds what the letters of the font GDT show.
var toleranceSymbols = map[rune]rune{
	'a': '∠', 'b': '⊥', 'c': '⏥', 'd': '⌓', 'e': '○', 'f': '∥', 'g': '⌭', 'h': '↗', 'i': '⌯', 'j': '⌖', 'k': '⌒', 'l': 'Ⓛ',
	'm': 'Ⓜ', 'n': 'Ø', 'o': '□', 'p': 'Ⓟ', 'r': '◎', 's': 'Ⓢ', 't': '⌰', 'u': '—', 'v': '⌴', 'w': '⌵', 'x': '↧',
}

func (p *parser) add(value rune) {
	if p.style.isSymbolic {
		value = cmp.Or(toleranceSymbols[value], value)
	}
	p.current.characters = append(p.current.characters, character{value: value, style: p.style})
}

func (p *parser) take() rune {
	first := p.rest[0]
	p.rest = p.rest[1:]
	return first
}

// parseLine reads the value of a TEXT, which has only %% codes.
func parseLine(text string, style Style) []character {
	p := parser{rest: []rune(text), style: &style}
	for len(p.rest) > 0 {
		if !p.percentCode() {
			p.add(p.take())
		}
	}
	return p.current.characters
}

// percentCode reads a code such as %%d or %%176, if one comes next.
func (p *parser) percentCode() bool {
	const longest = 5 // with three digits
	if len(p.rest) < 3 || p.rest[0] != '%' || p.rest[1] != '%' {
		return false
	}
	length := 3
	switch code := unicode.ToLower(p.rest[2]); code {
	case 'c':
		p.add('Ø') // Far more fonts have it than the diameter sign.
	case 'd':
		p.add('°')
	case 'p':
		p.add('±')
	case '%':
		p.add('%')
	case 'u':
		toggle(&p.change().underline)
	case 'o':
		toggle(&p.change().overline)
	case 'k':
		toggle(&p.change().strike)
	default:
		number, err := strconv.ParseUint(string(p.rest[2:min(longest, len(p.rest))]), 10, 16)
		if err != nil {
			return false
		}
		length = min(longest, len(p.rest))
		p.add(rune(number))
	}
	p.rest = p.rest[length:]
	return true
}

func toggle(flag *bool) { *flag = !*flag }

// parseParagraphs reads the value of an MTEXT.
func parseParagraphs(text string, style Style) []paragraph {
	p := parser{rest: []rune(text), style: &style}
	for len(p.rest) > 0 {
		if p.percentCode() {
			continue
		}
		c := p.take()
		switch {
		case c == '{':
			p.saved = append(p.saved, p.style)
		case c == '}' && len(p.saved) > 0:
			p.style = p.saved[len(p.saved)-1]
			p.saved = p.saved[:len(p.saved)-1]
		case c == '}':
		case c == '\\' && len(p.rest) > 0:
			p.command(p.take())
		case c == '\n':
			p.endParagraph()
		default:
			p.add(c)
		}
	}
	p.endParagraph()
	return p.paragraphs
}

// endParagraph gives an empty one a space, so that it has a height.
func (p *parser) endParagraph() {
	if p.current.characters == nil {
		p.add(' ')
	}
	p.paragraphs = append(p.paragraphs, p.current)
	p.current.characters = nil
}

// command reads what follows a backslash. One that is no command stands for itself, as in AutoCAD.
func (p *parser) command(letter rune) {
	switch letter {
	case '\\', '{', '}':
		p.add(letter)
	case '~':
		p.add('\u00a0')
	case 'P', 'N', 'X':
		p.endParagraph()
	case 'L', 'l':
		p.change().underline = letter == 'L'
	case 'O', 'o':
		p.change().overline = letter == 'O'
	case 'K', 'k':
		p.change().strike = letter == 'K'
	case 'f', 'F':
		p.change().setFont(p.argument())
	case 'p':
		p.current.set(p.argument())
	case 'S':
		p.stack()
	case 'H', 'W', 'T', 'Q', 'A', 'C', 'c':
		p.change().set(letter, p.number())
	default:
		p.add('\\')
		p.add(letter)
	}
}

// argument reads up to a semicolon.
func (p *parser) argument() string {
	var text []rune
	for len(p.rest) > 0 {
		c := p.take()
		if c == ';' {
			break
		}
		text = append(text, c)
	}
	return string(text)
}

// number reads one, with any x after it. Its semicolon may be missing.
func (p *parser) number() string {
	var text []rune
	for len(p.rest) > 0 && strings.ContainsRune("0123456789.,+-xX", p.rest[0]) {
		text = append(text, unicode.ToLower(p.take()))
	}
	if len(p.rest) > 0 && p.rest[0] == ';' {
		p.take()
	}
	return strings.ReplaceAll(string(text), ",", ".")
}

// stack reads a fraction or a tolerance, in which a backslash makes the next character plain.
func (p *parser) stack() {
	s := new(stack)
	var parts [2]strings.Builder
	side := 0
	for len(p.rest) > 0 && p.rest[0] != ';' {
		c := p.take()
		switch {
		case c == '\\' && len(p.rest) > 0:
			parts[side].WriteRune(p.take())
		case side == 0 && strings.ContainsRune("/#^", c):
			s.divider = c
			side = 1
		default:
			parts[side].WriteRune(c)
		}
	}
	p.argument()
	s.upper = parseLine(parts[0].String(), *p.style)
	s.lower = parseLine(parts[1].String(), *p.style)
	if s.divider == 0 {
		p.current.characters = append(p.current.characters, s.upper...)
		return
	}
	p.current.characters = append(p.current.characters, character{value: ' ', style: p.style, stack: s})
}
