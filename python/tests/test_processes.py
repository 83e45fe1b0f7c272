import gc
import json
import multiprocessing
import os
import signal
import subprocess
import sys

import numpy as np
import pytest
from conftest import ROOT

import lanelight as ll


def test_a_dead_worker_is_replaced_with_all_that_it_had_loaded(front, truck):
    with ll.Renderer() as renderer:
        scene = ll.Scene()
        scene.add(ll.load(truck), size=2).materials["body"].base_color = "#ff8000"
        wanted = renderer.render(scene, front, (64, 48)).color
        first = renderer.pid
        os.kill(first, signal.SIGKILL)
        np.testing.assert_array_equal(renderer.render(scene, front, (64, 48)).color, wanted)
        second = renderer.pid
        assert second != first
    with pytest.raises(ProcessLookupError):
        os.kill(second, 0)


def test_a_timeout_leaves_the_renderer_usable(square):
    with ll.Renderer() as renderer:
        scene = ll.Scene(samples=4096)
        scene.add(square)
        with pytest.raises(TimeoutError):
            renderer.render(scene, size=(4000, 4000), timeout=2)
        assert renderer.render(square, size=(8, 4)).color.shape == (4, 8, 4)


def test_a_missing_command_is_explained(monkeypatch):
    monkeypatch.setenv("LANELIGHT_COMMAND", "/nowhere/lanelight")
    with ll.Renderer() as renderer, pytest.raises(ll.WorkerError, match="cannot run /nowhere/lanelight"):
        renderer.render(ll.Scene())


def test_the_worker_lets_go_of_what_python_has(renderer):
    renderer.render(ll.Scene(), size=(8, 8))
    gc.collect()
    known = len(renderer._worker._numbers)
    for _ in range(20):
        renderer.render(ll.Shape("box"), size=(8, 8), buffers=["depth"])
    assert len(renderer._worker._numbers) <= known + 1


def depth_at_centre(job):
    renderer, scene, camera, z = job
    scene[1].position = (0, 0, z)
    return float(renderer.render(scene, camera, (64, 48), ["depth"]).depth[24, 32])


inherited = []


def inherited_depth(z):
    return depth_at_centre((*inherited, z))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_data_loaders_get_workers_of_their_own(renderer, front, truck, method):
    scene = ll.Scene()
    scene.add(ll.load(truck), size=2)
    inherited[:] = [renderer, scene, front]
    assert inherited_depth(0) == pytest.approx(4)
    pid = renderer.pid
    with multiprocessing.get_context(method).Pool(2) as pool:
        if method == "fork":
            depths = pool.map(inherited_depth, [1, 2, -1, -2])
        else:
            depths = pool.map(depth_at_centre, [(*inherited, z) for z in (1, 2, -1, -2)], chunksize=2)
    assert depths == pytest.approx([3, 2, 5, 6])
    assert (inherited_depth(1), renderer.pid) == (pytest.approx(3), pid)


def test_the_example_writes_a_dataset(tmp_path):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "python")}
    subprocess.run([sys.executable, ROOT / "examples/dataset.py", tmp_path, "3"], check=True, env=environment)
    data = json.loads((tmp_path / "annotations.json").read_text())
    assert len(data["images"]) == 3
    assert {category["name"] for category in data["categories"]} == {"box", "torus", "cylinder", "glass"}
