"""Lights a stored G-buffer."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._values import keys_of
from ._worker import Asset, Block, Json, shared_worker


class GBuffer(Asset):
    """A folder with a G-buffer, its view and its lights, as `lanelight relight` takes it."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        super().__init__("gbuffer", keys_of({"path": folder}))
        self._described()

    def relight(self, light: int | None = None, *, backend: str = "simd") -> NDArray[np.float32]:
        """Returns the (height, width, 4) scene colour with all lights, or only what one adds. The first is 1."""
        answer, (block,) = self._ask(light=light, backend=backend)
        pixels: NDArray[np.float32] = block.view("<f4").reshape(answer["height"], answer["width"], 4)
        return pixels

    def compare(
        self,
        reference: str | os.PathLike[str],
        threshold: str = "exact",
        *,
        light: int | None = None,
        backend: str = "simd",
    ) -> list[str]:
        """Relights, and returns a message for each limit of `lanelight compare` by which an EXR or DDS file differs."""
        answer, _ = self._ask(against=os.path.abspath(reference), threshold=threshold, light=light, backend=backend)
        return list(answer["violations"])

    def inspect(self, x: int, y: int) -> Json:
        """Returns what `lanelight inspect --json --trace` prints for a pixel."""
        report: Json = self._ask(x=x, y=y)[0]["report"]
        return report

    def _ask(self, **keys: Any) -> tuple[Json, list[Block]]:
        worker = shared_worker()
        return worker.request(lambda: {"do": "relight", "gbuffer": worker.number_of(self), **keys_of(keys)})
