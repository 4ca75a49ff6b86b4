package quick

// Farthest returns a large value up to limit that passes, given that good does, by doubling the
// step and then bisecting.
func Farthest(good, limit int, passes func(int) bool) int {
	bad := limit + 1
	for step, tries := 1, 0; good < limit; tries++ {
		next := min(good+step, limit)
		if !passes(next) {
			bad = next
			break
		}
		if good = next; tries > 0 {
			step *= 2
		}
	}
	for bad-good > 1 {
		if middle := (good + bad) / 2; passes(middle) {
			good = middle
		} else {
			bad = middle
		}
	}
	return good
}
