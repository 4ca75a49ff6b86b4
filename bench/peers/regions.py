"""Union and offset by GEOS, and the error of any program's result.

  regions.py run JOB RESULT     does a job, and prints its points and CPU seconds
  regions.py error TRUTH RESULT prints the two-sided distance between two files of rings

A job is JSON: polygons as lists of rings, a distance, and the segments in a quarter of a round corner.
"""
import json
import sys
import time
from typing import Any

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import Polygon
from shapely.ops import unary_union

Array = Any


def load(path: str) -> Any:
    with open(path) as file:
        return json.load(file)


def run(job_path: str, result_path: str) -> None:
    job = load(job_path)
    polygons = [Polygon(rings[0], rings[1:]) for rings in job["polygons"]]
    quickest = float("inf")
    for _ in range(3):
        start = time.process_time()
        if job["distance"]:
            areas = [polygon.buffer(job["distance"], job["quarter"]) for polygon in polygons]
        else:
            areas = [unary_union(polygons)]
        quickest = min(quickest, time.process_time() - start)
    parts = [part for area in areas for part in getattr(area, "geoms", [area])]
    rings = [list(ring.coords)[:-1] for part in parts for ring in (part.exterior, *part.interiors)]
    with open(result_path, "w") as file:
        json.dump(rings, file)
    print(sum(map(len, rings)), quickest)


def edges_of(path: str, longest: float) -> tuple[Array, Array]:
    """The starts and ends of a file's edges, cut to a length."""
    starts, ends = [], []
    for ring in load(path):
        closed = np.array(ring + ring[:1])
        steps = np.ceil(np.linalg.norm(np.diff(closed, axis=0), axis=1) / longest).astype(int)
        places = np.concatenate([k + np.arange(n) / n for k, n in enumerate(steps) if n])
        points = np.column_stack([np.interp(places, np.arange(len(closed)), closed[:, axis]) for axis in (0, 1)])
        starts.append(points)
        ends.append(np.roll(points, -1, axis=0))
    return np.vstack(starts), np.vstack(ends)


def distances(points: Array, starts: Array, ends: Array) -> Array:
    nearest = cKDTree((starts + ends) / 2).query(points, 4)[1]
    along, offsets = (ends - starts)[nearest], points[:, None] - starts[nearest]
    shares = np.clip((along * offsets).sum(2) / np.maximum((along * along).sum(2), 1e-30), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * along, axis=2).min(1)


def error(truth_path: str, result_path: str) -> None:
    """The 99th percentile, since the tip of a narrow notch moves far along it with the least error across."""
    both = [edges_of(path, 0.2) for path in (truth_path, result_path)]
    print(max(np.percentile(distances((own[0] + own[1]) / 2, *other), 99) for own, other in (both, both[::-1])))


if __name__ == "__main__":
    {"run": run, "error": error}[sys.argv[1]](*sys.argv[2:])
