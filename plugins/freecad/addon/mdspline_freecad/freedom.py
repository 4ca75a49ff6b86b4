"""Tells whether an equation follows from others. Sketcher can only tell by solving the whole sketch once more."""
from typing import Any, List, Optional

import numpy

from .dual import Dual

# This is the least sine of the angle between an equation's gradient and the span of those that are held.
INDEPENDENT = 1e-3
FLAT = 1e-7  # A gradient that is no steeper is only rounding, and has no direction.


class Basis:
    """Orthonormal rows that span the gradients of the equations so far, by Gram and Schmidt's process."""

    def __init__(self, scales: Any) -> None:
        """A step of 1 along a row's coordinate changes that number of the figure by its scale."""
        self.scales = scales
        self.rows = numpy.zeros((len(scales), len(scales)))
        self.factors: List[Any] = []  # For each equation, these make its gradient of the rows up to its own.

    def add(self, equation: Dual, least: float = INDEPENDENT) -> Optional[Any]:
        """Returns the new row, or None if the equation follows from the others."""
        if equation.steepness() < FLAT:
            return None
        rows = self.rows[:len(self.factors)]
        variables = list(equation.slopes)
        slopes = numpy.array(list(equation.slopes.values())) * self.scales[variables]
        along = products(rows[:, variables], slopes)
        square = slopes @ slopes
        if not square - along @ along > least ** 2 * square or len(rows) == len(self.rows):
            return None
        row = -combination(along, rows)
        row[variables] += slopes
        if row @ row < 0.01 * square:  # So much has cancelled that rounding has turned what is left.
            again = products(rows, row)
            row -= combination(again, rows)
            along += again
        size = numpy.linalg.norm(row)
        self.rows[len(rows)] = row / size
        self.factors.append(numpy.append(along, size))
        return self.rows[len(rows)]

    def add_all(self, equations: List[Dual], least: float = INDEPENDENT) -> bool:
        """Adds none unless each is independent, since Sketcher warns of a constraint that is partly redundant."""
        count = len(self.factors)
        if all(self.add(equation, least) is not None for equation in equations):
            return True
        del self.factors[count:]
        return False

    def shortest_step(self, errors: List[float]) -> Any:
        """The change of the figure's numbers that would cancel an error in each equation, if those were linear."""
        lengths = numpy.zeros(len(errors))
        for k, (error, factors) in enumerate(zip(errors, self.factors)):
            lengths[k] = -(error + factors[:k] @ lengths[:k]) / factors[k]
        return combination(lengths, self.rows[:len(errors)]) * self.scales


def combination(factors: Any, rows: Any) -> Any:
    """Most equations have nothing to do with most rows, and then only the others are read."""
    used = numpy.flatnonzero(abs(factors) > 1e-15 * abs(factors).max(initial=0))
    if 3 * len(used) < len(rows):
        factors, rows = factors[used], rows[used]
    return products(rows.T, factors)


def products(rows: Any, vector: Any) -> Any:
    """The operator @ would start threads, which at this size spend more time waiting than they save."""
    return numpy.einsum("ij,j->i", rows, vector)
