"""Writes animations."""

from __future__ import annotations

import os
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._frame import Frame
from ._models import bgra_of
from ._values import keys_of
from ._worker import Asset, Block, shared_worker


def write_animation(path: str | os.PathLike[str], frames: Iterable[Frame | ArrayLike], fps: float = 24) -> None:
    """Writes frames, or arrays of uint8 with the shape (h, w, 3) or (h, w, 4), as a looping .gif, .webp or .mp4 file.

    Each frame is compressed as it comes, so a generator keeps only one in memory. The file appears when it is whole.
    """
    animation: Asset | None = None
    count = 0

    def send(asset: Asset, blocks: list[Block]) -> None:
        worker.request(lambda: {"do": "animate", "animation": worker.number_of(asset), "frames": count}, blocks)

    for frame in frames:
        pixels = bgra_of(np.asarray(frame.color if isinstance(frame, Frame) else frame), "a frame")
        if animation is None:
            worker = shared_worker()
            height, width = pixels.shape[:2]
            animation = Asset("animation", keys_of({"path": path, "width": width, "height": height, "fps": fps}))
        if pixels.shape[:2] != (height, width):
            raise LanelightError(f"frame {count} has the shape {pixels.shape[:2]}, and the first has {(height, width)}")
        send(animation, [pixels])
        count += 1
    if animation is None:
        raise LanelightError(f"{os.fspath(path)}: there are no frames to write")
    send(animation, [])
