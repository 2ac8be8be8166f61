"""Timing that is fair on a busy machine."""

import time
from collections.abc import Callable, Mapping

from threadpoolctl import threadpool_limits


def race(runners: Mapping[str, Callable[[], object]], rounds: int = 7) -> dict[str, float]:
    """Each runner's best time in seconds. They take turns, so a slow spell hits them all alike."""
    threadpool_limits(1)  # as in the application
    best = dict.fromkeys(runners, float("inf"))
    for _ in range(rounds):
        for name, runner in runners.items():
            began = time.perf_counter()
            runner()
            best[name] = min(best[name], time.perf_counter() - began)
    return best
