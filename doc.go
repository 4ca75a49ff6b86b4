// Package mdspline is the front page of a library that turns DXF and SVG outlines into compact multi-degree splines,
// within a proved tolerance, and writes them out again. It has no code of its own.
//
// # Where to start
//
// To convert a file as the command does:
//
//	report, err := convert.File(ctx, "logo.svg", "logo.dxf", convert.Options{For: convert.Cutting})
//
// To work on the curves yourself, read them with convert.Load, change the formats.Drawing, and write it with convert.Save.
//
// # The packages
//
// Each builds on those below it.
//
//   - convert does whole jobs: it converts, simplifies in place, checks, compares and previews.
//   - plugins adds formats that live in programs of their own, and serves one.
//   - formats has the drawing, its styles, units and notes. The packages under it read and write one format each.
//   - kernel/compact refits curves with fewer points.
//   - kernel/region unites, clips, offsets and outlines areas.
//   - kernel/network, kernel/intersect and kernel/distance say how curves lie to each other.
//   - kernel/md, kernel/bspline and kernel/bezier are the curves, and kernel/geom has points, boxes and transforms.
//
// The manual is in the docs folder; docs/library.md leads from a task to the function for it.
package mdspline
