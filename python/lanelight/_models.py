"""Models, meshes, shapes and materials. They never change, so any number of scenes and instances can share them."""

from __future__ import annotations

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._values import Floats, camel_case, keys_of, linear_from_srgb, plain
from ._worker import Asset, Block, Json, shared_worker


class Material(Asset):
    """A material, with the keys of docs/materials.md in snake case, such as `base_color` and `roughness`.

    A texture is a path, or an array of uint8 with the shape (h, w), (h, w, 3) or (h, w, 4). `hlsl` is a path, and
    `code` is the same as text.
    """

    def __init__(self, name: str = "material", *, code: str | None = None, **keys: Any) -> None:
        blocks: list[Block] = []
        converted = {
            camel_case(key): _texture(value, key, blocks) if key.endswith("_texture") else plain(value, key)
            for key, value in keys.items()
            if value is not None
        }
        if code is not None:
            converted["hlsl"] = {"$code": code}
        super().__init__("material", converted, blocks, name)
        self.name = name


def _texture(value: Any, what: str, blocks: list[Block]) -> Any:
    if isinstance(value, (str, os.PathLike, dict)):
        return plain(value, what)
    blocks.append(bgra_of(np.asarray(value), what))
    height, width = blocks[-1].shape[:2]
    return {"$block": len(blocks) - 1, "type": "int", "width": width, "height": height}


def bgra_of(image: Block, what: str) -> Block:
    """Returns an image in the byte order of Java's pixels."""
    if image.dtype != np.uint8 or image.shape[2:] not in ((), (3,), (4,)) or image.ndim < 2:
        raise LanelightError(f"{what} must be uint8 with 1, 3 or 4 channels, not {image.dtype} of shape {image.shape}")
    bgra = np.full((*image.shape[:2], 4), 255, np.uint8)
    bgra[..., :3] = image[..., None] if image.ndim == 2 else image[..., 2::-1]
    if image.shape[2:] == (4,):
        bgra[..., 3] = image[..., 3]
    return bgra


class Model(Asset):
    """Something that can be placed in a scene. `load`, `Mesh` and `Shape` make one."""

    @property
    def bounds(self) -> Floats:
        """The least and the greatest corner of the box around the model, as two rows."""
        return np.reshape(np.array(self._described()["bounds"], np.float64), (2, 3))

    @property
    def material_names(self) -> list[str]:
        return list(dict.fromkeys(material["name"] for material in self._described()["materials"]))

    @property
    def animations(self) -> list[str]:
        return list(self._described()["animations"])

    @property
    def cameras(self) -> list[str]:
        return list(self._described()["cameras"])

    @property
    def warnings(self) -> list[str]:
        """What could not be loaded as the file meant it."""
        return list(self._described()["warnings"])

    def _bounds_under(self, transform: Floats) -> Floats:
        worker = shared_worker()
        answer, _ = worker.request(
            lambda: {"do": "bounds", "model": worker.number_of(self), "transform": transform.ravel().tolist()}
        )
        return np.reshape(np.array(answer["bounds"], np.float64), (2, 3))


def load(
    path: str | os.PathLike[str],
    *,
    up: str | None = None,
    units: str | None = None,
    variant: str | None = None,
    scene: str | None = None,
    root: str | os.PathLike[str] | None = None,
) -> Model:
    """Loads a model or a scene file. The options are those of `lanelight render`."""
    keys = {"path": path, "up": up, "units": units, "variant": variant, "scene": scene, "root": root}
    model = Model("file", keys_of(keys))
    model._described()
    return model


def info(path: str | os.PathLike[str], *, units: str | None = None) -> Json:
    """Returns what `lanelight info --json` says about a file, such as its size, its volume and its materials."""
    answer, _ = shared_worker().request(lambda: {"do": "info", "path": os.path.abspath(path), "units": units})
    return dict(answer["info"])


class Shape(Model):
    """A built-in shape, with the keys of docs/scenes.md in snake case, as in `Shape("sphere", radius=0.2)`."""

    def __init__(self, shape: str, **keys: Any) -> None:
        super().__init__("object", keys_of({"shape": shape, **keys}))


class Mesh(Model):
    """Triangles from arrays, which are copied. Both sides are drawn, unless it is given a material that is one-sided.

    `vertices` and `normals` have the shape (n, 3), `faces` (m, 3), `uv` (n, 2) and `colors` (n, 3) or (n, 4). Colours
    are linear floats or sRGB uint8. Without normals the faces are flat. `uv` starts at a texture's top left.
    """

    def __init__(
        self,
        vertices: ArrayLike,
        faces: ArrayLike,
        *,
        normals: ArrayLike | None = None,
        uv: ArrayLike | None = None,
        colors: ArrayLike | None = None,
    ) -> None:
        indices = np.asarray(faces)
        if indices.dtype.kind not in "iu" or indices.ndim != 2 or indices.shape[1] != 3:
            raise LanelightError(f"faces must be whole numbers of shape (m, 3), not {indices.dtype} of {indices.shape}")
        positions = _rows(vertices, "vertices", 3)
        if indices.size and not 0 <= indices.min() <= indices.max() < len(positions):
            raise LanelightError(f"faces count from {indices.min()} to {indices.max()}, with {len(positions)} vertices")
        arrays: dict[str, Block] = {"positions": positions, "indices": indices.astype("<i4")}
        if normals is not None:
            arrays["normals"] = _rows(normals, "normals", 3)
        if uv is not None:
            arrays["texCoords"] = _rows(uv, "uv", 2)
        if colors is not None:
            rgb = np.atleast_2d(colors)[:, :3]
            arrays["colors"] = _rows(linear_from_srgb(rgb / 255) if rgb.dtype == np.uint8 else rgb, "colors", 3)
        mesh: Json = {
            key: {"$block": number, "type": "int" if key == "indices" else "float"} for number, key in enumerate(arrays)
        }
        material = {"twoSided": True, "baseColor": 0.8 if colors is None else 1}
        super().__init__("object", {"mesh": mesh, "material": material}, list(arrays.values()))


def _rows(values: ArrayLike, what: str, width: int) -> Block:
    array = np.array(values, dtype="<f4")
    if array.ndim != 2 or array.shape[1] != width:
        raise LanelightError(f"{what} must have the shape (n, {width}), not {array.shape}")
    if not np.isfinite(array).all():
        raise LanelightError(f"{what} must be finite, but row {np.argwhere(~np.isfinite(array))[0, 0]} is not")
    return array


def as_model(thing: Any) -> Model:
    """Returns a model, or converts a mesh or a scene of the `trimesh` package."""
    if isinstance(thing, Model):
        return thing
    kind = getattr(getattr(thing, "visual", None), "kind", None)
    if hasattr(thing, "faces") and hasattr(thing, "vertices") and kind != "texture":
        if kind == "face":
            corners = np.asarray(thing.vertices)[np.asarray(thing.faces).ravel()]
            colors = np.repeat(thing.visual.face_colors, 3, axis=0)
            return Mesh(corners, np.arange(len(corners)).reshape(-1, 3), colors=colors)
        return Mesh(thing.vertices, thing.faces, colors=thing.visual.vertex_colors if kind == "vertex" else None)
    if kind == "texture" and hasattr(thing.visual.material, "to_pbr"):
        # glTF takes a material that does not state its metalness for a metal, which a plain image is not.
        thing = thing.copy()
        thing.visual.material = thing.visual.material.to_pbr()
        thing.visual.material.metallicFactor = 0.0
    if hasattr(thing, "export"):
        return Model("bytes", {"name": "trimesh.glb"}, [np.frombuffer(thing.export(file_type="glb"), np.uint8)])
    raise LanelightError(f"a {type(thing).__name__} cannot be placed; use load(), Mesh, Shape or a trimesh mesh")
