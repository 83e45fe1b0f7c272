"""A rendered frame's arrays."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import LanelightError
from ._files import encode_png, write_atomically
from ._values import Floats
from ._worker import Block, Json


class Box(NamedTuple):
    """The smallest rectangle around an instance's visible pixels, from the picture's top left."""

    x: int
    y: int
    width: int
    height: int


class Frame:
    """The buffers of one picture, as attributes or by name. Each is an array of its own, with row 0 at the top."""

    def __init__(self, answer: Json, blocks: dict[str, tuple[Json, Block]], labels: dict[int, str | None]) -> None:
        self.width: int = answer["width"]
        self.height: int = answer["height"]
        #: How many seconds the rendering itself took, without the transfer to Python.
        self.seconds: float = answer["seconds"]
        #: The label of each instance, by its id.
        self.labels = labels
        #: The camera-to-world matrix.
        self.pose: Floats = np.reshape(np.array(answer["pose"], np.float64), (4, 4))
        #: OpenCV's matrix of intrinsics, or None for an orthographic camera.
        self.K: Floats | None = None
        if "intrinsics" in answer:
            fx, fy, cx, cy = answer["intrinsics"]
            self.K = np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]], np.float64)
        self.buffers: dict[str, NDArray[Any]] = {}
        for name, (layout, block) in blocks.items():
            channels = [layout["channels"]] if layout["channels"] > 1 else []
            self.buffers[name] = block.view(layout["type"]).reshape(self.height, self.width, *channels)
        self._boxes = {row[0]: Box(*row[1:]) for row in answer.get("boxes", [])}

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.buffers[name.replace("-", "_")]

    def __getattr__(self, name: str) -> NDArray[Any]:
        buffers: dict[str, NDArray[Any]] = vars(self).get("buffers", {})
        wanted = "instance" if name == "boxes" else name
        if wanted not in buffers:
            raise AttributeError(f"this frame has no {name}: add {wanted!r} to the buffers of render()")
        return buffers[wanted]

    def __repr__(self) -> str:
        return f"Frame({self.width}x{self.height}, buffers={list(self.buffers)})"

    @property
    def boxes(self) -> dict[int, Box]:
        """The box of each instance that can be seen, by its id. It needs the buffer "instance"."""
        if "instance" not in self.buffers:
            raise AttributeError("boxes")
        return self._boxes

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the colour as a PNG file."""
        if not os.fspath(path).lower().endswith(".png"):
            raise LanelightError(f"{os.fspath(path)}: save() writes .png files; give frame.color to an image library")
        write_atomically(path, [encode_png(self.color)])

    def _repr_png_(self) -> bytes | None:
        """Shows the frame in a notebook."""
        return encode_png(self.color) if "color" in self.buffers else None
