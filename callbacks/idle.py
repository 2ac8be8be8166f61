"""Work that can wait, and so gives way: the rest of an answer, and the sliders' next positions."""

import math
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from engine.errors import StudyError
from engine.stages import Stages

_QUIET = 0.5  # seconds without a request, which also leaves the browser time to draw
_RUSH = 1.0  # seconds

Job = Callable[[Stages], object]


class ProcessorNeeded(Exception):
    """Someone is waiting for the processor."""


class Idle:
    """Knows whether anyone is waiting for this process."""

    def __init__(self) -> None:
        self._requests: set[object] = set()
        self._last_request = self._last_crowd = -math.inf

    @property
    def crowded(self) -> bool:
        return len(self._requests) > 1

    @contextmanager
    def busy(self) -> Iterator[None]:
        self._requests.add(token := object())
        self._last_request = time.monotonic()
        if self.crowded:
            self._last_crowd = self._last_request
        try:
            yield
        finally:
            self._requests.remove(token)

    def giving_way(self, stages: Stages) -> Stages:
        """They give what is cached, and work out the rest only while no one is waiting.

        Soon after a crowd they do not begin, since they would only be stopped.
        """
        rush = time.monotonic() - self._last_crowd < _RUSH
        return _stopped_by(lambda: rush or bool(self._requests), stages)

    def later(self, jobs: Sequence[Job], stages: Stages) -> None:
        """Runs them once the process is quiet, and drops them the moment that it is not."""
        since = time.monotonic()
        quietly = _stopped_by(lambda: bool(self._requests) or self._last_request > since, stages)

        def work() -> None:
            with suppress(ProcessorNeeded):
                for job in jobs:
                    with quietly.time_slice(), suppress(StudyError):
                        job(quietly)

        timer = threading.Timer(_QUIET, work)
        timer.daemon = True
        timer.start()


def _stopped_by(needed: Callable[[], bool], stages: Stages) -> Stages:
    @contextmanager
    def time_slice() -> Iterator[None]:
        if needed():
            raise ProcessorNeeded
        yield

    @contextmanager
    def turn() -> Iterator[None]:
        with time_slice(), stages.turn(), time_slice():
            yield

    return replace(stages, turn=turn, time_slice=time_slice)
