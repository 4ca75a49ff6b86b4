"""Numbers that carry their derivatives along, so that an equation need only be written once."""
import math
from typing import Dict, Optional, Tuple


class Dual:
    """A value, and its slope along each variable that it depends on."""
    __slots__ = "value", "slopes"

    def __init__(self, value: float, slopes: Optional[Dict[int, float]] = None) -> None:
        self.value = value
        self.slopes = slopes or {}

    def __add__(self, other: "Dual") -> "Dual":
        return chained(self.value + other.value, self, 1, other, 1)

    def __sub__(self, other: "Dual") -> "Dual":
        return chained(self.value - other.value, self, 1, other, -1)

    def __mul__(self, other: "Dual") -> "Dual":
        return chained(self.value * other.value, self, other.value, other, self.value)

    def __truediv__(self, other: "Dual") -> "Dual":
        quotient = self.value / other.value
        return chained(quotient, self, 1 / other.value, other, -quotient / other.value)

    def steepness(self) -> float:
        return math.hypot(*self.slopes.values())


Point = Tuple[Dual, Dual]
HALF = Dual(0.5)


def chained(value: float, first: Dual, by_first: float, second: Dual, by_second: float) -> Dual:
    """A function of two numbers, by the chain rule."""
    slopes = {variable: by_first * slope for variable, slope in first.slopes.items()}
    for variable, slope in second.slopes.items():
        slopes[variable] = slopes.get(variable, 0.0) + by_second * slope
    return Dual(value, slopes)


def between(start: Point, end: Point) -> Point:
    return end[0] - start[0], end[1] - start[1]


def middle(first: Point, second: Point) -> Point:
    return (first[0] + second[0]) * HALF, (first[1] + second[1]) * HALF


def length(way: Point) -> Dual:
    x, y = way
    value = math.hypot(x.value, y.value)
    return chained(value, x, x.value / value, y, y.value / value)


def angle(way: Point) -> Dual:
    x, y = way
    square = x.value ** 2 + y.value ** 2
    return chained(math.atan2(y.value, x.value), x, -y.value / square, y, x.value / square)


def wrapped(turn: Dual, period: float) -> Dual:
    """What is left over the nearest multiple of a period."""
    return Dual(math.remainder(turn.value, period), turn.slopes)
