"""With "make", writes a drawing of many kinds of record in each version and encoding. With two files, requires that
the second pass the audit, keep all that refers to its outlines, and render as the first does."""
import math
import sys

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.pillow import PillowBackend
from ezdxf.math import BoundingBox2d
from PIL import ImageChops, ImageFilter


def ring(x, y, radius, wave=0.0, count=120):
    angles = [2 * math.pi * k / count for k in range(count)]
    return [(x + radius * (1 + wave * math.sin(3 * a)) * math.cos(a),
             y + radius * (1 + wave * math.sin(3 * a)) * math.sin(a)) for a in angles]


def make(version):
    document = ezdxf.new(version, setup=True)
    model, old = document.modelspace(), version == "R12"
    model.add_text("bracket", dxfattribs={"height": 4, "insert": (5, 80)})
    model.add_linear_dim((0, 92), (0, 88), (60, 88), override={"dimtxt": 3}).render()
    model.add_polyline2d(ring(75, 75, 10, 0.2), close=True, dxfattribs={"color": 1})
    corners = ring(20, 55, 12, count=40)
    sides = [model.add_line(p, q) for p, q in zip(corners, corners[1:] + corners[:1])]
    leaf, twig = document.blocks.new("leaf"), document.blocks.new("twig")
    twig.add_blockref("leaf", (0, 0), dxfattribs={"xscale": 2, "yscale": 3, "rotation": 20})
    model.add_blockref("twig", (75, 30), dxfattribs={"xscale": 6, "yscale": 6})
    model.add_blockref("leaf", (50, 60), dxfattribs={"xscale": -3, "yscale": 3})
    if old:
        leaf.add_circle((0, 0), 1)
        return document
    leaf.add_lwpolyline(ring(0, 0, 1, 0.15), close=True)
    boundary = model.add_lwpolyline(ring(25, 20, 15, 0.1), close=True)
    hatch = model.add_hatch(color=3)
    hatch.associate(hatch.paths.add_polyline_path(ring(25, 20, 15, 0.1)), [boundary])
    document.groups.new("pair").extend([sides[0], sides[20]])
    model.add_spline([(5 + k, 96 + math.sin(k / 9)) for k in range(80)])
    sheet = document.layouts.new("sheet")
    sheet.add_viewport((50, 50), (80, 80), (50, 50), 100)
    sheet.add_lwpolyline([(1, 1), (50, 1), (99, 1), (99, 99), (1, 99)], close=True)
    return document


def render(layout):
    backend = PillowBackend(BoundingBox2d([(0, 0), (100, 100)]), image_size=(800, 800))
    Frontend(RenderContext(layout.doc), backend).draw_layout(layout)
    image = backend.image.convert("L")
    background = image.getpixel((799, 400))
    return image.point(lambda value: 255 * (abs(value - background) > 20))


def compare(before, after):
    known = len(before.audit().fixes) if before.dxfversion == "AC1009" else 0  # it finds fault with its own R12 blocks
    audit = after.audit()
    assert not audit.errors and len(audit.fixes) == known, [entry.message for entry in audit.errors + audit.fixes]
    assert len(after.modelspace()) < len(before.modelspace()) - 30
    for hatch in after.modelspace().query("HATCH"):
        boundary = after.entitydb[hatch.paths[0].source_boundary_objects[0]]
        assert len(boundary) < 40 and boundary.closed and hatch.dxf.handle in boundary.get_reactors()
    assert [len(group) for _, group in after.groups] == [len(group) for _, group in before.groups]
    for name in before.layouts.names():
        first, second = render(before.layout(name)), render(after.layout(name))
        assert name != "Model" or first.histogram()[255] > 3000
        for one, other in (first, second), (second, first):  # each has no ink farther than two pixels from the other's
            excess = ImageChops.subtract(one, other.filter(ImageFilter.MaxFilter(5)))
            assert excess.getbbox() is None, name


if sys.argv[1] == "make":
    for each in "R12", "R2000", "R2018":
        make(each).saveas(each + "-text.dxf")
        make(each).saveas(each + "-binary.dxf", fmt="bin")
else:
    compare(*map(ezdxf.readfile, sys.argv[1:]))
