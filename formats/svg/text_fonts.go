package svg

// prepareText opens the fonts, and reads what the style sheets say of text.
func (r *reading) prepareText() (err error) {
	r.fontNotes = r.Notes
	for _, font := range r.styler.EmbeddedFonts() {
		r.fonts.Embed(font.Query, font.Data)
	}
	return nil
}
