"""Calls HLSL functions on arrays."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._values import Floats, keys_of
from ._worker import Asset, shared_worker


def compiler_keys(
    source: str | os.PathLike[str], defines: Mapping[str, object] | None, includes: Sequence[str | os.PathLike[str]]
) -> dict[str, Any]:
    """Returns the keys that tell the worker what to compile. `source` is code, or the path of a file."""
    is_code = isinstance(source, str) and "(" in source and not os.path.isfile(source[:4096])
    return {
        "code" if is_code else "path": source,
        "defines": {name: str(value) for name, value in (defines or {}).items()},
        "includes": list(includes),
    }


class HlslFunction(Asset):
    """A compiled HLSL function. `source` is its code, or the path of an .hlsl file.

    `bind` gives values to its uniforms and resources, as `--bind` does for `lanelight eval`.
    """

    def __init__(
        self,
        source: str | os.PathLike[str],
        function: str,
        *,
        defines: Mapping[str, object] | None = None,
        includes: Sequence[str | os.PathLike[str]] = (),
        bind: Mapping[str, Any] | None = None,
        backend: str = "simd",
    ) -> None:
        keys = {**compiler_keys(source, defines, includes), "function": function, "bind": bind, "backend": backend}
        super().__init__("function", keys_of(keys))
        self._described()

    def __call__(self, *arguments: ArrayLike) -> Floats:
        """Calls the function once for each row of its arguments.

        An argument has the shape (n,) for a scalar, or (n, k) for k values. One with a single row, or a plain number,
        is used for all rows. The result has a row for each call: the returned values, and then those of any `out`
        parameters. It has the shape (n,) if that is one value. Its type is float64, which holds every float, int and
        uint exactly. A call that discards gives NaN.
        """
        columns = [np.atleast_1d(np.asarray(argument, "<f8")) for argument in arguments]
        counts = {len(column) for column in columns} - {1}
        if len(counts) > 1:
            raise LanelightError(f"the arguments have different numbers of rows: {[len(c) for c in columns]}")
        count = max(counts, default=1)
        if count == 0:
            return np.empty(0)
        flat = [np.broadcast_to(column, (count, *column.shape[1:])).reshape(count, -1) for column in columns]
        rows = np.hstack([np.empty((count, 0), "<f8"), *flat])
        worker = shared_worker()
        answer, (block,) = worker.request(
            lambda: {"do": "call", "function": worker.number_of(self), "rows": count, "columns": rows.shape[1]}, [rows]
        )
        results: Floats = block.view("<f8").reshape(count, answer["columns"])
        return results[:, 0] if answer["columns"] == 1 else results
