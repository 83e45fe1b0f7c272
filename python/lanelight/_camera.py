"""Cameras."""

from __future__ import annotations

import dataclasses

import numpy as np
from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._values import floats, keys_of, matrix
from ._worker import Json


@dataclasses.dataclass(eq=False)
class Camera:
    """A camera, placed by `pose`, by `eye` and `target`, or by `azimuth` and `elevation` so that it frames the scene.

    `K` is OpenCV's 3x3 matrix of intrinsics, or (fx, fy, cx, cy), with pixel centres at whole numbers. `pose` is the
    camera-to-world matrix of a camera that looks along its -Z with +Y up, as in OpenGL, Blender and NeRF. `fov` is
    vertical, and `orthographic` is the height of a parallel view, or True to fit the scene. A framing camera may also
    have a `view`, such as "top", and a `margin`.
    """

    K: ArrayLike | None = None
    pose: ArrayLike | None = None
    eye: ArrayLike | None = None
    target: ArrayLike | None = None
    up: ArrayLike | None = None
    azimuth: float | None = None
    elevation: float | None = None
    fov: float | None = None
    orthographic: float | bool | None = None
    near: float | None = None
    far: float | None = None
    view: str | None = None
    margin: float | None = None

    @classmethod
    def from_opencv(cls, K: ArrayLike, extrinsics: ArrayLike) -> Camera:
        """Makes a camera from OpenCV's world-to-camera matrix, whose camera looks along +Z with +Y down."""
        return cls(K=K, pose=np.linalg.inv(matrix(extrinsics, "extrinsics")) @ np.diag([1.0, -1, -1, 1]))

    def _describe(self) -> Json:
        keys = {**vars(self), "K": None}
        if self.K is not None:
            K = floats(self.K, "K", (3, 3), (4,))
            if K.ndim == 2 and (K[0, 1] or K[1, 0] or K[2].tolist() != [0, 0, 1]):
                raise LanelightError(f"K must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]], not {K.tolist()}")
            keys["intrinsics"] = K if K.ndim == 1 else [K[0, 0], K[1, 1], K[0, 2], K[1, 2]]
        if self.pose is not None:
            keys["pose"] = matrix(self.pose, "pose").ravel()
        if all(keys[name] is None for name in ("pose", "eye", "target", "azimuth", "elevation", "view")):
            keys["azimuth"] = 24
        return keys_of(keys)
