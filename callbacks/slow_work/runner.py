"""A process that runs a lane's jobs, one at a time. It is spawned, as it must be on Windows.

A thread would not do. It could not be ended, and Python code keeps the interpreter lock for
milliseconds at a time, which a slider's sweep must win back after each of its array operations.
"""

import multiprocessing
import os
import queue
import signal
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, replace
from typing import Generic, Literal, Protocol, TypeVar, cast

from callbacks.manners import lower_priority, reuse_memory
from callbacks.slow_work.lanes import LARGE, SHORT, Lane, TooLarge, modest
from engine.stages import Stages
from storage.cache import cached_stages
from storage.folders import cache_folder

Task = TypeVar("Task")

_GRACE = 1.0  # seconds that a job has to stop by itself, which spares its process
_REPORT_EVERY = 0.05
_MEMORY_CACHE, _LARGE_MEMORY_CACHE = 64 * 2**20, 256 * 2**20


@dataclass(frozen=True)
class Report:
    done: float | None
    doing: str


@dataclass(frozen=True)
class Finished:
    text: str


Ending = Finished | Literal["too large", "stopped", "died"]


class Pipe(Protocol):
    """The ends of a pipe are of different classes on Windows and elsewhere."""

    def send(self, message: object, /) -> None: ...
    def recv(self) -> object: ...
    def poll(self, timeout: float, /) -> bool: ...


class Runner(Generic[Task]):
    """The server's end. `work` and its tasks must be picklable."""

    def __init__(self, lane: Lane, work: Callable[[Task, Stages], str]) -> None:
        spawn = multiprocessing.get_context("spawn")
        self._pipe, theirs = spawn.Pipe()
        self._process = spawn.Process(target=_serve, args=(theirs, lane, work), daemon=True)
        with theirs:
            self._process.start()
        self.ready = False  # it has finished starting
        self._busy = False

    @property
    def alive(self) -> bool:
        return not self._pipe.closed and self._process.is_alive()

    def begin(self, task: Task) -> None:
        self._busy = True
        with suppress(OSError):  # `hear` will say that it died
            self._pipe.send(task)

    def hear(self, seconds: float) -> Report | Ending | None:
        """The next thing that it says within that time."""
        try:
            message = self._pipe.recv() if self._pipe.poll(seconds) else None
        except (EOFError, OSError):
            self.end()
            return "died"
        if message == "ready":
            self.ready = True
            return None
        if message is not None and not isinstance(message, Report):
            self._busy = False
        return cast(Report | Ending | None, message)

    def stop(self) -> Ending:
        """Stops any job, by force if need be. It may have finished meanwhile."""
        if self._busy:
            with suppress(OSError):
                self._pipe.send(None)
        deadline = time.monotonic() + _GRACE
        while self._busy:
            if (left := deadline - time.monotonic()) <= 0:
                self.end()
            elif isinstance(heard := self.hear(left), Finished):
                return heard
        return "stopped"

    def end(self) -> None:
        self._busy = False
        self._process.kill()
        self._process.join()
        self._pipe.close()


class _Stopped(BaseException):
    """Like KeyboardInterrupt, it passes any handler of a job's own errors."""


class _Link(Generic[Task]):
    """The process's end."""

    def __init__(self, pipe: Pipe) -> None:
        self.tasks: queue.SimpleQueue[Task] = queue.SimpleQueue()
        self._pipe = pipe
        self._stop = threading.Event()
        self._last = 0.0, ""
        self._counts = False  # the job says for itself how far it has got

    def listen(self) -> None:
        try:
            while True:
                self._take(self._pipe.recv())
        finally:  # the server has gone
            os._exit(0)

    def _take(self, message: object) -> None:
        if message is None:
            self._stop.set()
        else:
            self._stop.clear()
            self._last, self._counts = (0.0, ""), False
            self.tasks.put(cast(Task, message))

    def time_slice(self) -> AbstractContextManager[None]:
        if self._stop.is_set():
            raise _Stopped
        return nullcontext()

    def progress(self, done: float, doing: str) -> None:
        self._counts = True
        self._report(done, doing)

    def sweeping(self, done: float, doing: str) -> None:
        if not self._counts:
            self._report(done, doing)

    def _report(self, done: float, doing: str) -> None:
        with self.time_slice():
            when, words = self._last
            if doing != words or time.monotonic() - when > _REPORT_EVERY:
                self._last = time.monotonic(), doing
                self._pipe.send(Report(min(max(float(done), 0), 1), doing))


def _serve(pipe: Pipe, lane: Lane, work: Callable[[Task, Stages], str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this
    link: _Link[Task] = _Link(pipe)
    threading.Thread(target=link.listen, daemon=True).start()
    stages = replace(
        _stages(lane), time_slice=link.time_slice, progress=link.progress, sweeping=link.sweeping
    )
    if lane != SHORT:
        lower_priority()
    reuse_memory()
    with suppress(OSError):  # the server has gone
        pipe.send("ready")
        while True:
            pipe.send(_run(work, link.tasks.get(), stages))


def _run(work: Callable[[Task, Stages], str], task: Task, stages: Stages) -> Ending:
    try:
        return Finished(work(task, stages))
    except TooLarge:
        return "too large"
    except _Stopped:
        return "stopped"


def _stages(lane: Lane) -> Stages:
    if lane == LARGE:  # its results would push everyone else's out of the cache, or lock them
        return cached_stages(cache_folder() / "large", _LARGE_MEMORY_CACHE)
    return modest(cached_stages(memory_limit=_MEMORY_CACHE))
