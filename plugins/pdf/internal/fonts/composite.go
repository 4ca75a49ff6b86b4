package fonts

import (
	"context"
	"fmt"
	"strings"

	"github.com/mdspline/mdspline/plugins/pdf/internal/object"
)

// loadComposite reads a font whose codes lead to character identifiers, and those to glyphs.
func (l *Loader) loadComposite(ctx context.Context, f *Font) {
	encoding := f.Definition.Get("Encoding")
	f.IsVertical = strings.HasSuffix(encoding.Name(), "-V") || encoding.Get("WMode").Int() == 1
	var err error
	if f.codes, err = parseCodes(encoding); err != nil {
		l.noteDamage(f, err)
	}
	descendant := f.Definition.Get("DescendantFonts").At(0)
	descriptor := descendant.Get("FontDescriptor")
	var outline func(code, identifier uint32, width float64) Glyph
	if p := l.embedded(f, descriptor); p != nil && err == nil {
		glyphOf := l.glyphsOfIdentifiers(f, p, descendant.Get("CIDToGIDMap"))
		outline = func(_, identifier uint32, _ float64) Glyph { return p.glyph(glyphOf(identifier)) }
	} else {
		stand := l.standInFor(f, descriptor)
		outline = func(code, _ uint32, width float64) Glyph { return stand.glyph(ctx, stand.meaning(code), width, true) }
	}
	widths := parseMetrics(descendant.Get("W"), 1)
	heights := parseMetrics(descendant.Get("W2"), 3)
	usual := descendant.Get("DW2")
	f.load = func(code uint32) Glyph {
		identifier := f.codes.lookUp(code)
		width := widths.of(identifier, descendant.Get("DW").NumberOr(perEm))[0]
		g := outline(code, identifier, width/perEm)
		g.Advance = width / perEm
		if f.IsVertical {
			const usualTop = 880
			m := heights.of(identifier, usual.At(1).NumberOr(-perEm), width/2, usual.At(0).NumberOr(usualTop))
			g.Advance = m[0] / perEm
			g.Curves = translated(g.Curves, -m[1]/perEm, -m[2]/perEm)
		}
		return g
	}
}

// parseCodes returns a map even with an error, so that strings can still be split.
func parseCodes(encoding object.Value) (*characterMap, error) {
	identity := &characterMap{isIdentity: true}
	if strings.HasPrefix(encoding.Name(), "Identity-") {
		return identity, nil
	}
	if !encoding.IsStream() {
		return identity, fmt.Errorf("its encoding %q is not in the file", encoding.Name())
	}
	codes, err := parseCharacterMap(encoding)
	if err != nil {
		return identity, err
	}
	return codes, nil
}

func (l *Loader) glyphsOfIdentifiers(f *Font, p *program, table object.Value) func(uint32) int {
	if p.byIdentifier != nil {
		return func(identifier uint32) int { return p.byIdentifier[identifier] }
	}
	if !table.IsStream() {
		return func(identifier uint32) int { return int(identifier) }
	}
	pairs, err := table.Data()
	if err != nil {
		l.noteDamage(f, err)
	}
	return func(identifier uint32) int {
		if int64(identifier) >= int64(len(pairs)/2) {
			return 0
		}
		return int(bigEndian(pairs[2*identifier:][:2]))
	}
}

// metrics gives some numbers for each of some ranges of identifiers.
type metrics []metric

type metric struct {
	first, last int
	numbers     []float64
}

// parseMetrics reads a list in which a first identifier is followed by an array, or by a last one and the numbers for all.
func parseMetrics(v object.Value, size int) (all metrics) {
	for i := 0; i+1 < v.Len() && len(all) < mostRanges; {
		first := v.At(i).Int()
		if last, isRange := v.At(i + 1).Number(); isRange {
			numbers := make([]float64, size)
			for k := range numbers {
				numbers[k] = v.At(i + 2 + k).NumberOr(0)
			}
			all = append(all, metric{first, int(last), numbers})
			i += 2 + size
			continue
		}
		for numbers := v.At(i + 1).Numbers(); len(numbers) >= size; numbers = numbers[size:] {
			all = append(all, metric{first, first, numbers[:size]})
			first++
		}
		i += 2
	}
	return all
}

func (all metrics) of(identifier uint32, usual ...float64) []float64 {
	for _, m := range all {
		if int(identifier) >= m.first && int(identifier) <= m.last {
			return m.numbers
		}
	}
	return usual
}
