"""Puts the labels of a sketch's dimensions where they can be read."""
from typing import Any

GAP = 0.05  # This share of the sketch's diagonal lies between two labels.
MOST_ROWS = 12


def arrange(sketch: Any) -> None:
    """Stacks those of places below the sketch and to its left, the shortest nearest. Older versions cannot."""
    if not hasattr(sketch, "setLabelDistance"):
        return
    box = sketch.Shape.transformed(sketch.Placement.inverse().toMatrix()).BoundBox
    gap = GAP * box.DiagonalLength
    constraints = list(enumerate(sketch.Constraints))
    for kind in "DistanceX", "DistanceY":
        places = sorted((pair for pair in constraints if pair[1].Type == kind), key=lambda pair: abs(pair[1].Value))
        for row, (index, constraint) in enumerate(places):
            point = sketch.getPoint(constraint.First, constraint.FirstPos)
            away = gap * (1 + row % MOST_ROWS)
            # A label's distance counts to the left of the way from the origin to the point.
            to_left = box.YMin - away - point.y if kind == "DistanceX" else point.x - box.XMin + away
            sketch.setLabelDistance(index, to_left if constraint.Value > 0 else -to_left)
