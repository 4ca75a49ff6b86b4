package textlayout

import (
	"math"
	"slices"
	"unicode"

	"github.com/mdspline/mdspline/internal/document/typeset"
	"github.com/mdspline/mdspline/kernel/geom"
)

// cluster is the glyphs of a letter with its accents, or of a ligature, which are placed as one.
type cluster struct {
	*character // the first
	glyphs     []typeset.Glyph
	width      float64 // of its glyphs
	advance    float64 // with any spacing
	stretch    float64 // of its glyphs, along the line

	// placement maps the cluster's own coordinates, whose origin is its start on the baseline, to user space.
	placement geom.Transform
	isOffPath bool
	followsOn bool // its baseline continues that of the one before
}

// layOut returns the clusters of some characters, chunk by chunk and from left to right. A text chunk starts at each
// character that has an absolute position, and wherever text enters or leaves a path.
func (l *layout) layOut(characters []character) (all []cluster, err error) {
	var chunks [][]cluster
	for start := 0; start < len(characters); {
		end := start + 1
		for end < len(characters) && !startsChunk(&characters[end], &characters[end-1]) {
			end++
		}
		clusters, err := l.shapeChunk(characters[start:end])
		if err != nil {
			return nil, err
		}
		chunks = append(chunks, clusters)
		start = end
	}
	var pen geom.Point
	for _, clusters := range chunks {
		fitLengths(clusters)
		pen = place(clusters, pen)
	}
	return slices.Concat(chunks...), nil
}

func startsChunk(c, before *character) bool {
	hasPosition := !math.IsNaN(c.x) || !math.IsNaN(c.y) && c.span.path == nil
	return hasPosition && !unicode.IsMark(c.value) || c.span.path != before.span.path
}

// isShapedLike reports whether kerning and ligatures may reach from one span into another.
func (s *span) isShapedLike(other *span) bool {
	return s == other || s.font == other.font && s.FontSize == other.FontSize && s.shift == other.shift &&
		s.Text.Language == other.Text.Language && slices.Equal(s.Text.Features(), other.Text.Features())
}

func (l *layout) shapeChunk(characters []character) (clusters []cluster, err error) {
	line := make([]rune, len(characters))
	var spans []typeset.Span
	for i, c := range characters {
		line[i] = c.value
		if i == 0 || !c.span.isShapedLike(characters[i-1].span) {
			spans = append(spans, typeset.Span{Font: c.span.font, Features: c.span.Text.Features(), Language: c.span.Text.Language})
		}
		spans[len(spans)-1].End = i + 1
	}
	direction := typeset.LeftToRight
	if characters[0].span.Text.RightToLeft {
		direction = typeset.RightToLeft
	}
	glyphs, err := typeset.Shape(l.ctx, line, spans, direction, l.fontNotes)
	for i, g := range glyphs {
		if i == 0 || g.Cluster != glyphs[i-1].Cluster {
			clusters = append(clusters, cluster{character: &characters[g.Cluster], stretch: 1})
		}
		c := &clusters[len(clusters)-1]
		c.glyphs = glyphs[i-len(c.glyphs) : i+1]
		c.width += g.Advance * c.span.FontSize
		c.advance = c.width + c.spacing()
	}
	if len(clusters) > 0 { // The chunk's position is that of whichever cluster is leftmost.
		leftmost := *clusters[0].character
		leftmost.x = characters[0].x
		leftmost.y = characters[0].y
		clusters[0].character = &leftmost
	}
	return clusters, err
}

// spacing returns what the style adds after a character. Letters that join are not spaced.
func (c *character) spacing() (extra float64) {
	if !unicode.In(c.value, unicode.Arabic, unicode.Syriac, unicode.Nko, unicode.Mongolian) {
		extra = c.span.Text.LetterSpacing
	}
	if c.value == ' ' || c.value == '\u00a0' {
		extra += c.span.Text.WordSpacing
	}
	return extra
}

// fitLengths stretches or spaces each run of clusters that has a textLength to that length.
func fitLengths(clusters []cluster) {
	for len(clusters) > 0 {
		wanted := clusters[0].span.length
		count, natural := 0, 0.0
		for ; count < len(clusters) && clusters[count].span.length == wanted; count++ {
			natural += clusters[count].width
		}
		for k := 0; k < count && wanted != nil && natural > 0; k++ {
			c := &clusters[k]
			c.advance = c.width
			if wanted.scalesGlyphs {
				c.stretch = wanted.length / natural
				c.width *= c.stretch
				c.advance = c.width
			} else if k < count-1 {
				c.advance += (wanted.length - natural) / float64(count-1)
			}
		}
		clusters = clusters[count:]
	}
}

// place sets the placement of each cluster of a chunk. The pen is the current text position, which a chunk without an
// absolute position starts from, and its new value is returned.
func place(clusters []cluster, pen geom.Point) geom.Point {
	if len(clusters) == 0 {
		return pen
	}
	first := clusters[0].character
	path := first.span.path
	at := pen // On a path, x is the distance along it, and y the distance from it.
	if path != nil {
		at = geom.Point{}
	}
	if !math.IsNaN(first.x) {
		at.X = first.x
	}
	if !math.IsNaN(first.y) && path == nil {
		at.Y = first.y
	}
	at.X -= anchoredLength(clusters)
	for k := range clusters {
		c := &clusters[k]
		at = at.Add(geom.Pt(c.dx, c.dy))
		turn := geom.Rotation(c.rotate * math.Pi / 180)
		origin := geom.Pt(at.X, at.Y+c.span.baselineDrop())
		c.followsOn = k > 0 && path == nil && c.dx == 0 && c.dy == 0 && c.rotate == 0 && clusters[k-1].rotate == 0
		if path == nil {
			c.placement = turn.Then(geom.Translation(origin))
			pen = at.Add(geom.Pt(c.advance, 0))
		} else if frame, isOnPath := path.frameAt(at.X + c.width/2); isOnPath {
			c.placement = turn.Then(geom.Translation(geom.Pt(-c.width/2, origin.Y))).Then(frame)
			pen = frame.Apply(geom.Pt(c.advance-c.width/2, 0))
		} else {
			c.isOffPath = true
		}
		at.X += c.advance
	}
	return pen
}

// anchoredLength returns how much of a chunk lies to the left of its position.
func anchoredLength(clusters []cluster) float64 {
	length := -clusters[0].dx
	for _, c := range clusters {
		length += c.dx + c.advance
	}
	own := clusters[0].span.Text
	if own.RightToLeft {
		return (1 - own.Anchor) * length
	}
	return own.Anchor * length
}

// baselineDrop returns how far the span's alphabetic baseline lies below the text position.
func (s *span) baselineDrop() float64 {
	const hanging = 0.8 // of the ascent, as browsers take it for a font that does not say
	baseline := s.Text.AlignmentBaseline
	if baseline == "" || baseline == "auto" || baseline == "baseline" {
		baseline = s.Text.DominantBaseline
	}
	height := 0.0
	switch f := s.font; baseline {
	case "before-edge", "text-before-edge", "text-top":
		height = f.Ascent
	case "after-edge", "text-after-edge", "text-bottom", "ideographic":
		height = f.Descent
	case "middle":
		height = f.XHeight / 2
	case "central":
		height = (f.Ascent + f.Descent) / 2
	case "hanging":
		height = hanging * f.Ascent
	case "mathematical":
		height = f.Ascent / 2
	}
	return height*s.FontSize - s.shift
}
