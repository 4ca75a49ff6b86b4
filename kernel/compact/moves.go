package compact

// move is a kind of edit that is tried at every segment. It is made only if it saves something.
type move struct {
	segments int
	make     func(e *edit, round kind) bool // round is the kind of conic that the target can store
}

func (e *edit) higher() int { return max(e.parts[0].degree, e.parts[1].degree) }

// raise gives the first part a higher degree, and pays for it with smoother joints.
func (e *edit) raise(degree int, k kind) bool {
	return e.become(0, degree, k) && e.smoothen(0, degree-1)
}

// moves is in the order of trial.
var moves = [...]move{
	// Two segments become one.
	{2, func(e *edit, _ kind) bool { return e.fuse(0, e.higher(), polynomial) }},
	{2, func(e *edit, round kind) bool { return e.higher() >= 2 && e.fuse(0, 2, round) }},
	// A joint shares another edge.
	{2, func(e *edit, _ kind) bool {
		if e.parts[0].shared++; e.parts[0].shared > 1 {
			e.parts[0].kind, e.parts[1].kind = polynomial, polynomial
		}
		return true
	}},
	// A segment's degree drops.
	{1, func(e *edit, _ kind) bool { return e.become(0, e.parts[0].degree-1, polynomial) }},
	{1, func(e *edit, round kind) bool { return e.parts[0].kind != round && e.become(0, 2, round) }},
	// A line swallows a quadratic.
	{2, func(e *edit, _ kind) bool {
		return e.parts[0].degree+e.parts[1].degree == 3 && e.fuse(0, 1, polynomial)
	}},
	// Two segments become one of a higher degree.
	{2, func(e *edit, round kind) bool {
		degree, k := e.higher()+1, polynomial
		if degree == 2 && round == circular {
			k = circular
		}
		return e.fuse(0, degree, k) && e.raise(degree, k)
	}},
	// Two segments close up over the one between.
	{3, func(e *edit, _ kind) bool { return e.drop(1, max(e.parts[0].shared, e.parts[1].shared)) }},
	// A chamfer becomes a fillet, or a quadratic a smoother cubic.
	{1, func(e *edit, _ kind) bool { return e.raise(e.parts[0].degree+1, polynomial) }},
	{1, func(e *edit, round kind) bool { return e.parts[0].degree == 1 && e.raise(2, round) }},
	// Two C1 cubics become three C2 ones.
	{2, func(e *edit, _ kind) bool {
		e.even, e.parts[0].shared = true, 2
		return e.parts[0].degree == 3 && e.parts[1].degree == 3 && e.split(0, 0.5, 2)
	}},
	// An end of the run follows the arc beside it.
	{1, func(e *edit, _ kind) bool { return e.tie(0) }},
	{1, func(e *edit, _ kind) bool { return e.tie(1) }},
	// These save only weights and intervals.
	{1, func(e *edit, _ kind) bool { return e.parts[0].kind != polynomial && e.become(0, 2, polynomial) }},
	{1, func(e *edit, _ kind) bool {
		e.before, e.parts[0].shared = 0, 0
		return e.parts[0].degree == 2 && e.become(0, 1, polynomial)
	}},
}
