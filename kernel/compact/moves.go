package compact

// move is a kind of edit that is tried at every segment.
type move struct {
	name     string
	segments int
	make     func(e *edit, round kind) bool // round is the kind of conic that the target can store
}

func higher(e *edit) int { return max(e.parts[0].degree, e.parts[1].degree) }

const moveCount = 20

// moves is in the order of trial.
var moves = [moveCount]move{
	{"merge", 2, func(e *edit, _ kind) bool { return e.fuse(0, higher(e), polynomial) }},
	{"merge to a conic", 2, func(e *edit, round kind) bool { return higher(e) >= 2 && e.fuse(0, 2, round) }},
	{"share", 2, func(e *edit, _ kind) bool {
		if e.parts[0].shared++; e.parts[0].shared > 1 {
			e.parts[0].kind, e.parts[1].kind = polynomial, polynomial
		}
		return true
	}},
	{"lower", 1, func(e *edit, _ kind) bool { return e.become(0, e.parts[0].degree-1, polynomial) }},
	{"lower to a conic", 1, func(e *edit, round kind) bool { return e.parts[0].kind != round && e.become(0, 2, round) }},
	{"merge down", 2, func(e *edit, _ kind) bool { return e.fuse(0, higher(e)-1, polynomial) }},
	{"merge up", 2, func(e *edit, _ kind) bool { return e.fuse(0, higher(e)+1, polynomial) && e.smoothen(0, higher2(e)) }},
	{"drop", 3, func(e *edit, _ kind) bool { return e.drop(1, max(e.parts[0].shared, e.parts[1].shared)) }},
	{"round", 1, func(e *edit, _ kind) bool {
		return e.become(0, e.parts[0].degree+1, polynomial) && e.smoothen(0, e.parts[0].degree-1)
	}},
	{"round as a conic", 1, func(e *edit, round kind) bool {
		return e.parts[0].degree == 1 && e.become(0, 2, round) && e.smoothen(0, 1)
	}},
	{"two to three", 2, func(e *edit, _ kind) bool {
		e.even, e.parts[0].shared = true, 2
		return e.parts[0].degree+e.parts[1].degree == 6 && e.split(0, 0.5, 2)
	}},
	{"tie", 1, func(e *edit, _ kind) bool {
		e.tied = [2]bool{true, e.tied[1]}
		return e.parts[0].line == 0
	}},
	{"tie end", 1, func(e *edit, _ kind) bool {
		e.tied = [2]bool{e.tied[0], true}
		return e.parts[0].line == 0
	}},
	{"unweight", 1, func(e *edit, _ kind) bool { return e.parts[0].kind != polynomial && e.become(0, 2, polynomial) }},
	{"sharpen", 1, func(e *edit, _ kind) bool {
		e.before, e.parts[0].shared = 0, 0
		return e.parts[0].degree == 2 && e.become(0, 1, polynomial)
	}},
	{"raise", 1, func(e *edit, _ kind) bool { return e.parts[0].kind != polynomial && e.become(0, 3, polynomial) }},
}

func higher2(e *edit) int { return e.parts[0].degree - 1 }
