package record

import "github.com/mdspline/mdspline/formats"

// Skipped is the error for something that is well formed but is left out. Its note tells the user so.
type Skipped struct{ Note formats.Note }

// Error returns the text of the note.
func (s *Skipped) Error() string { return s.Note.Text }

// Skip returns the error with which something is left out under a note.
func Skip(note formats.Note) error { return &Skipped{note} }

// Unread returns the error for a kind of entity that is not read.
func Unread(kind string) error { return Skip(unreadNote(kind)) }

// IsAnnotation reports whether a kind of entity only tells about the drawing.
func IsAnnotation(kind string) bool {
	switch kind {
	case "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "TOLERANCE", "LEADER", "MULTILEADER", "MLEADER", "ACAD_TABLE":
		return true
	}
	return false
}

// unreadNote returns the note on a kind of entity that is well formed, but is no outline.
func unreadNote(kind string) formats.Note {
	if IsAnnotation(kind) || kind == "MLINE" {
		return formats.Skipped.Note("annotation", kind+" ({} draws it)", "annotations")
	}
	switch kind {
	case "TEXT", "MTEXT", "ATTRIB", "ATTDEF":
		return formats.Skipped.Note("text", kind+" ({} draws it)", "text")
	case "SOLID", "TRACE", "WIPEOUT":
		return formats.Skipped.Note("not-an-outline", kind+" ({} draws it)", "as-seen")
	}
	return formats.Skipped.Note("not-an-outline", kind)
}
