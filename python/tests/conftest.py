import os
from pathlib import Path

import numpy as np
import pytest

import lanelight as ll

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("LANELIGHT_COMMAND", str(ROOT / "lanelight"))


@pytest.fixture(scope="session")
def renderer():
    with ll.Renderer() as shared:
        yield shared


@pytest.fixture
def front():
    """A camera at z = 4 that looks down -Z, for 64x48 pixels. At z = 0, a metre is 16 pixels."""
    pose = np.eye(4)
    pose[2, 3] = 4
    return ll.Camera(K=[[64, 0, 31.5], [0, 64, 23.5], [0, 0, 1]], pose=pose)


@pytest.fixture
def square():
    return ll.Mesh([(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)], [(0, 1, 2), (0, 2, 3)])


@pytest.fixture
def truck(tmp_path):
    """A model of two objects, 4 by 2 metres. The left one has a texture that is white above and grey below."""
    from lanelight._files import encode_png

    texels = np.full((8, 8, 4), 255, np.uint8)
    texels[4:, :, :3] = 128
    (tmp_path / "body.png").write_bytes(encode_png(texels))
    (tmp_path / "truck.mtl").write_text("newmtl body\nKd 1 1 1\nmap_Kd body.png\nnewmtl cab\nKd 0 0 1\n")
    (tmp_path / "truck.obj").write_text(
        "mtllib truck.mtl\nv 10 5 0\nv 12 5 0\nv 12 7 0\nv 10 7 0\nv 14 5 0\nv 14 7 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
        "o body\nusemtl body\nf 1/1 2/2 3/3 4/4\no cab\nusemtl cab\nf 2 5 6 3\n"
    )
    return tmp_path / "truck.obj"
