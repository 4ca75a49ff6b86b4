package region_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mdspline/mdspline/kernel/geom"
	"github.com/mdspline/mdspline/kernel/md"
	"github.com/mdspline/mdspline/kernel/region"
)

func squareAt(x, y, side float64) md.Curve {
	return md.Polygon(geom.Pt(x, y), geom.Pt(x+side, y), geom.Pt(x+side, y+side), geom.Pt(x, y+side))
}

func filled(outlines ...md.Curve) region.Region { return region.Region{Outlines: outlines} }

func enclosed(r region.Region) (area float64) {
	for _, outline := range r.Outlines {
		area += outline.Bezier().SignedArea()
	}
	return area
}

func ExampleUnion() {
	union, err := region.Union(context.Background(), 0.001, filled(squareAt(0, 0, 10)), filled(squareAt(5, 5, 10)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d outline, of area %.0f\n", len(union.Outlines), enclosed(union.Region))
	// Output: 1 outline, of area 175
}

func ExampleOffset() {
	grown, err := region.Offset(context.Background(), 0.001, filled(squareAt(0, 0, 10)), 1, region.MiterJoin)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", enclosed(grown.Region))
	// Output: 144
}

func ExampleVisible() {
	stack := []region.Sheet{{Region: filled(squareAt(0, 0, 10)), Opaque: true}, {Region: filled(squareAt(5, 5, 10)), Opaque: true}}
	seen, err := region.Visible(context.Background(), 0.001, stack)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f of the lower, and %.0f of the upper\n", enclosed(seen[0].Region), enclosed(seen[1].Region))
	// Output: 75 of the lower, and 100 of the upper
}

func ExampleNest() {
	curves := []md.Curve{squareAt(4, 4, 2), squareAt(0, 0, 10), squareAt(20, 0, 10)}
	nestings, err := region.Nest(context.Background(), 0.001, curves)
	if err != nil {
		log.Fatal(err)
	}
	for _, piece := range region.Pieces(curves, nestings) {
		fmt.Printf("curves %v enclose %.0f\n", piece.Sources, enclosed(piece.Region))
	}
	// Output:
	// curves [1 0] enclose 96
	// curves [2] enclose 100
}

// Two of three squares overlap. The intersection of all three would be empty.
func ExampleOverlap() {
	squares := []region.Region{filled(squareAt(0, 0, 10)), filled(squareAt(5, 5, 10)), filled(squareAt(20, 0, 5))}
	shared, err := region.Overlap(context.Background(), 0.001, squares...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", enclosed(shared.Region))
	// Output: 25
}
