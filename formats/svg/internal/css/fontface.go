package css

import (
	"strings"

	lexer "github.com/tdewolff/parse/v2/css"
)

// FontFace is a @font-face rule.
type FontFace struct {
	Descriptors map[string]string // such as font-family, by their names in lower case; src is not among them
	URLs        []string          // from src, in order
}

// FontFaces returns the @font-face rules of the sheets, in order.
func (c *Cascade) FontFaces() (faces []FontFace) {
	for _, body := range c.fontFaces {
		face := FontFace{Descriptors: map[string]string{}}
		for _, text := range splitAt(lexer.SemicolonToken, body) {
			name, value, _, ok := splitDeclaration(text)
			if ok && name == "src" {
				face.URLs = appendURLs(face.URLs, text)
			} else if ok {
				face.Descriptors[name] = value
			}
		}
		faces = append(faces, face)
	}
	return faces
}

// appendURLs appends the target of each url() in a list. It also takes one that is broken over several lines, which is
// not valid CSS, because base64 encoders wrap their output.
func appendURLs(urls []string, list []component) []string {
	for _, c := range list {
		if c.kind == lexer.URLToken || c.kind == lexer.BadURLToken {
			_, target, _ := strings.Cut(strings.TrimSuffix(c.text, ")"), "(")
			urls = append(urls, Unquoted(strings.TrimSpace(target)))
		}
	}
	return urls
}
