"""Scenes, which Python holds whole, so that they can be pickled and outlive any worker."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, overload

from numpy.typing import ArrayLike

from ._errors import LanelightError
from ._instance import Instance
from ._lights import Light
from ._models import Material, Model, as_model, load
from ._values import camel_case, floats, plain
from ._worker import Json, Worker

if TYPE_CHECKING:
    from typing import Protocol

    class Trimesh(Protocol):
        """A mesh or a scene of the `trimesh` package."""

        def export(self, *arguments: Any, **options: Any) -> Any: ...


AnyLight = TypeVar("AnyLight", bound=Light)

# The command line's shorter names of some settings.
_ALIASES = {
    "env": "environment",
    "env_intensity": "environment_intensity",
    "env_rotation": "environment_rotation",
    "env_shadows": "environment_shadows",
    "env_height": "environment_height",
    "ssao": "ambient_occlusion",
    "ssr": "screen_reflections",
    "tonemap": "tone_map",
}


class Scene:
    """Instances, lights and settings. The settings are those of docs/settings.md in snake case, and `look`."""

    def __init__(self, **settings: Any) -> None:
        self.instances: list[Instance] = []
        self.lights: list[Light] = []
        #: The seconds that materials and clouds see.
        self.time = 0.0
        self._settings: Json = {}
        self._base: Model | None = None
        self._base_names: list[str] = []
        self._last_id = 0
        self._previous: Json = {}
        self.set(**settings)

    @classmethod
    def open(cls, source: Model | str | os.PathLike[str], **settings: Any) -> Scene:
        """Starts from a file's own objects, lights, cameras and settings. More can be added to it."""
        scene = cls(**settings)
        scene._base = source if isinstance(source, Model) else load(source)
        scene._base_names = scene._base._described()["instances"]
        scene._last_id = len(scene._base_names)
        return scene

    def set(self, **settings: Any) -> None:
        """Changes settings, as in `set(exposure=1, fog={"density": 0.03})`. None removes one."""
        for given, value in settings.items():
            name = camel_case(_ALIASES.get(given, given))
            self._settings = {key: old for key, old in self._settings.items() if key.split(".")[0] != name}
            self._settings.update(_flatten(name, value))

    @overload
    def add(self, thing: AnyLight) -> AnyLight: ...

    @overload
    def add(
        self,
        thing: Model | Trimesh,
        *,
        label: str | None = ...,
        position: ArrayLike = ...,
        rotation: ArrayLike = ...,
        scale: ArrayLike = ...,
        size: float | None = ...,
        on_floor: bool = ...,
        transform: ArrayLike | None = ...,
        material: Material | None = ...,
        **keys: Any,
    ) -> Instance: ...

    def add(self, thing: Any, **options: Any) -> Any:
        """Adds a light, or places a model and returns its instance.

        The model is scaled by `scale`, and so that its longest side is `size`. It is turned about its centre by
        `rotation`, which is degrees about X, Y and Z, or a 3x3 matrix. It is then moved by `position`; but with `size`
        or `on_floor` its centre goes to `position`, and with `on_floor` its lowest point goes to that height.
        `transform` is a 4x4 matrix that applies last. `material` replaces all the model's own. Further keys are those
        of a scene file's object, such as `cast_shadows`.
        """
        if isinstance(thing, Light):
            if options:
                raise LanelightError(f"give {', '.join(options)} to the light itself, and not to add()")
            self.lights.append(thing)
            return thing
        attributes = {name: options.pop(name) for name in Instance.__slots__ if name in options and name != "id"}
        instance = Instance(self._last_id + 1, as_model(thing), options.pop("material", None), options)
        for name, value in attributes.items():
            setattr(instance, name, floats(value, name, (3,)) if name == "position" else value)
        self._last_id += 1
        self.instances.append(instance)
        return instance

    def remove(self, thing: Instance | Light) -> None:
        """Removes an instance or a light. The other instances keep their ids."""
        if thing not in (*self.instances, *self.lights):
            raise LanelightError(f"{thing!r} is not in this scene")
        if isinstance(thing, Light):
            self.lights.remove(thing)
        else:
            self.instances.remove(thing)

    def __getitem__(self, key: int | str) -> Instance:
        """Returns the instance that has this id, or the first that has this label."""
        for instance in self.instances:
            if key in (instance.id, instance.label):
                return instance
        raise KeyError(key)

    def _labels(self) -> dict[int, str | None]:
        labels = {number: name or None for number, name in enumerate(self._base_names, 1)}
        return {**labels, **{instance.id: instance.label for instance in self.instances}}

    def _poses(self) -> list[tuple[Instance, Json]]:
        """Returns the visible instances with their places. That may ask a worker, so it precedes a request."""
        return [
            (instance, {"transform": instance.matrix.ravel().tolist(), "time": plain(instance.time, "time")})
            for instance in sorted(self.instances, key=lambda instance: instance.id)
            if instance.visible
        ]

    def _describe(self, worker: Worker, poses: list[tuple[Instance, Json]], moves: bool) -> Json:
        """Returns the scene for a worker. With `moves`, things have velocity from where the last frame showed them."""
        previous = self._previous if moves else {}
        instances = []
        for instance, pose in poses:
            before = previous.get("poses", {}).get(instance.id, pose)
            entry = {"id": instance.id, "look": instance._describe_look(worker), "transform": pose["transform"]}
            if before["transform"] != pose["transform"]:
                entry["before"] = before["transform"]
            if instance.animation is not None:
                entry.update(animation=instance.animation, time=pose["time"], timeStep=pose["time"] - before["time"])
            instances.append(entry)
        settings = dict(self._settings)
        time = plain(self.time, "time")
        return {
            "base": None if self._base is None else worker.number_of(self._base),
            "instances": instances,
            "lights": [light._describe() for light in self.lights],
            "look": settings.pop("look", None),
            "settings": settings,
            "time": time,
            "timeStep": time - previous.get("time", time),
        }


def _flatten(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping):
        for key, member in value.items():
            yield from _flatten(f"{name}.{camel_case(key)}", member)
    elif value is not None:
        yield name, plain(value, name)
