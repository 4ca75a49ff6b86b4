package typeset

// A web page has no system fonts, and carries as few of its own as will do.

func systemFonts() []*entry { return nil }

func systemChoice(generic string) string { return generic }

func moreBuiltIn() []*entry { return nil }
