"""Renders a small COCO dataset of things on a floor, with a depth map for each picture.

Usage: python dataset.py [FOLDER [COUNT [MODEL...]]]. Without models it uses built-in shapes.
"""

import sys
from pathlib import Path

import numpy as np

import lanelight as ll


def main(folder: Path, count: int, files: list[str]) -> None:
    random = np.random.default_rng(seed=1)
    with ll.Renderer() as renderer, ll.CocoWriter(folder) as coco:
        scene = ll.Scene(env="studio", env_intensity=0.6, ambient_occlusion=True)
        scene.add(ll.Shape("plane", size=30), material=ll.Material(base_color=0.35, roughness=0.8))
        sun = scene.add(ll.DirectionalLight(direction=(-1, -2, -1), intensity=3, shadows=True))
        models = {Path(file).stem: ll.load(file) for file in files} or {
            shape: ll.Shape(shape) for shape in ("box", "torus", "cylinder")
        }
        things = [scene.add(model, size=0.8, on_floor=True, label=label) for label, model in models.items()]
        glass = ll.Material(base_color=1, transmission=1, roughness=0, thickness=0.6)
        ball = scene.add(ll.Shape("sphere"), size=0.6, on_floor=True, material=glass, label="glass")

        for _ in range(count):
            angles = random.uniform(0, 2 * np.pi) + np.linspace(0, 2 * np.pi, len(things) + 1, endpoint=False)
            for thing, angle in zip([*things, ball], angles):
                thing.position = (np.cos(angle), 0, np.sin(angle))
                thing.rotation = (90 * int(random.integers(2)), random.uniform(0, 360), 0)
            for thing in things:
                for material in thing.materials.values():
                    material.base_color = random.uniform(0.05, 0.9, 3)
            sun.direction = (random.uniform(-1, 1), -1.5, random.uniform(-1, 1))
            camera = ll.Camera(K=(600, 600, 319.5, 239.5), eye=(0, random.uniform(1, 3), 3.5), target=(0, 0.2, 0))

            frame = renderer.render(scene, camera, (640, 480), ["color", "depth", "instance"], aa="adaptive")
            image = coco.add(frame)
            np.save(folder / "images" / f"{image:06}.depth.npy", frame.depth)
    print(f"wrote {count} samples to {folder}")


if __name__ == "__main__":
    arguments = sys.argv[1:]
    main(Path(arguments[0] if arguments else "dataset"), int(arguments[1]) if arguments[1:] else 30, arguments[2:])
