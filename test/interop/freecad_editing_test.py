"""Run by freecadcmd: sketches must say what a designer would have said, and stand being edited."""
import cmath
import math
import os
import time
import traceback
from collections import Counter
from unittest import mock

import FreeCAD
import Part
import Sketcher
from FreeCAD import Vector

TOLERANCE = 0.05


def imported(path, with_dimensions, tolerance=TOLERANCE):
    from mdspline_freecad import files, program
    drawing, _ = program.convert_for_sketch([path, *program.FOR_SKETCH], tolerance)
    with mock.patch("mdspline_freecad.sketch.warn", side_effect=AssertionError):
        [sketch] = files.add_sketches(FreeCAD.newDocument(), "part", drawing, with_dimensions=with_dimensions)
    assert sketch.FullyConstrained == with_dimensions
    return sketch


def counts_of(sketch):
    assert sketch.solve() == 0 and not getattr(sketch, "PartiallyRedundantConstraints", [])
    return Counter(constraint.Type for constraint in sketch.Constraints)


def drawn(corners, radius=0.0, holes=()):
    """Writes a polygon with fillets and holes as a DXF of three decimals. Points are complex numbers."""
    tags = ["0 SECTION", "2 ENTITIES", "0 LWPOLYLINE", "70 1"]
    for k, corner in enumerate(corners):
        before, after = corner - corners[k - 1], corners[(k + 1) % len(corners)] - corner
        turn = cmath.phase(after / before)
        leg = radius * math.tan(abs(turn) / 2)
        start, end = corner - leg * before / abs(before), corner + leg * after / abs(after)
        if radius:
            tags += [f"10 {start.real:.3f}", f"20 {start.imag:.3f}", f"42 {math.tan(turn / 4):.5f}"]
        tags += [f"10 {end.real:.3f}", f"20 {end.imag:.3f}"]
    for centre, size in holes:
        tags += ["0 CIRCLE", f"10 {centre.real:.3f}", f"20 {centre.imag:.3f}", f"40 {size}"]
    with open("drawn.dxf", "w") as file:
        file.writelines(tag.replace(" ", "\n") + "\n" for tag in [*tags, "0 ENDSEC", "0 EOF"])
    return os.path.abspath("drawn.dxf")


def worst_kink(sketch):
    """The greatest angle at which two edges meet."""
    ends = [(e.valueAt(t), e.tangentAt(t)) for e in sketch.Shape.Edges if not e.Closed for t in e.ParameterRange]
    met = [a.cross(b).Length for k, (p, a) in enumerate(ends) for q, b in ends[:k] if (p - q).Length < 1e-6]
    assert 2 * len(met) == len(ends), "an outline has come apart"
    return max(met)


def features(sketch):
    """What a designer sees: each edge as an endless line, each hole, and each arc's radius."""
    found = []
    for curve in sketch.Geometry:
        if isinstance(curve, Part.LineSegment):
            way = (curve.EndPoint - curve.StartPoint).normalize()
            found.append(Vector(way.x, way.y, curve.StartPoint.cross(way).z))
        elif isinstance(curve, Part.Circle):
            found.append(Vector(curve.Center.x, curve.Center.y, curve.Radius))
        else:
            found.append(Vector(curve.Radius))
    return found


def edit(sketch, kind, old, new):
    """Changes a dimension, and returns the features that changed with it."""
    [index] = [k for k, c in enumerate(sketch.Constraints) if c.Type == kind and abs(c.Value - old) < 1e-9]
    before = features(sketch)
    sketch.setDatum(index, FreeCAD.Units.Quantity(f"{new} mm"))
    sketch.Document.recompute()
    assert sketch.isValid() and sketch.FullyConstrained
    return [tuple(round(abs(x), 6) for x in b) for a, b in zip(before, features(sketch)) if (a - b).Length > 1e-6]


def only_what_is_edited_moves():
    sketch = imported(os.environ["PLATE"], True)
    assert worst_kink(sketch) < 1e-9
    assert all(c.Value == round(c.Value) for c in sketch.Constraints if c.Type in ("DistanceX", "DistanceY", "Radius"))
    for change, expected in [
        (("Radius", 8, 12), [(12, 0, 0)] * 5),
        (("DistanceX", 120, 130), [(0, 1, 130)]),
        (("DistanceX", 45, 50), [(50, 40, 16)]),
        (("Diameter", 32, 20), [(50, 40, 10)]),
    ]:
        changed = edit(sketch, *change)
        assert changed == expected and worst_kink(sketch) < 1e-7, (change, changed, worst_kink(sketch))


def stays_tangent_without_dimensions():
    sketch = imported(os.environ["PLATE"], False)
    fillet = next(k for k, curve in enumerate(sketch.Geometry) if isinstance(curve, Part.ArcOfCircle))
    sketch.addConstraint(Sketcher.Constraint("Radius", fillet, 12.0))
    sketch.Document.recompute()
    assert abs(sketch.Geometry[fillet].Radius - 12) < 1e-7 and worst_kink(sketch) < 1e-7


def dimensions_move_nothing():
    for path in os.environ["PLATE"], *(f"{os.environ['SAMPLES']}/{name}" for name in ("bracket.dxf", "badge.svg")):
        free, fixed = imported(path, False), imported(path, True)
        counts_of(fixed)
        fixed.recompute()
        for first, second in zip(free.Shape.Edges, fixed.Shape.Edges):
            assert max((a - b).Length for a, b in zip(first.discretize(5), second.discretize(5))) < 1e-7, path


def finds_symmetry():
    trapezium = [0, 80, 65 + 40j, 15 + 40j]
    for shift, turn in (7 + 3j, 1), (-40, 1), (7 + 3j, cmath.rect(1, 0.5)):
        corners, holes = ([(p + shift) * turn for p in points] for points in (trapezium, [25 + 15j, 55 + 15j]))
        sketch = imported(drawn(corners, 4, [(centre, 3) for centre in holes]), False)
        axes = [k for k in range(len(sketch.Geometry)) if sketch.getConstruction(k)]
        assert counts_of(sketch)["Symmetric"] and len(axes) == (shift != -40), (shift, counts_of(sketch), axes)
        sketch.addConstraint(Sketcher.Constraint("Distance", 8, 3, 9, 3, 36.0))
        sketch.Document.recompute()
        axis = sketch.Geometry[axes[0]] if axes else Part.LineSegment(Vector(), Vector(0, 1))
        image = sketch.Shape.mirror(axis.StartPoint, (axis.EndPoint - axis.StartPoint).cross(Vector(0, 0, 1)))
        assert max(vertex.distToShape(sketch.Shape)[0] for vertex in image.Vertexes) < 1e-6, (shift, turn)


def finds_parallel_square_and_concentric():
    turn = cmath.rect(1, 0.3)
    corners = [p * turn for p in (0, 70, 70 + 20j, 30 + 20j, 30 + 55j, 55j)]
    counts = counts_of(imported(drawn(corners, 5, [((5 + 5j) * turn, 2)]), False))
    assert counts == {"Tangent": 12, "Perpendicular": 5, "Equal": 5, "Coincident": 1}, counts


def snaps_only_within_the_tolerance():
    """The top edge rises by 0.06 mm, and the second hole is 0.02 mm higher than the first."""
    path = drawn([0, 90, 70 + 40.06j, 40j], holes=[(20 + 20j, 3), (50 + 20.02j, 3), (35 + 9j, 3.05)])
    corners = [Vector(0, 0), Vector(90, 0), Vector(70, 40.06), Vector(0, 40), Vector(0, 0)]
    holes = [Part.makeCircle(r, Vector(x, y)) for x, y, r in ((20, 20, 3), (50, 20.02, 3), (35, 9, 3.05))]
    source = Part.makeCompound([Part.makePolygon(corners), *holes])
    for tolerance, level in (0.1, 3), (0.03, 2), (0.005, 1):
        sketch = imported(path, False, tolerance)
        counts = counts_of(sketch)
        assert (counts["Horizontal"], counts["Equal"]) == (level, 1), (tolerance, counts)
        points = [point for edge in sketch.Shape.Edges for point in edge.discretize(9)]
        assert max(Part.Vertex(point).distToShape(source)[0] for point in points) <= tolerance


def falls_back_on_trials():
    from mdspline_freecad import design, files, program
    drawing, _ = program.convert([drawn([0, 9, 9 + 5j, 5j]), *program.FOR_SKETCH])
    plan = design.of

    def doubled(*arguments):
        result = plan(*arguments)
        result.constraints.append(result.constraints[-1])
        return result

    with mock.patch.object(design, "of", doubled), mock.patch("mdspline_freecad.sketch.warn") as warn:
        [sketch] = files.add_sketches(FreeCAD.newDocument(), "part", drawing)
    assert warn.called and sketch.isValid() and counts_of(sketch)["Horizontal"] == 2 and len(sketch.Geometry) == 4


def warns_in_place_of_blocking_a_large_sketch():
    from mdspline_freecad import design, files, program
    drawing, _ = program.convert([os.environ["SAMPLES"] + "/bracket.dxf", *program.FOR_SKETCH])
    with mock.patch.object(design, "MOST_WITH_BLOCKS", 5), mock.patch("mdspline_freecad.sketch.warn") as warn:
        [sketch] = files.add_sketches(FreeCAD.newDocument(), "part", drawing, with_dimensions=True)
    counts = counts_of(sketch)
    assert "B-splines" in warn.call_args[0][1] and counts["Radius"] and not counts["Block"], counts


def follows_the_face():
    from mdspline_freecad import attachment, feature
    document = FreeCAD.newDocument()
    body = document.addObject("PartDesign::Body", "Body")
    body.Placement = FreeCAD.Placement(Vector(9, 8, 7), FreeCAD.Rotation(30, 20, 10))
    base = body.newObject("Sketcher::SketchObject", "Base")
    base.addGeometry(Part.Circle(Vector(3, 4), Vector(0, 0, 1), 30))
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = base, 5
    document.recompute()
    top = next(f"Face{k + 1}" for k, face in enumerate(pad.Shape.Faces) if face.BoundBox.ZMin > 4)
    dense = body.newObject("Sketcher::SketchObject", "Dense")
    setattr(dense, attachment.support_name(dense), [(pad, top)])
    dense.MapMode = "FlatFace"
    dense.AttachmentOffset = FreeCAD.Placement(Vector(2, 1), FreeCAD.Rotation(25, 0, 0))
    dense.setExpression("AttachmentOffset.Base.x", "Pad.Length")
    points = [Vector(8 * math.cos(k * math.pi / 40), 8 * math.sin(k * math.pi / 40)) for k in range(80)]
    dense.addGeometry([Part.LineSegment(points[k - 1], points[k]) for k in range(80)])
    document.recompute()
    of_sketch, of_face = feature.make_sketch([(dense, [])]), feature.make_sketch([(pad, [top])])
    boss = body.newObject("PartDesign::Pad", "Boss")
    boss.Profile, boss.Length = of_sketch, 2
    pad.Length = 12
    document.recompute()
    assert (of_sketch.Shape.Edges[0].Curve.Center - Vector(12, 1, 12)).Length < 1e-3
    assert (of_face.Shape.Edges[0].Curve.Center - Vector(3, 4, 12)).Length < 1e-6
    assert abs(boss.Shape.Volume / (math.pi * (900 * 12 + 64 * 2)) - 1) < 1e-4


def is_quick():
    """A wheel has 100 corners with fillets, and 160 holes of four sizes."""
    teeth = [cmath.rect(150 + 20 * (k // 2 % 2) + k % 7, k * math.pi / 50) for k in range(100)]
    path = drawn(teeth, 1.5, [(complex(k % 16 * 11 - 80, k // 16 * 13 - 60), 1 + k % 4) for k in range(160)])
    start = time.process_time()
    sketch = imported(path, False)
    seconds = time.process_time() - start
    tangents = sum(constraint.Type == "Tangent" for constraint in sketch.Constraints)
    assert len(sketch.Geometry) == 360 and tangents == 200 and seconds < 5, (len(sketch.Geometry), tangents, seconds)


failures = []
for check in [only_what_is_edited_moves, stays_tangent_without_dimensions, dimensions_move_nothing, finds_symmetry,
              finds_parallel_square_and_concentric, snaps_only_within_the_tolerance, falls_back_on_trials,
              warns_in_place_of_blocking_a_large_sketch, follows_the_face, is_quick]:
    try:
        check()
    except Exception:
        failures.append(traceback.format_exc())
with open("verdict", "w") as verdict:
    verdict.write("\n".join(failures) or "passed")
