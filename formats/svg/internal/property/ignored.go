package property

import (
	"slices"
	"strings"

	"github.com/mdspline/mdspline/formats/svg/internal/xmltree"
)

// This file lists what may safely be ignored: it changes no outline and no solid colour, or acts only
// through something that has a note of its own. Whatever is neither read nor listed here gets a note.

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func hasAnyPrefix(s string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

// quietProperties may be given as attributes too.
var (
	quietProperties = setOf(
		// Text. If it is drawn, package style applies or notes those that browsers act on.
		`font line-height letter-spacing word-spacing white-space white-space-collapse word-break word-wrap overflow-wrap hyphens tab-size
		direction unicode-bidi writing-mode block-progression inline-size kerning baseline-shift baseline-source alignment-baseline
		dominant-baseline vertical-align shape-inside shape-subtract shape-padding shape-margin shape-outside ` +
			// Hints to the renderer.
			`color-rendering image-rendering buffered-rendering color-interpolation color-interpolation-filters
			color-profile enable-background isolation will-change print-color-adjust forced-color-adjust backface-visibility transform-style ` +
			// Parts of filters and paint servers.
			`flood-color flood-opacity lighting-color solid-color solid-opacity ` +
			// Interaction, and the root's place in a web page.
			`cursor pointer-events user-select touch-action caret-color resize box-sizing position float clear z-index
			top right bottom left inset flex-shrink flex-grow flex max-width max-height min-width min-height aspect-ratio
			order gap box-decoration-break appearance orphans widows line-break table-layout empty-cells caption-side quotes`)
	quietPropertyPrefixes = []string{
		"font-", "text-", "glyph-orientation-", "transition", "animation-", "margin", "padding",
		"flex-", "grid", "align-", "justify-", "list-style", "page-break-", "break-", "scroll", "overscroll-", "object-", "mso-",
		"-webkit-font-", "-webkit-user-", "-webkit-tap-", "-webkit-text-", "-webkit-transition", "-webkit-animation-",
	}
)

// quietValues holds the properties that are not read, with the values at which they change nothing.
var quietValues = map[string]string{
	"clip": "auto", "color-scheme": "normal light", "offset-path": "none", "perspective": "none", "zoom": "1 normal 100%",
	"stroke-alignment": "center", "stroke-align": "center", "outline": "none 0", "border": "none 0", "box-shadow": "none",
	"backdrop-filter": "none", "mask-image": "none", "background-image": "none", "overflow-x": "hidden", "overflow-y": "hidden",
}

func isQuietProperty(name, value string) bool {
	if name == "color-scheme" && strings.Contains(value, "light") {
		return true
	}
	isPrivate := strings.HasPrefix(name, "-") && !strings.HasPrefix(name, "-webkit-") // Browsers share only that prefix.
	if isPrivate || quietProperties[name] || hasAnyPrefix(name, quietPropertyPrefixes) {
		return true
	}
	return slices.Contains(strings.Fields(quietValues[name]), value)
}

// quietAttributes name an element, describe the file, or make a link. A browser takes every feature to be present.
var (
	quietAttributes = setOf(`name title label description alt role tabindex focusable lang draggable autofocus
		version baseProfile zoomAndPan contentScriptType contentStyleType externalResourcesRequired requiredFeatures content
		target rel type download hreflang ping referrerpolicy xmlns gorn
		clipPathUnits maskUnits maskContentUnits offset
		dx dy rotate textLength lengthAdjust startOffset path side method spacing
		onclick ondblclick onmouseover onmouseout onmousemove onmousedown onmouseup onmouseenter onmouseleave onfocus onblur onkeydown onkeyup`)
	quietAttributePrefixes = []string{"data-", "aria-", "xmlns:", "xml:", "xlink:", "inkscape:", "sodipodi:", "serif:", "editor:"}
)

// prefixesByNamespace gives the conventional prefix of each namespace whose name contains some text. The private data
// of drawing programs has the prefix "editor". The attributes of other namespaces are mentioned, since some cutters keep
// depths and kinds of cut in one.
var prefixesByNamespace = [][2]string{
	{"inkscape.org/namespaces", "inkscape"}, {"sodipodi", "sodipodi"}, {"w3.org/1999/xlink", "xlink"}, {"serif.com", "serif"},
	{"ns.adobe.com", "editor"}, {"figma.com", "editor"}, {"bohemiancoding.com", "editor"}, {"corel.com", "editor"},
	{"vectornator.io", "editor"}, {"boxy-svg.com", "editor"}, {"krita.org", "editor"}, {"schemas.microsoft.com/visio", "editor"},
	{"openoffice.org", "editor"}, {"svgjs.", "editor"}, {"openswatchbook.org", "editor"}, {"purl.org/dc", "editor"},
	{"creativecommons.org", "editor"}, {"22-rdf-syntax", "editor"}, {"XMLSchema-instance", "editor"},
}

// keyOf classifies an attribute whose name, as the file spells it, is not in attributes. It may be one of those under
// another prefix, harmless, private to some program, or one that a browser would act on.
func keyOf(d *xmltree.Document, name, value []byte) Key {
	usual := string(name)
	if prefix, local, found := strings.Cut(usual, ":"); found {
		namespace := d.Namespaces[prefix]
		if i := slices.IndexFunc(prefixesByNamespace, func(p [2]string) bool { return strings.Contains(namespace, p[0]) }); i >= 0 {
			usual = prefixesByNamespace[i][1] + ":" + local
		}
	}
	switch {
	case attributes[usual] != 0:
		return attributes[usual]
	case quietAttributes[usual] || hasAnyPrefix(usual, quietAttributePrefixes) || isQuietProperty(usual, string(value)):
		return Ignored
	case usual == "clip" || isEventHandler(usual):
		return Unknown
	case usual == "marker" && string(value) == "none": // SVG has no such attribute, but editors write it.
		return Ignored
	}
	return Private
}

func isEventHandler(name string) bool {
	return hasAnyPrefix(name, []string{"onload", "onerror", "onresize", "onscroll", "onanimation", "ontransition", "onfocus"})
}

// isDroppedByAll reports whether a value is a wrong keyword of a property whose every keyword is read, such as the
// common "stroke-linecap: miter". Browsers drop it too, so nothing is lost.
func isDroppedByAll(k Key, value []byte) bool {
	isWord := !slices.ContainsFunc(value, func(c byte) bool { return c < 'a' || c > 'z' })
	return slices.Contains([]Key{Cap, FillRule, ClipRule, Visibility}, k) && isWord && !k.accepts(value)
}
