"""Gives each new connection to whichever of gunicorn's workers has the fewest requests in hand.

Left alone they race for it, and one may have a queue of seconds while another has none.
"""

import mmap
import threading
import time
from typing import Protocol

_HEAD_START = 0.01  # seconds. It outlasts one wait for the interpreter lock


class Balance:
    """Made before the server forks. Each worker then takes a `seat` of its own."""

    def __init__(self, workers: int) -> None:
        self._in_hand = mmap.mmap(-1, workers)  # a byte for each, which all can read
        self._seat = 0
        self._lock = threading.Lock()

    def free_seat(self, taken: set[int]) -> int:
        return min(set(range(len(self._in_hand))) - taken, default=0)

    def take(self, seat: int) -> None:
        self._seat, self._in_hand[seat] = seat, 0

    def count(self, change: int) -> None:
        with self._lock:
            self._in_hand[self._seat] = min(max(self._in_hand[self._seat] + change, 0), 255)

    @property
    def busier_than_another(self) -> bool:
        return self._in_hand[self._seat] > min(self._in_hand[:])


class _Seated(Protocol):
    seat: int


class _Arbiter(Protocol):
    WORKERS: dict[int, _Seated]


def balancing_options(workers: int) -> dict[str, object]:
    """For gunicorn, which cannot be imported on Windows."""
    from gunicorn.workers.gthread import ThreadWorker

    balance = Balance(workers)

    class Worker(ThreadWorker):  # type: ignore[misc]
        def accept(self, listener: object) -> None:
            if balance.busier_than_another:
                time.sleep(_HEAD_START)
            super().accept(listener)

    def seat(arbiter: _Arbiter, worker: _Seated) -> None:
        worker.seat = balance.free_seat({each.seat for each in arbiter.WORKERS.values()})

    return {
        "worker_class": Worker,
        "pre_fork": seat,
        "post_fork": lambda _, worker: balance.take(worker.seat),
        "pre_request": lambda _worker, _request: balance.count(1),
        "post_request": lambda _worker, _request: balance.count(-1),
    }
