"""Run by freecadcmd with the add-on installed. Writes its verdict to a file."""
import math
import os
import traceback

import FreeCAD
import Part


def imports_pads_and_exports():
    from mdspline_freecad import files, program
    assert "mdspline_freecad.files" in FreeCAD.getImportType("mdspline")
    assert "mdspline_freecad.files" in FreeCAD.getExportType("mdspline")
    program.convert([os.environ["SAMPLES"] + "/bracket.dxf", "bracket.mdspline"])
    document = files.open("bracket.mdspline")
    [outline] = document.Objects
    [face] = outline.Shape.Faces
    kinds = [type(e.Curve).__name__ for e in face.Edges]
    assert face.isValid() and len(face.Wires) == 4, kinds
    assert (kinds.count("Line"), kinds.count("Circle"), set(kinds)) == (3, 6, {"Line", "Circle", "BSplineCurve"}), kinds
    radii = sorted(e.Curve.Radius for e in face.Edges if isinstance(e.Curve, Part.Circle))
    assert all(abs(r - want) < 1e-3 for r, want in zip(radii, [2.5, 2.5, 10, 10, 10, 10])), radii

    body = document.addObject("PartDesign::Body", "Body")
    binder = body.newObject("PartDesign::SubShapeBinder", "Binder")
    binder.Support = [(outline, ("",))]
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile, pad.Length = binder, 3
    document.recompute()
    wave = sum(6 * math.sin(math.pi * u) ** 2 * math.sin(2.5 * math.pi * u + 0.4) * 0.08
               for u in ((i + 0.5) / 1000 for i in range(1000)))
    area = 4600 + 100 * math.pi + wave - 2 * math.pi * 2.5 ** 2 - math.pi * (12 ** 2 + (2.6 ** 2 + 1.2 ** 2) / 2)
    assert pad.Shape.isValid() and len(pad.Shape.Solids) == 1
    assert abs(pad.Shape.Volume / (3 * area) - 1) < 1e-3, (pad.Shape.Volume, 3 * area)
    files.export([outline], "exported.mdspline")
    files.export([outline], "packed.mdpack")
    files.export(files.open("packed.mdpack").Objects, "unpacked.mdspline")

    program.convert([os.environ["SAMPLES"] + "/badge.svg", "badge.mdspline"])
    files.export(files.open("badge.mdspline").Objects, "badge-exported.mdspline")
    [badge] = files.insert(os.environ["SAMPLES"] + "/badge.svg", document.Name)
    assert abs(badge.Shape.BoundBox.XLength - 76) < 1e-6 and len(badge.Shape.Faces) == 4
    _, marks = files.insert(os.environ["SAMPLES"] + "/v1/pens.mdspline", document.Name)
    assert [tuple(v.Point) for v in marks.Shape.Vertexes] == [(20, 20, 0)]
    files.export([marks], "marks.mdspline")
    assert (20, 20, 0) in [tuple(v.Point) for v in files.insert("marks.mdspline", document.Name)[0].Shape.Vertexes]


def follows_fill_rules():
    from mdspline_freecad import files
    square, inner, overlap = "M0 0H50V50H0Z", "M10 10H40V40H10Z", "M30 30H70V70H30Z"
    disc = "M{} 0a20 20 0 0 1 40 0a20 20 0 0 1-40 0Z".format
    lens = 800 * math.pi / 3 - 200 * math.sqrt(3)
    for data, nonzero, evenodd in [
        (square + inner, (1, 2500), (1, 1600)),
        (square + "M10 10V40H40V10Z", (1, 1600), (1, 1600)),
        (square + overlap, (1, 3700), (2, 3300)),
        (square + "M30 30V70H70V30Z", (2, 3300), (2, 3300)),
        (square + inner + "M60 0H70V10H60Z", (2, 2600), (2, 1700)),
        (square + "M60 5L61 6Z", (1, 2500), (1, 2500)),
        ("M0 0L40 40V0L0 40Z", (2, 800), (2, 800)),
        (disc(0) + disc(20), (1, 800 * math.pi - lens), (2, 800 * math.pi - 2 * lens)),
    ]:
        for rule, (count, area) in ("nonzero", nonzero), ("evenodd", evenodd):
            with open("filled.svg", "w") as file:
                file.write('<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" viewBox="0 0 100 100">'
                           f'<path fill-rule="{rule}" d="{data}"/></svg>')
            shape = files.insert("filled.svg", "filled", 0.001)[0].Shape
            assert len(shape.Faces) == count and abs(shape.Area - area) < 0.2, (data, rule, shape.Faces, shape.Area)
            assert shape.isValid()


def respects_containers():
    from mdspline_freecad import feature, files
    document = FreeCAD.newDocument("placed")
    part, body = document.addObject("App::Part", "Part"), document.addObject("PartDesign::Body", "Body")
    part.addObject(body)
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.Circle(FreeCAD.Vector(1, 0), FreeCAD.Vector(0, 0, 1), 5))
    body.Placement.Base, part.Placement.Rotation = FreeCAD.Vector(100, 0), FreeCAD.Rotation(90, 0, 0)
    to_body, to_sketch = document.addObject("App::Link", "ToBody"), document.addObject("App::Link", "ToSketch")
    to_body.LinkedObject, to_body.Placement.Base = body, FreeCAD.Vector(0, 30)
    to_sketch.LinkedObject, to_sketch.Placement.Base = sketch, FreeCAD.Vector(7, 0)
    part.addObject(to_sketch)
    document.recompute()

    def is_at(made, x, y):
        return (made.Shape.Edges[0].Curve.Center - FreeCAD.Vector(x, y)).Length < 1e-3

    for source, names, x, y in (sketch, [], 0, 101), (to_body, ["Sketch.Edge1"], 1, 30), (to_sketch, [], 0, 8):
        outline = feature.make([(source, names)])
        document.recompute()
        assert is_at(outline, x, y), (source.Name, outline.Shape.BoundBox)
        if not names:
            files.export([source], "placed.mdspline")
            assert is_at(files.open("placed.mdspline").Objects[0], x, y), source.Name
    body.Placement.Base = FreeCAD.Vector(200, 0)
    document.recompute()
    assert is_at(document.CompactOutline, 0, 201)


def recomputes_after_reload():
    from mdspline_freecad import feature
    document = FreeCAD.newDocument("compact")
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.Placement = FreeCAD.Placement(FreeCAD.Vector(5, 6, 7), FreeCAD.Rotation(10, 20, 30))
    points = [FreeCAD.Vector(i / 2, 10 * math.sin(i / 12)) for i in range(151)]
    sketch.addGeometry([Part.LineSegment(a, b) for a, b in zip(points, points[1:])])
    ellipse = document.addObject("Part::Feature", "Trimmed")
    ellipse.Shape = Part.makeCompound([
        Part.ArcOfEllipse(Part.Ellipse(FreeCAD.Vector(), 9, 4), 0.3, 2).toShape().reversed(),
        Part.makeCircle(3, FreeCAD.Vector(50, 50))])
    document.recompute()
    whole, part = feature.make([(sketch, [])], 0.01), feature.make([(ellipse, ["Edge1"])])
    document.recompute()
    assert whole.PointsBefore == 151 and whole.PointsAfter < 60 and 0 < whole.Deviation.Value <= 0.01, whole.State
    assert max(v.distToShape(whole.Shape)[0] for v in sketch.Shape.Vertexes) <= 0.01
    assert abs(part.Shape.Length - ellipse.Shape.Edge1.Length) < 0.1
    before = whole.PointsAfter
    document.saveAs("compact.FCStd")
    FreeCAD.closeDocument(document.Name)

    document = FreeCAD.openDocument("compact.FCStd")
    whole = document.CompactOutline
    whole.Tolerance = 0.5
    document.recompute()
    assert whole.PointsAfter < before and 0.01 < whole.Deviation.Value <= 0.5 and whole.Shape.isValid()
    whole.Tolerance = 0
    document.recompute()
    assert "Invalid" in whole.State and "must be above 0" in whole.getStatusString()


def explains_errors():
    from mdspline_freecad import files, program
    with open("broken.mdspline", "w") as file:
        file.write('{"format": "mdspline", "version": 9}')
    try:
        files.open("broken.mdspline")
    except program.MdsplineError as error:
        assert "upgrade" in str(error)
    else:
        raise AssertionError("a broken file opened")


with open("verdict", "w") as verdict:
    try:
        imports_pads_and_exports()
        recomputes_after_reload()
        follows_fill_rules()
        respects_containers()
        explains_errors()
        verdict.write("passed")
    except Exception:
        verdict.write(traceback.format_exc())
