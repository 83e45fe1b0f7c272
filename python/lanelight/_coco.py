"""Writes datasets in the COCO format."""

from __future__ import annotations

import itertools
import json
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ._files import write_atomically
from ._frame import Frame
from ._worker import Json


class CocoWriter:
    """Writes frames to `folder/images`, and their boxes and masks to `folder/annotations.json` when it is closed.

    An instance's label is its category, and an instance without a label is left out. `categories` fixes the ids of
    some labels, from 1. Others get the next ids as they appear.
    """

    def __init__(self, folder: str | os.PathLike[str], categories: Sequence[str] = ()) -> None:
        self._folder = Path(folder)
        self._folder.mkdir(parents=True, exist_ok=True)
        self._categories = {name: number for number, name in enumerate(dict.fromkeys(categories), 1)}
        self._images: list[Json] = []
        # The masks wait in a file, so that a large dataset takes no more memory than a small one.
        self._annotations = tempfile.TemporaryFile(dir=self._folder)  # noqa: SIM115
        self._count = 0

    def __enter__(self) -> CocoWriter:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def add(self, frame: Frame) -> int:
        """Adds a frame that has the buffers "color" and "instance", and returns its image id."""
        boxes = frame.boxes
        image = len(self._images) + 1
        name = f"images/{image:06}.png"
        frame.save(self._folder / name)
        self._images.append({"id": image, "file_name": name, "width": frame.width, "height": frame.height})
        for instance, box in boxes.items():
            label = frame.labels.get(instance)
            if label is not None:
                mask = frame.instance == instance
                self._count += 1
                annotation = {
                    "id": self._count,
                    "image_id": image,
                    "category_id": self._categories.setdefault(label, len(self._categories) + 1),
                    "bbox": list(box),
                    "area": int(mask.sum()),
                    "iscrowd": 0,
                    "segmentation": {"size": [frame.height, frame.width], "counts": _run_lengths(mask)},
                }
                self._annotations.write((",\n" * (self._count > 1) + json.dumps(annotation)).encode())
        return image

    def close(self) -> None:
        if self._annotations.closed:
            return
        categories = [{"id": number, "name": name} for name, number in self._categories.items()]
        head = json.dumps({"info": {}, "licenses": [], "categories": categories, "images": self._images})
        with self._annotations as annotations:
            annotations.seek(0)
            pieces = itertools.chain([head[:-1].encode(), b', "annotations": [\n'], annotations, [b"\n]}\n"])
            write_atomically(self._folder / "annotations.json", pieces)


def _run_lengths(mask: NDArray[np.bool_]) -> list[int]:
    """Returns the lengths of the runs down the columns, starting with a run of zeros, which may be empty."""
    pixels = mask.ravel(order="F")
    starts = np.flatnonzero(np.diff(pixels, prepend=False))
    return [int(length) for length in np.diff(starts, prepend=0, append=pixels.size)]
