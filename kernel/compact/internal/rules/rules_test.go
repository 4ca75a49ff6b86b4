package rules_test

import (
	"testing"

	"github.com/mdspline/mdspline/kernel/compact/internal/rules"
)

func TestWhatEachFormPermits(t *testing.T) {
	type permitted struct{ cubic, conic, circular bool }
	for r, want := range map[*rules.Rules]permitted{
		{}:                         {cubic: true, conic: true},
		{Target: rules.Entities}:   {cubic: true, circular: true},
		{Form: rules.Plain}:        {cubic: true},
		{Form: rules.LinesAndArcs}: {circular: true},
		{Degree: 1}:                {},
	} {
		resolved := r.Resolved()
		got := permitted{resolved.Permits(3, rules.Polynomial), resolved.Permits(2, rules.Conic), resolved.Permits(2, rules.Circular)}
		if got != want {
			t.Errorf("%+v: %+v", r, got)
		}
	}
}

func TestSharingSavesOnlyWhereTheTargetStoresIt(t *testing.T) {
	cubic := rules.Shape{Degree: 3, Shared: 2}
	for target, saves := range map[rules.Target]bool{rules.Points: true, rules.Entities: true, rules.Beziers: false} {
		if cost := (rules.Rules{Target: target}).Resolved().JointCost(cubic, cubic); (cost < 0) != saves {
			t.Errorf("target %d: %g", target, cost)
		}
	}
}
