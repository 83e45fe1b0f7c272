"""Lanelight, a physically based renderer that needs no GPU.

Lengths are in metres, angles are in degrees, Y is up, and colours are linear. docs/python.md is the manual.
"""

from ._animation import write_animation
from ._camera import Camera
from ._coco import CocoWriter
from ._compute import HlslCompute
from ._errors import BackendUnavailableError, LanelightError, LanelightWarning, WorkerError
from ._frame import Box, Frame
from ._gbuffer import GBuffer
from ._hlsl import HlslFunction
from ._instance import Instance, MaterialSlot
from ._lights import DirectionalLight, Light, PointLight, RectLight, SpotLight
from ._models import Material, Mesh, Model, Shape, info, load
from ._renderer import Renderer
from ._scene import Scene

__all__ = [
    "BackendUnavailableError",
    "Box",
    "Camera",
    "CocoWriter",
    "DirectionalLight",
    "Frame",
    "GBuffer",
    "HlslCompute",
    "HlslFunction",
    "Instance",
    "LanelightError",
    "LanelightWarning",
    "Light",
    "Material",
    "MaterialSlot",
    "Mesh",
    "Model",
    "PointLight",
    "RectLight",
    "Renderer",
    "Scene",
    "Shape",
    "SpotLight",
    "WorkerError",
    "info",
    "load",
    "write_animation",
]
