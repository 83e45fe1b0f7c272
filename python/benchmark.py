"""Times a warm 640x480 frame, with colour and depth, of a model that turns.

Usage: python benchmark.py lanelight|pyrender MODEL. For pyrender, set PYOPENGL_PLATFORM=egl EGL_PLATFORM=surfaceless.
"""

from __future__ import annotations

import statistics
import sys
import time
from collections.abc import Callable

import numpy as np

import lanelight as ll

WARMING_SECONDS = 20
MEASURING_SECONDS = 5


def with_lanelight(file: str) -> Callable[[float], object]:
    renderer = ll.Renderer()
    scene = ll.Scene(env="studio")
    model = scene.add(ll.load(file), size=1)
    scene.add(ll.DirectionalLight(direction=(0, 0, -1), intensity=3))
    camera = ll.Camera(eye=(0, 0, 1.6), target=(0, 0, 0), fov=40)

    def draw(degrees: float) -> object:
        model.rotation = (0, degrees, 0)
        return renderer.render(scene, camera, (640, 480), ["color", "depth"])

    return draw


def with_pyrender(file: str) -> Callable[[float], object]:
    # pyrender uses a name that numpy 2 has removed.
    vars(np)["infty"] = np.inf
    import pyrender
    import trimesh

    source = trimesh.load(file, force="scene")
    parts = source.dump()
    fit = trimesh.transformations.scale_matrix(1 / source.extents.max())
    fit = fit @ trimesh.transformations.translation_matrix(-source.bounds.mean(axis=0))
    scene = pyrender.Scene(ambient_light=(0.3, 0.3, 0.3))
    model = scene.add(pyrender.Mesh.from_trimesh(parts))
    scene.add(pyrender.DirectionalLight(intensity=3))
    scene.add(pyrender.PerspectiveCamera(np.radians(40)), pose=trimesh.transformations.translation_matrix((0, 0, 1.6)))
    renderer = pyrender.OffscreenRenderer(640, 480)

    def draw(degrees: float) -> object:
        scene.set_pose(model, trimesh.transformations.rotation_matrix(np.radians(degrees), (0, 1, 0)) @ fit)
        return renderer.render(scene)

    return draw


def milliseconds(draw: Callable[[float], object], seconds: float) -> list[float]:
    times: list[float] = []
    while sum(times) < 1000 * seconds:
        start = time.perf_counter()
        draw(7 * len(times))
        times.append(1000 * (time.perf_counter() - start))
    return times


if __name__ == "__main__":
    drawing = {"lanelight": with_lanelight, "pyrender": with_pyrender}[sys.argv[1]](sys.argv[2])
    milliseconds(drawing, WARMING_SECONDS)
    print(f"{statistics.median(milliseconds(drawing, MEASURING_SECONDS)):.1f} ms a frame")
