"""Writes files with nothing but the standard library and numpy."""

from __future__ import annotations

import os
import struct
import uuid
import zlib
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


def encode_png(rgba: NDArray[np.uint8]) -> bytes:
    height, width, _ = rgba.shape
    pixels = rgba.reshape(height, 4 * width)
    # Each row starts with 2, the filter that stores its difference from the row above.
    rows = np.full((height, 1 + 4 * width), 2, np.uint8)
    rows[:, 1:] = pixels
    rows[1:, 1:] -= pixels[:-1]
    chunks = [b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0), b"IDAT" + zlib.compress(rows.data, 1)]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in [*chunks, b"IEND"]
    )


def write_atomically(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    """Writes a file whole or not at all, and makes any missing folders."""
    target = Path(path).resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".lanelight-{uuid.uuid4().hex}.tmp")
    try:
        with open(temporary, "wb") as file:
            file.writelines(pieces)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
