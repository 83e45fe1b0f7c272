"""Lights, which have the keys of docs/lights.md in snake case."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._values import Color, keys_of
from ._worker import Json


class Light:
    """A light. Each of its keys is an attribute, which can be changed between frames."""

    def __init__(self, type: str, **keys: Any) -> None:
        vars(self).update(type=type, **keys)

    def __setattr__(self, name: str, value: Any) -> None:
        vars(self)[name] = value

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this light has no {name!r}")

    def _describe(self) -> Json:
        return keys_of(vars(self))


class PointLight(Light):
    """A light that shines in all directions, with an intensity in candela."""

    def __init__(self, position: ArrayLike, intensity: float | None = None, color: Color = 1, **keys: Any) -> None:
        super().__init__("point", position=position, intensity=intensity, color=color, **keys)


class SpotLight(Light):
    """A cone of light, with an intensity in candela. It takes a `target` or a `direction`, and an `outer_angle`."""

    def __init__(self, position: ArrayLike, intensity: float | None = None, color: Color = 1, **keys: Any) -> None:
        super().__init__("spot", position=position, intensity=intensity, color=color, **keys)


class RectLight(Light):
    """A glowing rectangle, with an intensity in candela. It takes a `target` or a `direction`, and a `size`."""

    def __init__(self, position: ArrayLike, intensity: float | None = None, color: Color = 1, **keys: Any) -> None:
        super().__init__("rect", position=position, intensity=intensity, color=color, **keys)


class DirectionalLight(Light):
    """A sun that shines in a direction, with an intensity in lux."""

    def __init__(self, direction: ArrayLike, intensity: float | None = None, color: Color = 1, **keys: Any) -> None:
        super().__init__("directional", direction=direction, intensity=intensity, color=color, **keys)
