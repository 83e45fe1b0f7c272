"""The process that renders, and the messages to and from it. Wire.java describes their format."""

from __future__ import annotations

import atexit
import collections
import json
import os
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import time
import uuid
import warnings
import weakref
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._command import find_command
from ._errors import BackendUnavailableError, LanelightError, LanelightWarning, WorkerError

_PROTOCOL = 1
_ERRORS = {"input": LanelightError, "backend": BackendUnavailableError, "bug": WorkerError}

Json = dict[str, Any]
Block = NDArray[Any]


class Asset:
    """Something that a worker makes and keeps, such as a loaded model. Any worker can make it from its definition."""

    def __init__(self, kind: str, keys: Json, blocks: list[Block] | None = None, name: str = "") -> None:
        self._identity = uuid.uuid4().int
        self._definition = {"do": "define", "kind": kind, "keys": keys, "name": name, "folder": os.getcwd()}
        self._blocks = blocks or []
        self._description: Json | None = None

    def _described(self) -> Json:
        """Returns what a worker has said about this asset, and asks one if none has."""
        if self._description is None:
            worker = shared_worker()
            worker.request(lambda: {"do": "nothing", "asset": worker.number_of(self)})
        assert self._description is not None
        return self._description


class Worker:
    """One process that renders. It starts when it is first needed, and again if it dies."""

    def __init__(self) -> None:
        self._reset()
        _workers.add(self)

    def __del__(self) -> None:
        self.stop()

    def _reset(self) -> None:
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._socket: socket.socket | None = None
        self._shared: int | None = None
        self._recent_blocks: collections.deque[Block] = collections.deque(maxlen=8)
        self._deadline: float | None = None
        self._numbers: dict[int, int] = {}
        self._next_number = 0
        self._unused: collections.deque[int] = collections.deque()

    @property
    def pid(self) -> int | None:
        return None if self._process is None else self._process.pid

    def request(
        self, make: Callable[[], Json], blocks: list[Block] | None = None, timeout: float | None = None
    ) -> tuple[Json, list[Block]]:
        """Sends the message that `make` returns, which may call `number_of`. A process that dies is replaced once."""
        with self._lock:
            self._deadline = None if timeout is None else time.monotonic() + timeout
            try:
                return self._attempt(make, blocks or [])
            except ConnectionError:
                try:
                    return self._attempt(make, blocks or [])
                except ConnectionError as error:
                    raise WorkerError(f"the process that renders ended twice in a row: {error}") from None

    def _attempt(self, make: Callable[[], Json], blocks: list[Block]) -> tuple[Json, list[Block]]:
        try:
            if self._process is None:
                self._start()
            # Assets are released first, because the message may name an equal copy of one, which is then made again.
            released = self._released()
            if released:
                self._exchange({"do": "release", "numbers": released}, [])
            message = make()
            return ({}, []) if message["do"] == "nothing" else self._exchange(message, blocks)
        except ConnectionError as error:
            raise ConnectionError(f"its exit code was {self.stop()}") from error
        except socket.timeout:
            self.stop()
            raise TimeoutError("the render did not finish before its deadline") from None

    def _start(self) -> None:
        command = find_command()
        self._socket, theirs = socket.socketpair()
        self._shared = shared = _file_in_memory()
        try:
            with theirs:
                # In a session of its own, the process survives a Ctrl-C that comes between two frames.
                self._process = subprocess.Popen(
                    [command, "python-worker", f"/dev/fd/{shared}"],
                    stdin=theirs.fileno(),
                    stdout=2,
                    pass_fds=[shared],
                    start_new_session=True,
                )
            greeting, _ = self._receive()
        except ConnectionError:
            raise WorkerError(f"{command} ended with exit code {self.stop()}; is it version 0.3.0 or later?") from None
        except BaseException as error:
            self.stop()
            if isinstance(error, OSError) and not isinstance(error, socket.timeout):
                raise WorkerError(f"cannot run {command}: {error.strerror}") from error
            raise
        if greeting["protocol"] != _PROTOCOL:
            self.stop()
            raise WorkerError(f"{command} is from another release than this package; install both from the same one")

    def number_of(self, asset: Asset) -> int:
        """Returns the number by which the process knows an asset, and has it make the asset if it has none."""
        number = self._numbers.get(asset._identity)
        if number is None:
            number = self._next_number
            self._next_number += 1
            description, _ = self._exchange({**asset._definition, "number": number}, asset._blocks)
            self._numbers[asset._identity] = number
            weakref.finalize(asset, self._unused.append, asset._identity)
            is_new = asset._description is None
            asset._description = description
            for warning in description.get("warnings", []) if is_new else []:
                warnings.warn(warning, LanelightWarning, stacklevel=2)
        return number

    def _exchange(self, message: Mapping[str, Any], blocks: list[Block]) -> tuple[Json, list[Block]]:
        parts = [np.frombuffer(json.dumps(message, allow_nan=False).encode(), np.uint8), *blocks]
        if any(part.nbytes >= 1 << 31 for part in parts):
            raise LanelightError("an array may take at most 2 GB")
        try:
            self._connection().sendall(struct.pack(f"<{len(parts) + 1}i", len(parts), *(p.nbytes for p in parts)))
            for part in parts:
                self._connection().sendall(np.ascontiguousarray(part).reshape(-1).view(np.uint8).data)
            answer, arrays = self._receive()
        except (ConnectionError, socket.timeout):
            raise
        except BaseException:
            # After an interrupt, the process is in the middle of a message or a frame that nobody wants.
            self.stop()
            raise
        if "error" in answer:
            raise _ERRORS[answer["kind"]](answer["error"])
        return answer, arrays

    def _released(self) -> list[int]:
        """Returns the numbers of the assets that Python has let go of since the last call."""
        identities = [self._unused.popleft() for _ in range(len(self._unused))]
        return [self._numbers.pop(identity) for identity in identities if identity in self._numbers]

    def _connection(self) -> socket.socket:
        assert self._socket is not None
        self._socket.settimeout(None if self._deadline is None else max(self._deadline - time.monotonic(), 1e-6))
        return self._socket

    def _receive(self) -> tuple[Json, list[Block]]:
        answer = json.loads(self._read(int.from_bytes(self._read(4), "little")))
        assert self._shared is not None
        blocks: list[Block] = []
        for size in answer["blocks"]:
            block = self._free_block(size)
            os.preadv(self._shared, [block.data], sum(map(len, blocks)))
            blocks.append(block)
        return answer, blocks

    def _free_block(self, size: int) -> Block:
        """Returns an earlier block that no array uses any more, or a new one. New memory is slow to touch."""
        for _ in range(len(self._recent_blocks)):
            self._recent_blocks.rotate(1)
            # Of an unused block's two references, one is the deque's and the other is the argument.
            if len(self._recent_blocks[0]) == size and sys.getrefcount(self._recent_blocks[0]) == 2:
                return self._recent_blocks[0]
        self._recent_blocks.append(np.empty(size, np.uint8))
        return self._recent_blocks[-1]

    def _read(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            piece = self._connection().recv(size - len(data))
            if not piece:
                raise ConnectionError
            data += piece
        return data

    def _disconnect(self) -> None:
        if self._socket is not None:
            self._socket.close()
        if self._shared is not None:
            os.close(self._shared)
        self._socket = self._shared = None

    def stop(self) -> int | None:
        """Ends the process, and returns its exit code. The next request starts another."""
        process, self._process = self._process, None
        self._numbers.clear()
        self._disconnect()
        if process is None:
            return None
        try:
            return process.wait(0.2)
        except subprocess.TimeoutExpired:
            process.kill()
            return process.wait()

    def _disown(self) -> None:
        """Leaves the process to the parent, in a child that was forked."""
        self._disconnect()
        if self._process is not None:
            self._process.returncode = 0
        self._reset()


def _file_in_memory() -> int:
    """Returns the descriptor of a new file that has no name. Only Linux can keep it off the disk for certain."""
    if sys.platform == "linux" and hasattr(os, "memfd_create"):
        return os.memfd_create("lanelight")
    with tempfile.TemporaryFile(dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else None) as file:
        return os.dup(file.fileno())


_workers: weakref.WeakSet[Worker] = weakref.WeakSet()

# The workers of the open renderers, and the one that loads models while none is open.
_claimed: list[weakref.ref[Worker]] = []
_spare: list[Worker] = []


def shared_worker() -> Worker:
    """Returns the worker of the newest open renderer, where a model is likely to be drawn, or else a spare one."""
    _claimed[:] = [reference for reference in _claimed if reference() is not None]
    newest = _claimed[-1]() if _claimed else None
    if newest is None and not _spare:
        _spare.append(Worker())
    return newest or _spare[0]


def claim_worker() -> Worker:
    """Returns a worker for a new renderer. It takes the spare one if it can, with the models that it has loaded."""
    worker = _spare.pop() if _spare else Worker()
    _claimed.append(weakref.ref(worker))
    return worker


def release_worker(worker: Worker) -> None:
    _claimed[:] = [reference for reference in _claimed if reference() is not worker]
    worker.stop()


def _for_all_workers(action: Callable[[Worker], object]) -> None:
    for worker in list(_workers):
        action(worker)


atexit.register(_for_all_workers, Worker.stop)
os.register_at_fork(after_in_child=lambda: _for_all_workers(Worker._disown))
