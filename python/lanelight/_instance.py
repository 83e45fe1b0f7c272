"""A model's place and looks in one scene."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._models import Material, Model
from ._values import Color, Floats, color, floats, keys_of, matrix
from ._worker import Json, Worker


class MaterialSlot:
    """One material of one instance. Setting a value keeps the material's textures, which the value multiplies."""

    __slots__ = ("_changes", "_original", "_replacement")

    def __init__(self, original: Json, replacement: Material | None = None) -> None:
        self._original = original
        self._replacement = replacement
        self._changes: Json = {}

    def _get(self, key: str) -> Any:
        return self._changes.get(key, self._original[key])

    @property
    def base_color(self) -> Color:
        return tuple(self._get("base_color"))

    @base_color.setter
    def base_color(self, value: Color) -> None:
        self._changes["base_color"] = color(value, "base_color")

    @property
    def emissive(self) -> Color:
        return tuple(self._get("emissive"))

    @emissive.setter
    def emissive(self, value: Color) -> None:
        self._changes["emissive"] = color(value, "emissive")

    @property
    def metallic(self) -> float:
        return float(self._get("metallic"))

    @metallic.setter
    def metallic(self, value: float) -> None:
        self._changes["metallic"] = float(floats(value, "metallic", ()))

    @property
    def roughness(self) -> float:
        return float(self._get("roughness"))

    @roughness.setter
    def roughness(self, value: float) -> None:
        self._changes["roughness"] = float(floats(value, "roughness", ()))

    def _describe(self, worker: Worker) -> Json:
        replaced = {} if self._replacement is None else {"replacement": worker.number_of(self._replacement)}
        return {**replaced, **self._changes}


class Materials(Mapping[str, MaterialSlot]):
    """An instance's materials by name. Assigning a `Material` to a name replaces that one."""

    def __init__(self, descriptions: list[Json]) -> None:
        self._slots = {description["name"]: MaterialSlot(description) for description in descriptions}

    def __getitem__(self, name: str) -> MaterialSlot:
        if name not in self._slots:
            raise KeyError(f"there is no material {name!r}; there are {list(self._slots)}")
        return self._slots[name]

    def __setitem__(self, name: str, material: Material) -> None:
        self[name]
        self._slots[name] = MaterialSlot(material._described()["material"], material)

    def __iter__(self) -> Iterator[str]:
        return iter(self._slots)

    def __len__(self) -> int:
        return len(self._slots)


class Instance:
    """A model that is placed in a scene. `Scene.add` explains the attributes, which can be changed between frames."""

    __slots__ = (
        "_keys",
        "_lowest",
        "_material",
        "_materials",
        "animation",
        "id",
        "label",
        "model",
        "on_floor",
        "position",
        "rotation",
        "scale",
        "size",
        "time",
        "transform",
        "visible",
    )

    def __init__(self, number: int, model: Model, material: Material | None, keys: Mapping[str, Any]) -> None:
        self.id = number
        self.model = model
        self.label: str | None = None
        self.position: ArrayLike = np.zeros(3)
        self.rotation: ArrayLike = np.zeros(3)
        self.scale: ArrayLike = 1.0
        self.size: float | None = None
        self.on_floor = False
        self.transform: ArrayLike | None = None
        self.visible = True
        self.animation: str | None = None
        self.time = 0.0
        self._keys = keys_of(keys)
        self._material = material
        self._materials: Materials | None = None
        self._lowest = (b"", 0.0)

    def __repr__(self) -> str:
        return f"Instance(id={self.id}, label={self.label!r})"

    @property
    def materials(self) -> Materials:
        if self._materials is None:
            own = self._material
            self._materials = Materials([own._described()["material"]] if own else self.model._described()["materials"])
        return self._materials

    @property
    def matrix(self) -> Floats:
        """The model-to-world matrix that the attributes add up to."""
        result = np.eye(4)
        linear = _rotation(self.rotation) * floats(self.scale, "scale", (), (3,))
        offset = floats(self.position, "position", (3,))
        anchored = self.size is not None or self.on_floor
        if anchored or not np.array_equal(linear, np.eye(3)):
            low, high = self.model.bounds
            if self.size is not None:
                if not (0 < self.size < math.inf and (high > low).any()):
                    raise LanelightError(f"cannot fit a model whose sides are {high - low} to the size {self.size}")
                linear = linear * (self.size / (high - low).max())
            centre = (low + high) / 2
            height = offset[1]
            offset = offset + (0 if anchored else centre) - linear @ centre
            if self.on_floor:
                offset[1] = height - self._lowest_point(linear[1])
        result[:3, :3] = linear
        result[:3, 3] = offset
        return result if self.transform is None else matrix(self.transform, "transform") @ result

    def _lowest_point(self, row: Floats) -> float:
        """Returns the least product of a vertex with a row of the matrix. Unless the model is tilted, its box tells."""
        if not (row[0] or row[2]):
            return float((self.model.bounds[:, 1] * row[1]).min())
        if self._lowest[0] != row.tobytes():
            tilt = np.eye(4)
            tilt[1, :3] = row
            self._lowest = (row.tobytes(), float(self.model._bounds_under(tilt)[0, 1]))
        return self._lowest[1]

    @property
    def bounds(self) -> Floats:
        """The least and the greatest corner of the box around the instance in world space, as two rows."""
        return self.model._bounds_under(self.matrix)

    def _describe_look(self, worker: Worker) -> Json:
        keys = dict(self._keys)
        if self._material is not None:
            keys["material"] = {"$asset": worker.number_of(self._material)}
        edits = {name: slot._describe(worker) for name, slot in (self._materials or {}).items()}
        return {"model": worker.number_of(self.model), "keys": keys, "materials": {n: e for n, e in edits.items() if e}}


def _rotation(value: ArrayLike) -> Floats:
    """Returns the matrix of turns about X, then Y, then Z in degrees, or a copy of a 3x3 matrix."""
    given = floats(value, "rotation", (3,), (3, 3))
    if given.ndim == 2:
        return given
    result = np.eye(3)
    for axis, degrees in enumerate(given):
        if degrees:
            first, second = (axis + 1) % 3, (axis + 2) % 3
            turn = np.eye(3)
            turn[first, first] = turn[second, second] = math.cos(math.radians(degrees))
            turn[second, first] = math.sin(math.radians(degrees))
            turn[first, second] = -turn[second, first]
            result = turn @ result
    return result
