"""Converts Python's names and values to those of Lanelight's scene files."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Mapping
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import LanelightError

Color = Union[str, ArrayLike]
Floats = NDArray[np.float64]


def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name) if "_" in name else name


def plain(value: Any, what: str) -> Any:
    """Returns a value as JSON can hold it. `what` names it in an error."""
    if type(value) in (str, int, bool) or (type(value) is float and math.isfinite(value)):
        return value
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Mapping):
        return {str(key): plain(member, what) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(element, what) for element in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise LanelightError(f"{what} must be finite, not {value}")
    if not isinstance(value, (bool, int, float, str)):
        raise LanelightError(f"{what} cannot be a {type(value).__name__}")
    return value


def keys_of(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Returns keyword arguments as the keys of a scene file, without those that are None."""
    return {camel_case(name): plain(value, name) for name, value in arguments.items() if value is not None}


def floats(value: ArrayLike, what: str, *shapes: tuple[int, ...]) -> Floats:
    """Returns a copy of some finite numbers that have one of these shapes."""
    try:
        array = np.array(value, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise LanelightError(f"{what} must be numbers, not {value!r}") from error
    if array.shape not in shapes:
        raise LanelightError(f"{what} must have the shape {' or '.join(map(str, shapes))}, not {array.shape}")
    if not np.isfinite(array).all():
        raise LanelightError(f"{what} must be finite, not {array.tolist()}")
    return array


def matrix(value: ArrayLike, what: str) -> Floats:
    """Returns a 4x4 matrix, given all its rows or the first three."""
    rows = floats(value, what, (4, 4), (3, 4))
    return rows if len(rows) == 4 else np.vstack([rows, [0, 0, 0, 1]])


def linear_from_srgb(encoded: ArrayLike) -> Floats:
    share = np.asarray(encoded, dtype=np.float64)
    return np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)


def color(value: Color, what: str) -> list[float]:
    """Returns the linear red, green and blue of one number, three numbers, or sRGB as "#RRGGBB"."""
    if isinstance(value, str):
        if not re.fullmatch(r"#[0-9a-fA-F]{6}", value):
            raise LanelightError(f'{what} must be three linear numbers or "#RRGGBB", not {value!r}')
        value = linear_from_srgb([byte / 255 for byte in bytes.fromhex(value[1:])])
    return [float(channel) for channel in np.broadcast_to(floats(value, what, (), (3,)), 3)]
