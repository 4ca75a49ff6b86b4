"""Control points that Douglas-Peucker and FITPACK need for the curves in a Bézier JSON file.

Prints the source's points, each peer's, the best of them run by run, and the CPU seconds of one
unchecked FITPACK pass. The peers are treated generously: curves are cut at corners for them, each
keeps the source where that is smaller, and FITPACK gets its smallest result that measures within
the tolerance from a ladder of smoothing factors.
"""
import json
import math
import sys
import time
from typing import Any, Iterator

import numpy as np
from scipy.interpolate import splev, splprep
from scipy.spatial import cKDTree

Array = Any
Segment = dict[str, Any]


def trace(segment: Segment, count: int) -> Array:
    points = np.array(segment["points"], float)[:, :2]
    degree, t = len(points) - 1, np.linspace(0, 1, count + 1)[:, None]
    k = np.arange(degree + 1)
    blend = [math.comb(degree, i) for i in k] * t**k * (1 - t) ** (degree - k) * segment.get("weights", 1)
    return blend @ points / blend.sum(1, keepdims=True)


def length(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


def polyline(run: list[Segment], step: float) -> Array:
    parts = [trace(s, 1 + int(length(trace(s, 8)) / step)) for s in run]
    points = np.vstack([parts[0][:1]] + [p[1:] for p in parts])
    return points[np.r_[True, np.linalg.norm(np.diff(points, axis=0), axis=1) > 1e-7]]


def runs(segments: list[Segment]) -> Iterator[list[Segment]]:
    start = 0
    for i in range(1, len(segments)):
        arriving = np.diff(trace(segments[i - 1], 200)[-2:], axis=0)
        leaving = np.diff(trace(segments[i], 200)[:2], axis=0)
        if (arriving * leaving).sum() <= math.sqrt(0.5) * np.linalg.norm(arriving) * np.linalg.norm(leaving):
            yield segments[start:i]
            start = i
    yield segments[start:]


def douglas_peucker(points: Array, tolerance: float) -> int:
    count, todo = 0, [(0, len(points) - 1)]
    while todo:
        first, last = todo.pop()
        chord, offsets = points[last] - points[first], points[first:last + 1] - points[first]
        along = np.clip(offsets @ chord / max(chord @ chord, 1e-300), 0, 1)
        away = np.linalg.norm(offsets - along[:, None] * chord, axis=1)
        if away.max() <= tolerance:
            count += 1
        else:
            todo += [(first, first + away.argmax()), (first + away.argmax(), last)]
    return count


def fitpack(run: list[Segment], tolerance: float, most: int) -> tuple[int, float]:
    size = sum(length(trace(s, 8)) for s in run)
    data, dense = polyline(run, size / (20 + 4 * math.sqrt(size / tolerance))), polyline(run, tolerance / 4)
    if len(data) < 5 or most < 4:
        return most, 0
    start = time.process_time()
    splprep(data.T, s=len(data) * tolerance**2 / 4, full_output=1)
    seconds, source, weights = time.process_time() - start, cKDTree(dense), np.ones(len(data))
    weights[[0, -1]] = 100  # the runs must meet
    for share in 0.8 ** np.arange(2, 16):
        spline = splprep(data.T, w=weights, s=len(data) * (share * tolerance) ** 2, full_output=1)[0][0]
        count = len(spline[1][0]) - 1
        if count >= most:
            break
        fit = np.array(splev(np.linspace(0, 1, len(dense)), spline)).T
        if max(source.query(fit)[0].max(), cKDTree(fit).query(dense)[0].max()) <= 1.01 * tolerance:
            return count, seconds
    return most, seconds


def main(path: str, tolerance: float) -> None:
    totals = np.zeros(6)
    with open(path, encoding="utf-8") as file:
        curves = [c for shape in json.load(file)["shapes"] for c in shape["curves"]]
    for curve in curves:
        totals[:4] += not curve.get("closed")
        for run in runs(curve["segments"]):
            source = sum(len(s["points"]) - 1 for s in run)
            chords = douglas_peucker(polyline(run, tolerance), tolerance)
            lines = min(source, chords)
            spline, seconds = fitpack(run, tolerance, source)
            totals += [source, lines, spline, min(lines, spline), seconds, chords]
    print(*totals)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
