import numpy as np
import pytest
from PIL import Image

import lanelight as ll


@pytest.mark.parametrize("name", ["spin.gif", "spin.webp"])
def test_pillow_reads_every_frame_of_an_animation(renderer, square, tmp_path, name):
    scene = ll.Scene(look="technical")
    scene.add(square)
    frames = [renderer.render(scene, ll.Camera(azimuth=15 * i), (64, 48)) for i in range(4)]
    ll.write_animation(tmp_path / name, iter(frames), fps=10)
    with Image.open(tmp_path / name) as animation:
        assert animation.n_frames == 4
        for number, frame in enumerate(frames):
            animation.seek(number)
            assert np.abs(np.array(animation.convert("RGBA"), int) - frame.color).mean() < 2
            assert animation.info["duration"] == 100


def test_a_failed_animation_leaves_no_file(tmp_path):
    with pytest.raises(ll.LanelightError, match="frame 1 has the shape"):
        ll.write_animation(tmp_path / "a.gif", [np.zeros((4, 6, 3), np.uint8), np.zeros((6, 4, 3), np.uint8)])
    assert not list(tmp_path.iterdir())


def test_units_views_and_info(renderer, tmp_path):
    path = tmp_path / "a.obj"
    path.write_text("v 0 0 0\nv 40 0 0\nv 40 20 0\nv 0 20 0\nf 1 2 3 4\n")
    assert ll.info(path, units="mm")["area"] == 800
    model = ll.load(path, units="mm")
    assert model.bounds[1] == pytest.approx([0.04, 0.02, 0])
    frame = renderer.render(model, ll.Camera(view="front", margin=0.25, orthographic=True), (80, 80), ["instance"])
    assert list(frame.boxes.values()) == [(20, 30, 40, 20)]
