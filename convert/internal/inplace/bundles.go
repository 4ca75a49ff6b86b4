package inplace

import "slices"

// Chained puts two items into one bundle. The smaller bundle moves into the larger, so that no item moves often.
func (s *items) Chained(into, from int) {
	s.states[into].asked = s.to.draft.Budget.GapAsked
	if into == from {
		return
	}
	larger := s.bundleOf(into)
	if s.states[from].bundle == 0 { // Most items come alone, and need no bundle of their own first.
		s.addToBundle(larger, from)
		return
	}
	smaller := s.bundleOf(from)
	if smaller == larger {
		return
	}
	if len(s.bundles[smaller]) > len(s.bundles[larger]) {
		smaller, larger = larger, smaller
	}
	for _, member := range s.bundles[smaller] {
		s.addToBundle(larger, member)
	}
	s.bundles[smaller] = nil
}

// bundleOf returns the index of an item's bundle, which it begins if there is none.
func (s *items) bundleOf(item int) int {
	if s.states[item].bundle == 0 {
		s.bundles = append(s.bundles, nil)
		s.addToBundle(len(s.bundles)-1, item)
	}
	return int(s.states[item].bundle) - 1
}

func (s *items) addToBundle(bundle, item int) {
	s.bundles[bundle] = append(s.bundles[bundle], item)
	s.states[item].bundle = int32(bundle + 1)
}

// settleBundles puts each bundle's members in order. If one must change, all must.
func (s *items) settleBundles() {
	for _, members := range s.bundles {
		slices.Sort(members)
		forced := slices.ContainsFunc(members, func(item int) bool { return s.states[item].forced })
		asked := slices.ContainsFunc(members, func(item int) bool { return s.states[item].asked })
		for _, item := range members {
			s.states[item].forced = forced
			s.states[item].asked = asked
		}
	}
}

// leads reports whether an item is the first of its bundle, or is in none.
func (s *items) leads(item int) bool {
	bundle := s.states[item].bundle
	return bundle == 0 || s.bundles[bundle-1][0] == item
}

// members returns the items that change together with one, in order.
func (s *items) members(item int) []int {
	if bundle := s.states[item].bundle; bundle != 0 {
		return s.bundles[bundle-1]
	}
	return []int{item}
}
