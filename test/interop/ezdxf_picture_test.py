"""Holds what --as-seen draws to ezdxf's drawing add-on, in the same font. Arguments: the command and the font."""
import os
import subprocess
import sys

import ezdxf
import matplotlib.pyplot as pyplot
import numpy
from ezdxf import bbox
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from ezdxf.enums import TextEntityAlignment
from PIL import Image
from scipy import ndimage

COMMAND, FONT = sys.argv[1:]
HEIGHT = 10
WINDOW = (-25, -20, 115, 60)  # left, bottom, right and top of the frame around the plate
PIXELS_PER_MM = 10
pyplot.switch_backend("agg")


def new_drawing():
    drawing = ezdxf.new(units=4)
    drawing.styles.get("Standard").dxf.font = os.path.basename(FONT)
    return drawing


def convert(drawing, output):
    drawing.saveas("in.dxf")
    subprocess.run([COMMAND, "convert", "in.dxf", output, "--as-seen", "--no-system-fonts", "--font", FONT,
                    "--strict", "--quiet", "--tolerance", "0.002"], check=True)


def draw(drawing, axes):
    backend = MatplotlibBackend(axes, adjust_figure=False)
    Frontend(RenderContext(drawing), backend).draw_entities(drawing.modelspace())


def misplacement(drawing):
    """Returns the largest difference between the sides of the two boxes of ink, in text heights."""
    figure, axes = pyplot.subplots()
    draw(drawing, axes)
    boxes = numpy.array([patch.get_path().get_extents().extents for patch in axes.patches])
    pyplot.close(figure)
    theirs = numpy.concatenate([boxes[:, :2].min(0), boxes[:, 2:].max(0)])
    convert(drawing, "out.dxf")
    box = bbox.extents(ezdxf.readfile("out.dxf").modelspace())
    ours = numpy.array([box.extmin.x, box.extmin.y, box.extmax.x, box.extmax.y])
    return abs(ours - theirs).max() / HEIGHT


def texts():
    for alignment in TextEntityAlignment:
        for attributes in [{}, {"rotation": 30, "width": 0.8}, {"text_generation_flag": 2}]:
            is_stretched = alignment in (TextEntityAlignment.ALIGNED, TextEntityAlignment.FIT)
            if is_stretched and attributes:
                continue
            drawing = new_drawing()
            text = drawing.modelspace().add_text("Hopper 12", dxfattribs={"height": HEIGHT, **attributes})
            text.set_placement((30, 40), (110, 60) if is_stretched else None, alignment)
            yield f"TEXT {alignment.name} {attributes}", drawing
    for attachment in range(1, 10):
        drawing = new_drawing()
        # With an inline code, ezdxf uses its full layout of paragraphs, and not the approximation for plain ones.
        attributes = {"char_height": HEIGHT, "attachment_point": attachment, "insert": (30, 40)}
        drawing.modelspace().add_mtext(r"{\C1;Hopper}\PType", dxfattribs=attributes)
        yield f"MTEXT {attachment}", drawing


def plate():
    drawing = new_drawing()
    space = drawing.modelspace()
    left, bottom, right, top = WINDOW
    space.add_lwpolyline([(left, bottom), (right, bottom), (right, top), (left, top)], close=True)
    corners = [(0, 0), (80, 0), (80, 50), (0, 50)]
    space.add_lwpolyline(corners, close=True)
    space.add_circle((40, 25), 12)
    hatch = space.add_hatch(color=256)
    hatch.set_pattern_fill("ANSI31", color=256, scale=1.5)
    hatch.paths.add_polyline_path(corners)
    hatch.paths.add_edge_path(flags=ezdxf.const.BOUNDARY_PATH_OUTERMOST).add_arc((40, 25), 12)
    space.add_hatch(color=256).paths.add_polyline_path([(90, 10), (110, 10), (100, 40)])
    style = {"dimtxt": 4, "dimasz": 4, "dimblk": "", "dimtsz": 0, "dimgap": 1, "dimexe": 2, "dimtad": 1, "dimlfac": 1}
    # The codes bring in the full layout, as above.
    space.add_linear_dim((0, -12), (0, 0), (80, 0), text=r"{\C7;80}", dimstyle="Standard", override=style).render()
    space.add_aligned_dim((0, 0), (0, 50), 12, text=r"{\C7;50}", dimstyle="Standard", override=style).render()
    return drawing


def their_picture(drawing):
    left, bottom, right, top = WINDOW
    figure = pyplot.figure(figsize=(right - left, top - bottom), dpi=PIXELS_PER_MM)
    axes = figure.add_axes((0, 0, 1, 1))
    draw(drawing, axes)
    for artist in axes.lines + axes.collections:
        artist.set_linewidth(2 * 72 / PIXELS_PER_MM)
    axes.set(xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    figure.savefig("theirs.png", facecolor="black")
    return numpy.array(Image.open("theirs.png").convert("L")) > 60


def our_picture(drawing):
    convert(drawing, "out.svg")
    subprocess.run(["rsvg-convert", "-b", "white", "-w", str((WINDOW[2] - WINDOW[0]) * PIXELS_PER_MM),
                    "-h", str((WINDOW[3] - WINDOW[1]) * PIXELS_PER_MM), "-o", "ours.png", "out.svg"], check=True)
    return numpy.array(Image.open("ours.png").convert("L")) < 195


def share_astray(ink, other):
    """Returns the share of one picture's ink that is more than three pixels from any of the other's."""
    return (ndimage.distance_transform_edt(~other)[ink] > 3).mean()


def check_picture():
    drawing = plate()
    inside_frame = numpy.s_[5:-5, 5:-5]
    ours, theirs = our_picture(drawing)[inside_frame], their_picture(drawing)[inside_frame]
    extra, missing = share_astray(ours, theirs), share_astray(theirs, ours)
    print(f"the picture has {extra:.2%} of extra ink, and lacks {missing:.2%}")
    assert extra < 0.001 and missing < 0.001


def check_texts():
    errors = {name: misplacement(drawing) for name, drawing in texts()}
    print(f"{len(errors)} texts, the worst off by {max(errors.values()):.2%} of its height")
    astray = {name: error for name, error in errors.items() if not error <= 0.03}
    assert not astray, astray


check_texts()
check_picture()
