"""Moves a figure as little as it can, so that what nearly holds does so exactly."""
import dataclasses
from typing import Any, Dict, List, Optional, Tuple

import numpy

from .constraints import END, START, Element
from .dual import Dual
from .figure import Figure, Layout, end_of, handle_of
from .freedom import Basis
from .relations import Relation

EXACT = 1e-9  # mm
MOST_STEPS = 25
MOST_CHANGE = 0.1  # Of a short edge or a flat arc's bulge, this share may change; the equations stay nearly linear.


@dataclasses.dataclass
class Snapped:
    numbers: List[float]
    gains: Dict[Relation, int]  # For each, this counts the equations that do not follow from earlier ones.


def holds(relation: Relation, layout: Layout) -> bool:
    return all(abs(equation.value) <= EXACT * equation.steepness() for equation in relation.equations(layout))


def scales_of(figure: Figure, reach: float) -> Any:
    """For each number, the share of the reach by which it may change."""
    scales = numpy.ones(len(figure.numbers))

    def limit(index: int, count: int, scale: float) -> None:
        scales[index:index + count] = numpy.minimum(scales[index:index + count], scale)

    for (element, end), index in figure.points.items():
        if element.kind in ("line", "arc"):
            chord = (end_of(element, END) - end_of(element, START)).Length
            bulge = figure.numbers[figure.sizes[element]] if element.kind == "arc" else 0.0
            # The ends of most of a circle are a short lever, which swings the rest a long way.
            limit(index, 2, min(MOST_CHANGE * chord / reach, chord / max(chord, 2 * bulge)))
        elif element.kind == "spline":
            handle = figure.poles[element, handle_of(element, end)]
            length = numpy.hypot(*numpy.subtract(figure.numbers[handle:handle + 2], figure.numbers[index:index + 2]))
            for point in index, handle:
                limit(point, 2, MOST_CHANGE * length / reach)
    for index in figure.sizes.values():
        limit(index, 1, MOST_CHANGE * figure.numbers[index] / reach)
    return scales


def moved(element: Element, geometry: Any) -> float:
    """How far a curve is from an element's own. A spline moves by no more than its poles do."""
    def marks(curve: Any) -> List[Any]:
        if element.kind == "point":
            return [curve.toShape().Point]
        if element.kind == "spline":
            return list(curve.getPoles())
        return [curve.value(t) for t in numpy.linspace(curve.FirstParameter, curve.LastParameter, 9)]
    between_marks = 1.1 if element.kind in ("arc", "circle") else 1.0
    return between_marks * float(max((a - b).Length for a, b in zip(marks(element.geometry), marks(geometry))))


class Attempt:
    """Takes each equation in turn if, to first order, no number need change by more than a reach for it."""

    def __init__(self, layout: Layout, wanted: List[Relation], reach: float) -> None:
        self.figure = layout.figure
        self.reach = reach
        self.basis = Basis(scales_of(self.figure, reach))
        self.step = numpy.zeros(len(self.figure.numbers))
        self.taken: List[Tuple[Relation, int]] = []
        self.gains: Dict[Relation, int] = {}
        for relation in wanted:
            parts = [k for k, equation in enumerate(relation.equations(layout)) if self.takes(equation)]
            self.taken += [(relation, k) for k in parts]
            self.gains[relation] = len(parts)

    def takes(self, equation: Dual) -> bool:
        row = self.basis.add(equation)
        if row is None:
            return False
        error = equation.value + sum(s * self.step[k] * self.basis.scales[k] for k, s in equation.slopes.items())
        step = self.step - row * (error / self.basis.factors[-1][-1])
        if abs(step).max() > self.reach:
            self.basis.factors.pop()
            return False
        self.step = step
        return True

    def solution(self) -> Optional[List[float]]:
        """This is Newton's method, with the slopes of the start throughout."""
        numbers = numpy.array(self.figure.numbers)
        settled = EXACT / 100 + 1e-14 * abs(numbers).max()
        for _ in range(MOST_STEPS):
            layout = Layout(self.figure, numbers.tolist(), with_slopes=False)
            step = self.basis.shortest_step([relation.equations(layout)[k].value for relation, k in self.taken])
            if not abs(step).max() <= 2 * self.reach:
                return None
            numbers += step
            if abs(step).max() <= settled:
                return list(numbers.tolist())
        return None


def snap(layout: Layout, wanted: List[Relation], tolerance: float) -> Snapped:
    """An earlier relation goes before a later one. No curve moves by more than the tolerance."""
    figure = layout.figure
    gains: Dict[Relation, int] = {}
    for share in 0.6, 0.15, 0.01:
        attempt = Attempt(layout, wanted, share * tolerance)
        numbers, gains = attempt.solution(), attempt.gains
        if numbers is not None:
            result = Layout(figure, numbers, with_slopes=False)
            if all(moved(element, result.geometry(element)) <= tolerance for element in figure.elements):
                return Snapped(numbers, gains)
    return Snapped(figure.numbers, gains)
