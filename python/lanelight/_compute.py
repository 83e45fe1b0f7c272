"""Runs compute shaders on arrays."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._hlsl import compiler_keys
from ._values import Floats, keys_of, plain
from ._worker import Asset, Block, Json, shared_worker


class HlslCompute(Asset):
    """Runs compute shaders whose resources keep their contents from one dispatch to the next.

    `source` is their code, or the path of an .hlsl file.
    """

    def __init__(
        self,
        source: str | os.PathLike[str],
        *,
        defines: Mapping[str, object] | None = None,
        includes: Sequence[str | os.PathLike[str]] = (),
        wave_size: int = 32,
        backend: str = "simd",
    ) -> None:
        keys = {**compiler_keys(source, defines, includes), "wave_size": wave_size, "backend": backend}
        super().__init__("compute", keys_of(keys))
        self._described()

    def bind(self, values: Mapping[str, Any] | None = None, /, **named: Any) -> HlslCompute:
        """Gives uniforms and resources their values, as `--bind` does, in place of any that they had.

        An array is a buffer's scalars in their order, or a texture of the shape ([depth,] height, width[, channels]).
        Bytes are what a .bin file would hold. A writable buffer also takes its number of elements.
        """
        blocks: list[Block] = []
        bound = {name: _described(value, name, blocks) for name, value in {**(values or {}), **named}.items()}
        self._ask({"bind": bound}, blocks)
        return self

    def dispatch(
        self, entry: str, groups: int | Sequence[int], *, file: str | os.PathLike[str] | None = None
    ) -> HlslCompute:
        """Runs a function on so many groups along one to three axes. It may be one of another `file`."""
        path = None if file is None else os.path.abspath(file)
        self._ask(keys_of({"entry": entry, "groups": np.atleast_1d(groups), "path": path}))
        return self

    def check_races(self, entry: str, groups: int | Sequence[int]) -> list[str]:
        """Runs a function on the reference backend, and returns the messages that `--check-races` would print."""
        answer, _ = self._ask(keys_of({"entry": entry, "groups": np.atleast_1d(groups), "races": True}))
        return list(answer["faults"])

    def __getitem__(self, name: str) -> Floats:
        """Returns a writable resource as float64, which holds every float, int and uint exactly.

        Its shape is (elements[, scalars]) for a buffer, and ([depth,] height, width[, channels]) for a texture.
        """
        answer, (block,) = self._ask({"read": name, "as": "numbers"})
        *sides, scalars = answer["shape"]
        sides = sides[1:] if len(sides) == 3 and sides[0] == 1 else sides
        numbers: Floats = block.view("<f8").reshape(sides if scalars == 1 else [*sides, scalars])
        return numbers

    def raw(self, name: str) -> bytes:
        """Returns a writable resource's bytes, as Direct3D stores them."""
        return self._ask({"read": name, "as": "bytes"})[1][0].tobytes()

    def counter(self, name: str) -> int:
        """Returns the hidden counter of a buffer, which `Append`, `Consume` and `IncrementCounter` change."""
        return int(self._ask({"read": name, "as": "counter"})[0]["counter"])

    def _ask(self, message: Json, blocks: list[Block] | None = None) -> tuple[Json, list[Block]]:
        worker = shared_worker()
        return worker.request(lambda: {"do": "compute", "compute": worker.number_of(self), **message}, blocks)


def _described(value: Any, what: str, blocks: list[Block]) -> Any:
    """Returns a value as JSON can hold it, with its arrays and bytes moved to `blocks`."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        blocks.append(np.frombuffer(value, np.uint8))
        return {"$block": len(blocks) - 1, "type": "bytes"}
    if isinstance(value, np.ndarray) and value.ndim > 0:
        if value.dtype.names:
            return _described(value.tobytes(), what, blocks)
        blocks.append(np.ascontiguousarray(value, "<f8"))
        return {"$block": len(blocks) - 1, "type": "double", "shape": list(value.shape)}
    if isinstance(value, Mapping):
        return {str(key): _described(member, what, blocks) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [_described(element, what, blocks) for element in value]
    return plain(value, what)
