package textlayout

import (
	"slices"

	"github.com/mdspline/mdspline/formats/svg/internal/style"
)

// embedding is the control characters that an element's unicode-bidi stands for, before and after its text.
type embedding struct{ opening, closing string }

// embeddingOf follows the table in CSS Writing Modes. It returns nil for an element that leaves the order alone.
func embeddingOf(own *style.Text) *embedding {
	const firstStrongIsolate, pop, popIsolate = "\u2068", "\u202c", "\u2069"
	embed, override, isolate := "\u202a", "\u202d", "\u2066"
	if own.RightToLeft {
		embed, override, isolate = "\u202b", "\u202e", "\u2067"
	}
	switch own.Bidi {
	case "embed":
		return &embedding{embed, pop}
	case "bidi-override":
		return &embedding{override, pop}
	case "isolate":
		return &embedding{isolate, popIsolate}
	case "isolate-override":
		return &embedding{firstStrongIsolate + override, pop + popIsolate}
	case "plaintext":
		return &embedding{firstStrongIsolate, popIsolate}
	}
	return nil
}

// controlsBetween returns the characters that leave some embeddings and enter others.
func controlsBetween(before, after []*embedding) (controls string) {
	shared := 0
	for shared < min(len(before), len(after)) && before[shared] == after[shared] {
		shared++
	}
	for _, e := range slices.Backward(before[shared:]) {
		controls += e.closing
	}
	for _, e := range after[shared:] {
		controls += e.opening
	}
	return controls
}
