"""A sketch's elements as a list of numbers, with as many of those as the elements have freedoms.

Ends that meet are one point. An arc adds the height of its bulge, and a spline the poles beside its ends.
Each number is thus a length by which the curves themselves move.
"""
import math
from typing import Any, Dict, List, Tuple

import FreeCAD
import Part

from . import dual
from .constraints import CENTRE, END, START, Chain, Element
from .dual import HALF, Dual, Point

# A point of an element, as Sketcher names it.
Spot = Tuple[Element, int]

SAME = 1e-7  # mm; OpenCASCADE takes points this close to be one.
UP = FreeCAD.Vector(0, 0, 1)


def end_of(element: Element, end: int) -> Any:
    return element.geometry.StartPoint if end == START else element.geometry.EndPoint


def handle_of(spline: Element, end: int) -> int:
    """The index of the pole beside an end."""
    return 1 if end == START else int(spline.geometry.NbPoles - 2)


class Figure:
    def __init__(self, chains: List[Chain]) -> None:
        self.chains = chains
        self.elements = [element for chain in chains for element in chain.elements]
        self.numbers: List[float] = []
        self.points: Dict[Spot, int] = {}  # Each has the index of x, which y follows.
        self.poles: Dict[Tuple[Element, int], int] = {}
        self.sizes: Dict[Element, int] = {}  # These are a circle's radius and an arc's bulge.
        self.joints: List[Tuple[Spot, Spot]] = []  # These lie along a chain.
        self.junctions: List[Tuple[Spot, Spot]] = []  # These tie an end to one of another joint.
        self.meeting: Dict[Tuple[int, int], Spot] = {}
        for chain in chains:
            for before, after in chain.joints():
                self.add_joint((before, before.last_end()[1]), (after, after.first_end()[1]))
            for element in chain.elements:
                self.add(element)

    def add_numbers(self, *values: float) -> int:
        self.numbers += values
        return len(self.numbers) - len(values)

    def add_joint(self, first: Spot, second: Spot) -> None:
        self.add_end(first)
        self.points[second] = self.points[first]
        self.joints.append((first, second))

    def add_end(self, spot: Spot) -> None:
        at = end_of(*spot)
        other = self.meeting.setdefault((round(at.x / SAME), round(at.y / SAME)), spot)
        if other[0] is spot[0] or spot[0].is_construction:
            self.points[spot] = self.add_numbers(at.x, at.y)
        else:
            self.points[spot] = self.points[other]
            self.junctions.append((other, spot))

    def add(self, element: Element) -> None:
        geometry = element.geometry
        if element.kind == "point":
            self.points[element, START] = self.add_numbers(geometry.X, geometry.Y)
            return
        if element.kind == "circle":
            self.points[element, CENTRE] = self.add_numbers(geometry.Center.x, geometry.Center.y)
            self.sizes[element] = self.add_numbers(geometry.Radius)
            return
        for end in START, END:
            if (element, end) not in self.points:
                self.add_end((element, end))
        if element.kind == "arc":
            self.sizes[element] = self.add_numbers(2 * geometry.Radius * math.sin(element.sweep() / 4) ** 2)
        if element.kind == "spline":
            for pole in sorted({handle_of(element, START), handle_of(element, END)}):
                at = geometry.getPole(pole + 1)
                self.poles[element, pole] = self.add_numbers(at.x, at.y)


class Layout:
    """A figure with some values for its numbers. Directions are Sketcher's, from an element's start to its end."""

    def __init__(self, figure: Figure, numbers: List[float], with_slopes: bool = True) -> None:
        self.figure = figure
        self.numbers = [Dual(value, {index: 1.0} if with_slopes else None) for index, value in enumerate(numbers)]
        self.circles: Dict[Element, Tuple[Point, Dual]] = {}

    def pair(self, index: int) -> Point:
        return self.numbers[index], self.numbers[index + 1]

    def point(self, spot: Spot) -> Point:
        if spot in self.figure.points:
            return self.pair(self.figure.points[spot])
        if spot[1] == CENTRE:
            return self.circle(spot[0])[0]
        fixed = end_of(*spot)  # It is one of the sketch's own axes.
        return Dual(fixed.x), Dual(fixed.y)

    def chord(self, element: Element) -> Point:
        return dual.between(self.point((element, START)), self.point((element, END)))

    def radius(self, element: Element) -> Dual:
        return self.numbers[self.figure.sizes[element]] if element.kind == "circle" else self.circle(element)[1]

    def circle(self, arc: Element) -> Tuple[Point, Dual]:
        if arc not in self.circles:
            x, y = self.chord(arc)
            width, bulge = dual.length((x, y)), self.numbers[self.figure.sizes[arc]]
            radius = (bulge + width * width / (Dual(4) * bulge)) * HALF
            share = (radius - bulge) / width
            middle = dual.middle(self.point((arc, START)), self.point((arc, END)))
            self.circles[arc] = (middle[0] - y * share, middle[1] + x * share), radius
        return self.circles[arc]

    def half_sweep(self, arc: Element) -> Dual:
        quarter = dual.angle((dual.length(self.chord(arc)) * HALF, self.numbers[self.figure.sizes[arc]]))
        return quarter + quarter

    def direction(self, element: Element, end: int = START) -> Dual:
        if element.kind == "spline":
            handle, tip = self.pair(self.figure.poles[element, handle_of(element, end)]), self.point((element, end))
            return dual.angle(dual.between(tip, handle) if end == START else dual.between(handle, tip))
        along = dual.angle(self.chord(element))
        if element.kind == "arc":
            return along - self.half_sweep(element) if end == START else along + self.half_sweep(element)
        return along

    def offset(self, point: Point, line: Element) -> Dual:
        """How far a point is to the left of a line."""
        way, to_point = self.chord(line), dual.between(self.point((line, START)), point)
        return (way[0] * to_point[1] - way[1] * to_point[0]) / dual.length(way)

    def vector(self, spot: Spot) -> Any:
        return vector_of(self.point(spot))

    def geometry(self, element: Element) -> Any:
        if element.kind == "point":
            return Part.Point(self.vector((element, START)))
        if element.kind == "line":
            return Part.LineSegment(self.vector((element, START)), self.vector((element, END)))
        if element.kind == "spline":
            return self.spline(element)
        circle = Part.Circle(self.vector((element, CENTRE)), UP, self.radius(element).value)
        if element.kind == "circle":
            return circle
        start = self.direction(element).value - math.pi / 2
        return Part.ArcOfCircle(circle, start, start + 2 * self.half_sweep(element).value)

    def spline(self, element: Element) -> Any:
        curve = element.geometry.copy()
        for end, pole in (START, 0), (END, curve.NbPoles - 1):
            handle = handle_of(element, end)
            curve.setPole(pole + 1, self.vector((element, end)))
            curve.setPole(handle + 1, vector_of(self.pair(self.figure.poles[element, handle])))
        return curve


def vector_of(point: Point) -> Any:
    return FreeCAD.Vector(point[0].value, point[1].value)
