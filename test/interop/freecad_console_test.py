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

    program.convert([os.environ["SAMPLES"] + "/badge.svg", "badge.mdspline"])
    files.export(files.open("badge.mdspline").Objects, "badge-exported.mdspline")
    [badge] = files.insert(os.environ["SAMPLES"] + "/badge.svg", document.Name)
    assert abs(badge.Shape.BoundBox.XLength - 76) < 1e-6 and len(badge.Shape.Faces) == 4
    _, marks = files.insert(os.environ["SAMPLES"] + "/v1/pens.mdspline", document.Name)
    assert [tuple(v.Point) for v in marks.Shape.Vertexes] == [(20, 20, 0)]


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
        explains_errors()
        verdict.write("passed")
    except Exception:
        verdict.write(traceback.format_exc())
