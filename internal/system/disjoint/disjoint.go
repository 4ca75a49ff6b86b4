// Package disjoint keeps track of which things have been united with which.
package disjoint

// Sets leads from each member to an earlier one of its set, or to itself if it is the first.
type Sets []int32

// New returns a number of members, each in a set of its own.
func New(count int) Sets {
	s := make(Sets, count)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// First returns the first member of a member's set.
func (s Sets) First(member int32) int32 {
	for s[member] != member {
		s[member] = s[s[member]]
		member = s[member]
	}
	return member
}

// Unite makes one set of those of two members.
func (s Sets) Unite(a, b int32) {
	a, b = s.First(a), s.First(b)
	s[max(a, b)] = min(a, b)
}
