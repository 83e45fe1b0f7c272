"""The renderer."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._camera import Camera
from ._errors import LanelightError, LanelightWarning
from ._frame import Frame
from ._models import Model
from ._scene import Scene
from ._values import keys_of
from ._worker import Json, Worker, claim_worker, release_worker

if TYPE_CHECKING:
    from ._scene import Trimesh

# The buffers whose names differ from the command's. Here the depth is the one that matches the instance mask.
_AOVS = {"linear": "color", "depth": "instance-depth", "opaque_depth": "depth"}


class Renderer:
    """Renders frames in a process that stays warm. It can be pickled or forked, and each copy starts its own process.

    `backend` is "simd", "reference" or "gl", and `threads` is one for each core by default.
    """

    def __init__(self, backend: str = "simd", threads: int | None = None) -> None:
        self._backend = backend
        self._threads = threads
        self._worker: Worker | None = claim_worker()
        self._warned: set[str] = set()

    def __reduce__(self) -> tuple[Any, ...]:
        return Renderer, (self._backend, self._threads)

    def __enter__(self) -> Renderer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def pid(self) -> int | None:
        """The id of the process that renders, or None if none is running."""
        return None if self._worker is None else self._worker.pid

    def close(self) -> None:
        if self._worker is not None:
            release_worker(self._worker)
            self._worker = None

    def render(
        self,
        scene: Scene | Model | Trimesh,
        camera: Camera | str | None = None,
        size: tuple[int, int] = (640, 480),
        buffers: Sequence[str] = ("color",),
        *,
        aa: str = "none",
        path: str | None = None,
        quality: str | None = None,
        region: tuple[int, int, int, int] | None = None,
        timeout: float | None = None,
        gbuffer: str | os.PathLike[str] | None = None,
    ) -> Frame:
        """Renders a picture of (width, height) pixels. `aa`, `path`, `quality` and `region` are the command's options.

        `camera` may be the name of one in the scene's file. By default it is the file's first, or one that frames the
        scene. After `timeout` seconds, which include any loading, it raises a TimeoutError. `gbuffer` is a folder in
        which to store what the light loop reads, for `GBuffer`.
        """
        worker = self._worker
        if worker is None:
            raise LanelightError("the renderer is closed")
        whole = _as_scene(scene)
        names = [name.replace("-", "_") for name in ([buffers] if isinstance(buffers, str) else buffers)]
        moves = bool({"flow", "velocity"} & set(names) or whole._settings.get("motionBlur"))
        viewpoint = camera._describe() if isinstance(camera, Camera) else camera
        width, height = size
        options = keys_of(
            {
                "backend": self._backend,
                "threads": self._threads,
                "width": width,
                "height": height,
                "aa": aa,
                "path": path,
                "quality": quality,
                "region": region,
                "gbuffer": None if gbuffer is None else os.path.abspath(gbuffer),
                "camera": viewpoint,
                "camera_before": whole._previous.get("camera") if moves else None,
            }
        )
        poses = whole._poses()
        wanted = [{"aov": _AOVS.get(name, name.replace("_", "-")), "linear": name != "color"} for name in names]

        def message() -> Json:
            described = whole._describe(worker, poses, moves)
            return {"do": "render", "scene": described, "options": options, "buffers": wanted, "folder": os.getcwd()}

        answer, blocks = worker.request(message, timeout=timeout)
        whole._previous = {"camera": viewpoint, "time": whole.time, "poses": {one.id: pose for one, pose in poses}}
        self._warn(answer["warnings"], whole)
        return Frame(answer, dict(zip(names, zip(answer["arrays"], blocks))), whole._labels())

    def _warn(self, messages: list[str], scene: Scene) -> None:
        """Gives each warning once, unless it was given when its model was loaded."""
        new = set(messages) - self._warned
        self._warned = set(messages)
        if new:
            for model in filter(None, [scene._base, *(one.model for one in scene.instances if one.visible)]):
                new -= set(model.warnings)
        for message in sorted(new):
            warnings.warn(message, LanelightWarning, stacklevel=3)


def _as_scene(thing: Scene | Model | Trimesh) -> Scene:
    if isinstance(thing, Scene):
        return thing
    if isinstance(thing, Model):
        return Scene.open(thing)
    scene = Scene()
    scene.add(thing)
    return scene
