"""Finds the `lanelight` command, whose process does the rendering."""

from __future__ import annotations

import os
import shutil
import tarfile
import tempfile
from pathlib import Path

from ._errors import WorkerError


def find_command() -> str:
    """Returns the command that LANELIGHT_COMMAND names, or else the package's own, or else the one on the PATH."""
    named = os.environ.get("LANELIGHT_COMMAND")
    if named:
        return named
    for archive in Path(__file__).parent.glob("lanelight-*.tar.gz"):
        return str(_unpacked(archive) / "bin" / "lanelight")
    found = shutil.which("lanelight")
    if found is None:
        raise WorkerError("there is no 'lanelight' on the PATH; add its folder, or name it in LANELIGHT_COMMAND")
    return found


def _unpacked(archive: Path) -> Path:
    """Unpacks the standalone archive once.

    The wheel holds it packed because pip would change the jars' times, which makes Java refuse its start-up cache.
    """
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lanelight-python"
    home = caches / archive.name.removesuffix(".tar.gz")
    if home.is_dir():
        return home
    try:
        caches.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=caches) as scratch, tarfile.open(archive) as tar:
            tar.extraction_filter = getattr(tarfile, "data_filter", None)
            tar.extractall(scratch)
            next(Path(scratch).iterdir()).rename(home)
    except OSError as error:
        # Another process, such as a second data loader, may have unpacked it in the meantime.
        if not home.is_dir():
            raise WorkerError(f"cannot unpack Lanelight into {caches}: {error}; set XDG_CACHE_HOME") from error
    return home
