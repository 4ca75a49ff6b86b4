"""Run by freecadcmd: from what FreeCAD's own importers and tools make, to outlines and sketches that pad."""
import math
import os
import traceback
from collections import Counter

import FreeCAD
import Part
from FreeCAD import Vector

SAMPLES = os.environ["SAMPLES"]


def holding(document, shape):
    item = document.addObject("Part::Feature", "Source")
    item.Shape = shape
    return item


def padded(body, profile):
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = profile, 3
    body.Document.recompute()
    assert not pad.Shape.isNull() and pad.Shape.isValid(), [item.getStatusString() for item in body.Group]
    assert len(pad.Shape.Solids) == 1
    return pad.Shape


def gap(source, result):
    edges = Part.makeCompound(result.Edges)
    return max(Part.Vertex(point).distToShape(edges)[0] for edge in source.Edges for point in edge.discretize(5))


def constraints_of(sketch):
    """Counts them by kind, having checked that they solve and move nothing."""
    before = [vertex.Point for vertex in sketch.Shape.Vertexes]
    assert sketch.solve() == 0
    assert not getattr(sketch, "PartiallyRedundantConstraints", [])
    sketch.recompute()
    assert max((point - vertex.Point).Length for point, vertex in zip(before, sketch.Shape.Vertexes)) < 1e-6
    return Counter(constraint.Type for constraint in sketch.Constraints)


def takes_every_kind_of_edge():
    from mdspline_freecad import feature, files
    document = FreeCAD.newDocument("kinds")
    poles = [Vector(0, 0), Vector(10, 20), Vector(20, -5), Vector(30, 10)]
    bezier, weighted, periodic = Part.BezierCurve(), Part.BezierCurve(), Part.BSplineCurve()
    bezier.setPoles(poles)
    weighted.setPoles(poles)
    weighted.setWeight(2, 3.0)
    periodic.interpolate(poles, True)
    on_cylinder = Part.Geom2d.Line2dSegment(FreeCAD.Base.Vector2d(0, 0), FreeCAD.Base.Vector2d(3, 5))
    for edge in [
        bezier.toShape(), weighted.toShape(), bezier.toShape(0.2, 0.7), periodic.toShape(),
        Part.Parabola().toShape(-3, 2), Part.Hyperbola().toShape(-1, 1), Part.Ellipse(Vector(), 9, 4).toShape(),
        Part.OffsetCurve(bezier, 1.0, Vector(0, 0, 1)).toShape(), on_cylinder.toShape(Part.Cylinder()),
    ]:
        source = holding(document, edge)
        outline = feature.make([(source, [])], 0.01)
        outline.MakeFaces = False
        outline.Proxy.execute(outline)
        assert gap(edge, outline.Shape) < 0.0101 and gap(outline.Shape, edge) < 0.0101, edge.Curve
        files.export([source], "edge.mdspline")
        assert gap(edge, files.insert("edge.mdspline", document.Name)[0].Shape) < 1e-3, edge.Curve


def compacts_what_freecad_imports():
    import importDXF
    import importSVG
    from mdspline_freecad import feature, files
    for importer, name in (importSVG, "badge.svg"), (importDXF, "bracket.dxf"):
        document = FreeCAD.newDocument(name[:-4])
        importer.insert(f"{SAMPLES}/{name}", document.Name)
        document.recompute()
        everything = list(document.Objects)
        outline = feature.make([(item, []) for item in everything])
        outline.Proxy.execute(outline)
        assert outline.PointsAfter < outline.PointsBefore / 3
        files.export(everything, "everything.mdspline")
    [face] = outline.Shape.Faces
    assert len(face.Wires) == 4 and face.Area > 4000


def opens_groups_and_layers():
    import Draft
    from mdspline_freecad import feature
    document = FreeCAD.newDocument("groups")
    corners = [Vector(0, 0), Vector(9, 0), Vector(9, 9), Vector(0, 9), Vector(0, 0)]
    sides = [holding(document, Part.makePolygon(corners[k:k + 2])) for k in range(4)]
    layer = Draft.make_layer()
    layer.Group = sides[:2]
    group = document.addObject("App::DocumentObjectGroup", "Group")
    group.addObjects(sides[2:])
    document.addObject("PartDesign::Body", "Empty")
    document.recompute()
    for selected in [layer, group], list(document.Objects):
        outline = feature.make([(item, []) for item in selected])
        outline.Proxy.execute(outline)
        assert outline.PointsAfter == 4 and abs(outline.Shape.Area - 81) < 1e-9


def polygon_in_a_body(document):
    body = document.addObject("PartDesign::Body", "Body")
    body.Placement = FreeCAD.Placement(Vector(100, 0), FreeCAD.Rotation(30, 0, 0))
    sketch = body.newObject("Sketcher::SketchObject", "Dense")
    sketch.Placement = FreeCAD.Placement(Vector(5, 6, 7), FreeCAD.Rotation(10, 20, 70))
    points = [Vector(20 * math.cos(k * math.pi / 60), 10 * math.sin(k * math.pi / 60)) for k in range(120)]
    sketch.addGeometry([Part.LineSegment(points[k - 1], points[k]) for k in range(120)])
    document.recompute()
    return body, sketch


def pads_in_the_sources_body():
    from mdspline_freecad import feature
    for make in feature.make_beside, feature.make_sketch:
        document = FreeCAD.newDocument("body")
        body, source = polygon_in_a_body(document)
        result = make([(source, [])])
        solid = padded(body, result)
        difference = result.Placement.inverse() * source.Placement
        assert result in body.Group and difference.Base.Length < 1e-9 and math.sin(difference.Rotation.Angle / 2) < 1e-7
        assert abs(solid.Volume / (3 * 200 * math.pi) - 1) < 0.01 and gap(source.Shape, result.Shape) <= 0.05


def constrains_what_holds():
    from mdspline_freecad import feature
    document = FreeCAD.newDocument("constrained")
    rectangle = Part.makePolygon([Vector(0, 0), Vector(40, 0), Vector(40, 20), Vector(0, 20), Vector(0, 0)])
    holes = [Part.makeCircle(3, Vector(x, 10)) for x in (10, 30)]
    # Free are the place, the size, the holes' distance and radius, any fillets' radius, and the two axes' ends.
    for outline, expected, freedoms in [
        (rectangle, {"Coincident": 4, "Tangent": 0}, 10),
        (rectangle.makeOffset2D(5), {"Coincident": 0, "Tangent": 8}, 11),
    ]:
        upright = Part.makeCompound([outline, *holes])
        upright.Placement = FreeCAD.Placement(Vector(0, 7), FreeCAD.Rotation(Vector(1, 0, 0), 90))
        sketch = feature.make_sketch([(holding(document, upright), [])])
        counts = constraints_of(sketch)
        assert counts["Equal"] and counts["Symmetric"] and all(counts[k] == n for k, n in expected.items()), counts
        assert getattr(sketch, "DoF", freedoms) == freedoms, sketch.DoF
        assert gap(upright, sketch.Shape) < 1e-6


def imports_sketches():
    from mdspline_freecad import files, program
    document = FreeCAD.newDocument("imported")
    body = document.addObject("PartDesign::Body", "Body")
    drawing, _ = program.convert([SAMPLES + "/bracket.dxf", *program.FOR_SKETCH])
    [sketch] = files.add_sketches(document, "bracket", drawing, body)
    [outline] = files.add_outlines(document, "bracket", drawing)
    kinds = Counter(type(geometry).__name__ for geometry in sketch.Geometry)
    assert (kinds["LineSegment"], kinds["ArcOfCircle"], kinds["Circle"]) == (3, 4, 2) and kinds["BSplineCurve"], kinds
    counts = constraints_of(sketch)
    assert counts["Tangent"] >= 6 and counts["Equal"] >= 3 and counts["Horizontal"] + counts["Vertical"] == 4, counts
    assert gap(outline.Shape, sketch.Shape) < 1e-6
    assert abs(max(face.Area for face in padded(body, sketch).Faces) - outline.Shape.Area) < 1e-3
    for name, flags in ("badge.svg", []), ("plate.dxf", []), ("bracket.dxf", ["--text", "--no-system-fonts"]):
        drawing, _ = program.convert([f"{SAMPLES}/{name}", *program.FOR_SKETCH, *flags])
        for sketch in files.add_sketches(document, name, drawing):
            constraints_of(sketch)


def leaves_nothing_after_an_error():
    from mdspline_freecad import feature, program, undo
    document = FreeCAD.newDocument("undone")
    box = holding(document, Part.makeBox(1, 2, 3))
    try:
        with undo.one_step(document, "Compact"):
            outline = feature.make([(box, [])])
            outline.Proxy.execute(outline)
    except program.MdsplineError as error:
        assert "solid" in str(error) and document.Objects == [box]
    else:
        raise AssertionError("a solid was compacted")


failures = []
for check in [takes_every_kind_of_edge, compacts_what_freecad_imports, opens_groups_and_layers,
              pads_in_the_sources_body, constrains_what_holds, imports_sketches, leaves_nothing_after_an_error]:
    try:
        check()
    except Exception:
        failures.append(traceback.format_exc())
with open("verdict", "w") as verdict:
    verdict.write("\n".join(failures) or "passed")
