"""Checks the curves in a JSON file against scipy: each case has a source, and what mdspline made of it."""
import json
import sys

import numpy as np
from scipy.interpolate import BSpline, insert


def rows(points):
    return np.array([[p["X"], p["Y"], p["Z"]] for p in points])


def spline(curve):
    points = rows(curve["Points"])
    weights = np.array(curve["Weights"] or [1] * len(points))[:, None]
    return BSpline(np.array(curve["Knots"], float), np.hstack([points * weights, weights]), curve["Degree"])


def at(curve, parameters):
    homogeneous = curve(parameters)
    return homogeneous[:, :3] / homogeneous[:, 3:]


with open(sys.argv[1]) as file:
    cases = json.load(file)
for case in cases:
    source, parameters = spline(case["Source"]), case["Parameters"]
    expected = at(source, parameters)
    limit = 1e-11 * np.ptp(rows(case["Source"]["Points"]), axis=0).max()
    assert np.abs(rows(case["Values"]) - expected).max() <= limit, "evaluation"

    elevated = spline(case["Elevated"])
    assert elevated.k == source.k + 2 and np.abs(at(elevated, parameters) - expected).max() <= limit, "elevation"

    inserted = spline(case["Inserted"])
    assert np.abs(at(inserted, parameters) - expected).max() <= limit, "insertion"
    if source.k <= 5:  # FITPACK's limit
        theirs = insert(case["Knot"], source)
        assert np.array_equal(theirs.t, inserted.t), "knots after insertion"
        assert np.allclose(theirs.c[:len(inserted.c)], inserted.c, rtol=1e-11, atol=limit), "points after insertion"
print(len(cases))
