"""A second process, which takes half of each sweep while only one person is waiting.

A thread gains nothing, as each array operation is too brief to be worth the interpreter lock.
"""

import multiprocessing
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import cast

from callbacks.manners import reuse_memory
from callbacks.slow_work.runner import Pipe
from engine.fund.sweep import Estimates, Work, alone, sweep
from engine.settings.study import Study
from storage.cache import cached_stages

_PATIENCE = 2.0  # seconds, after which the server does the other half itself
_MEMORY_CACHE = 64 * 2**20


class Partner:
    """It is only ever a help. Whatever it is too busy for, or fails at, the server does."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pipe: Pipe | None = None
        self._owed: object = None  # stands for the task whose reply has yet to be read

    def prepare(self, study: Study) -> None:
        """Starts the process if need be, and has it load the study's paths."""
        with self._lock:
            if self._pipe is None:
                spawn = multiprocessing.get_context("spawn")
                ours, theirs = spawn.Pipe()
                with theirs, suppress(OSError):
                    spawn.Process(target=_serve, args=(theirs, study), daemon=True).start()
                    self._pipe, self._owed = ours, object()
        self.offer(study, None)

    def offer(self, study: Study, work: Work | None) -> Callable[[], Estimates | None]:
        with self._lock:
            if self._owed is not None:
                self._receive(0)
            if self._pipe is None or self._owed is not None:
                return alone()
            with suppress(OSError):  # `_receive` will find that it has died
                self._pipe.send((study, work))
            self._owed = object()
            return partial(self._collect, self._owed)

    def _collect(self, task: object) -> Estimates | None:
        with self._lock:
            return self._receive(_PATIENCE) if self._owed is task else None

    def _receive(self, seconds: float) -> Estimates | None:
        try:
            if self._pipe is not None and self._pipe.poll(seconds):
                self._owed = None
                return cast(Estimates | None, self._pipe.recv())
        except (EOFError, OSError):
            self._pipe = self._owed = None
        return None


def _serve(pipe: Pipe, study: Study, work: Work | None = None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this
    reuse_memory()
    stages = cached_stages(memory_limit=_MEMORY_CACHE)
    with suppress(EOFError, OSError):  # the server has gone
        while True:
            found = None
            with suppress(Exception):  # the server will meet the same fault, and report it
                futures = stages.futures(study)
                found = sweep(futures, work) if work else None
            pipe.send(found)
            study, work = cast(tuple[Study, Work | None], pipe.recv())
