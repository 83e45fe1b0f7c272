import numpy as np
import pytest

import lanelight as ll


def test_a_stored_frame_relights_to_the_closed_form(renderer, front, square, tmp_path):
    scene = ll.Scene(env="none")
    scene.add(square).materials["unnamed"].base_color = (0.5, 0.5, 0.5)
    scene.add(ll.PointLight(position=(0, 0, 2), intensity=4))
    scene.add(ll.PointLight(position=(0, 0, -2), intensity=4))
    renderer.render(scene, front, size=(64, 48), gbuffer=tmp_path / "frame")

    frame = ll.GBuffer(tmp_path / "frame")
    assert frame.relight().shape == (48, 64, 4)
    assert frame.inspect(32, 24)["lights"][0]["diffuse"] == pytest.approx([0.5 / np.pi] * 3, rel=0.01)
    assert not frame.relight(2)[..., :3].any()
    assert frame.compare(tmp_path / "frame/lit.exr", backend="reference") == []
    assert frame.compare(tmp_path / "frame/lit.exr", light=2) != []


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(ll.LanelightError, match="nowhere"):
        ll.GBuffer(tmp_path / "nowhere")
