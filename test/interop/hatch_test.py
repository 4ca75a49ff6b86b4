"""Holds hatches whose edges are shuffled and reversed to shapely. Arguments: the command and the number of seeds."""
import math
import random
import subprocess
import sys

import ezdxf
from ezdxf import path
from ezdxf.math import Vec2, bulge_to_arc
from shapely.geometry import LineString, MultiLineString, Polygon

COMMAND, SEEDS = sys.argv[1:]
FLATNESS = 0.002
SLACK = 0.02


def random_ring(chance, centre, radius):
    """Returns the start, end and bulge of each edge of a ring that holds a disc of 0.4 of the radius."""
    count = chance.randint(6, 9)
    angles = [math.tau * (k + chance.uniform(0, 0.4)) / count for k in range(count)]
    corners = [centre + Vec2.from_angle(angle, radius * chance.uniform(0.75, 1)) for angle in angles]
    return [(a, b, chance.choice([0, 0, 0.2, -0.15])) for a, b in zip(corners, corners[1:] + corners[:1])]


def polygon_of(ring):
    points = []
    for start, end, bulge in ring:
        if bulge == 0:
            points.append(start)
            continue
        centre = bulge_to_arc(start, end, bulge)[0]
        points += [centre + (start - centre).rotate(4 * math.atan(bulge) * k / 100) for k in range(100)]
    return Polygon([(p.x, p.y) for p in points])


def add_shuffled(chance, hatch, ring):
    edges = hatch.paths.add_edge_path()
    for start, end, bulge in chance.sample(ring, len(ring)):
        if chance.random() < 0.5:
            start, end, bulge = end, start, -bulge
        if bulge != 0:
            centre, first, last, radius = bulge_to_arc(start, end, bulge)
            edges.add_arc(centre, radius, math.degrees(first) % 360, math.degrees(last) % 360, ccw=bulge > 0)
        elif chance.random() < 0.3:
            thirds = [start.lerp(end, k / 3) for k in range(4)]
            edges.add_spline(control_points=thirds, knot_values=[0, 0, 0, 0, 1, 1, 1, 1], degree=3)
        else:
            edges.add_line(start, end)


def converted(drawing):
    """Returns the points of each outline that --as-seen draws."""
    drawing.saveas("in.dxf")
    subprocess.run([COMMAND, "convert", "in.dxf", "out.dxf", "--as-seen", "--strict", "--quiet",
                    "--max-degree", "1", "--tolerance", str(FLATNESS)], check=True)
    return [[(p.x, p.y) for p in path.make_path(entity).flattening(FLATNESS)]
            for entity in ezdxf.readfile("out.dxf").modelspace()]


def even_odd(polygons):
    area = Polygon()
    for polygon in polygons:
        area = area.symmetric_difference(polygon)
    return area


def check(seed):
    chance = random.Random(seed)
    centre = Vec2(chance.uniform(-500, 500), chance.uniform(-500, 500))
    rings = [random_ring(chance, centre, radius) for radius in (50, 17, 6)[:chance.randint(1, 3)]]
    area = even_odd(map(polygon_of, rings))
    drawing = ezdxf.new(units=4)
    hatch = drawing.modelspace().add_hatch()
    hatch.dxf.hatch_style = 0
    for ring in chance.sample(rings, len(rings)):
        add_shuffled(chance, hatch, ring)
    wrong = even_odd(map(Polygon, converted(drawing))).symmetric_difference(area)
    assert wrong.buffer(-SLACK).is_empty, f"seed {seed}: an area of {wrong.area} is filled wrongly"

    angle = chance.uniform(0, 180)
    along = Vec2.from_deg_angle(angle, 99)
    step = along.orthogonal().normalize(chance.uniform(2, 7))
    hatch.set_pattern_fill("LINES", style=0, definition=[[angle, centre, step, []]])
    middles = [centre + step * k for k in range(-40, 41)]
    lines = MultiLineString([[tuple(middle - along), tuple(middle + along)] for middle in middles])
    right = lines.intersection(area)
    ours = MultiLineString([LineString(points) for points in converted(drawing)])
    # A line that grazes an arc is much longer or shorter for a small error in that arc.
    missing = lines.intersection(area.buffer(-SLACK)).difference(ours.buffer(SLACK))
    extra = ours.difference(lines.intersection(area.buffer(SLACK)).buffer(SLACK))
    assert missing.is_empty and extra.is_empty, f"seed {seed}: {missing.length} is missing, and {extra.length} is extra"
    assert math.isclose(ours.length, right.length, rel_tol=0.001), f"seed {seed}: {ours.length} for {right.length}"


for seed in range(int(SEEDS)):
    check(seed)
