package network_test

import (
	"fmt"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/network"
)

func ExampleChains() {
	side := func(from, to geom.Point) *md.Curve {
		return &md.Curve{Degrees: []int{1}, Points: []geom.Point{from, to}}
	}
	a, b, c := geom.Pt(0, 0), geom.Pt(4, 0), geom.Pt(0, 3)
	curves := []*md.Curve{side(a, b), side(a, c), side(b, c)}
	oneFamily := func(int) int { return 0 }
	for legs, closed := range network.Chains(curves, oneFamily, []float64{1e-6}, 0) {
		fmt.Printf("%+v closed: %t\n", legs, closed)
	}
	// Output: [{Stretch:0 Reversed:false} {Stretch:2 Reversed:false} {Stretch:1 Reversed:true}] closed: true
}
