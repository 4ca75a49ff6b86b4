"""From chains of elements to a sketch as a designer would have made it: snapped, and with no constraint too many."""
import dataclasses
from typing import Any, List

import Sketcher
import numpy

from . import dimensions, relations, snapping, symmetry
from .constraints import Chain, Element
from .dual import Dual
from .figure import SAME, Figure, Layout
from .freedom import Basis
from .relations import Relation

DECIMALS = 2  # A length in mm that is within ROUNDING of so many is kept at them.
ROUNDING = 2e-4

# A dimension that is barely independent would fling the sketch about when it is changed, so firm ones go first.
FIRM = 0.02

# With a Block among its constraints, Sketcher analyses a sketch about ten times over. More elements would take minutes.
MOST_WITH_BLOCKS = 400


@dataclasses.dataclass
class Design:
    elements: List[Element]  # Axes follow those of the chains.
    constraints: List[Any]
    moved: float  # by snapping, in mm


def at_round_number(dimension: Relation, layout: Layout) -> List[Relation]:
    value = dimension.equations(layout)[0].value
    wanted = Dual(round(value, DECIMALS))
    if dimension.kind == "Angle" or abs(value - wanted.value) > ROUNDING:
        return []
    return [dataclasses.replace(dimension, equations=lambda at: [dimension.equations(at)[0] - wanted])]


def without_noise(value: float, kind: str) -> float:
    """Sketcher would show what rounding has left of a 0 with all its digits. Adding 0 takes the sign from it."""
    return round(value, 14 if kind == "Angle" else 11) + 0.0


class Designer:
    def __init__(self, chains: List[Chain], tolerance: float) -> None:
        self.tolerance = max(tolerance, SAME)
        figure = self.figure = Figure(chains)
        self.mirrors = symmetry.mirrors_of(figure, self.tolerance)
        self.layout = Layout(figure, figure.numbers)
        self.tangents = relations.tangents(self.layout)
        self.concentric = relations.concentric(figure, self.tolerance)
        self.others = [
            *relations.level_and_upright(figure, self.tolerance),
            *relations.equal_radii(figure, self.tolerance),
            *relations.parallel_and_square(figure, self.tolerance),
            *relations.aligned_holes(figure, self.tolerance),
        ]
        self.lengths = relations.equal_lengths(figure, self.tangents)

    def snap(self) -> None:
        """Also leaves of the mirrors what says more than the plainer relations do."""
        plain = self.tangents + self.concentric + self.others
        wanted = sorted(plain, key=lambda relation: not snapping.holds(relation, self.layout))
        for mirror in self.mirrors:
            wanted += mirror.direction + mirror.pairs
        wanted += self.lengths
        for dimension in dimensions.of_features(self.layout, self.tangents):
            wanted += at_round_number(dimension, self.layout)
        snapped = snapping.snap(self.layout, wanted, self.tolerance)
        self.layout = Layout(self.figure, snapped.numbers)
        for mirror in self.mirrors:
            mirror.pairs = [pair for pair in mirror.pairs if snapped.gains[pair] and snapping.holds(pair, self.layout)]
        self.mirrors = [m for m in self.mirrors if sum(snapped.gains[pair] for pair in m.pairs) > m.own_freedoms()]

    def independent(self, basis: Basis, offered: List[Relation]) -> List[Relation]:
        return [r for r in offered if snapping.holds(r, self.layout) and basis.add_all(r.equations(self.layout))]

    def design(self, with_dimensions: bool) -> Design:
        basis = Basis(numpy.ones(len(self.figure.numbers)))
        smooth = self.independent(basis, self.tangents)
        # What has two equations goes first, or else one of them would often follow from the rest.
        mirrored = [relation for mirror in self.mirrors for relation in mirror.direction + mirror.pairs]
        kept = self.independent(basis, self.concentric + mirrored + self.others + self.lengths)
        elements = self.figure.elements + [mirror.axis for mirror in self.mirrors if mirror.is_new()]
        for number, element in enumerate(elements):
            element.number = number
        tangent_at = {frozenset(relation.subjects): relation for relation in smooth}
        joints = [tangent_at.get(frozenset(ends)) or relations.coincident(*ends) for ends in self.figure.joints]
        joints += [relations.coincident(*ends) for ends in self.figure.junctions]
        constraints = [relation.constraint() for relation in joints + kept]
        if with_dimensions:
            constraints += self.dimensions(basis, elements, smooth)
        snapped = [dataclasses.replace(element, geometry=self.layout.geometry(element)) for element in elements]
        moved = max(snapping.moved(old, new.geometry) for old, new in zip(self.figure.elements, snapped))
        return Design(snapped, constraints, moved)

    def dimensions(self, basis: Basis, elements: List[Element], smooth: List[Relation]) -> List[Any]:
        found = []
        offered = dimensions.of_features(self.layout, smooth) + dimensions.of_points(elements)
        quantities = [dimension.equations(self.layout) for dimension in offered]
        for least in FIRM, FIRM / 100:
            for dimension, quantity in zip(offered, quantities):
                if basis.add_all(quantity, least):
                    found.append(dimension.constraint(without_noise(quantity[0].value, dimension.kind)))
        if len(self.figure.elements) > MOST_WITH_BLOCKS:
            return found
        return found + [Sketcher.Constraint("Block", e.number) for e in elements if e.kind == "spline"]


def of(chains: List[Chain], tolerance: float, with_dimensions: bool) -> Design:
    """No curve moves by more than the tolerance, in mm."""
    designer = Designer(chains, tolerance)
    designer.snap()
    return designer.design(with_dimensions)
