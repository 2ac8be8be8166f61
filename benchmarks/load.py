"""Twenty people on two workers for a minute, over loopback, while another runs slow work."""

import random
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from tests.client import ask
from tests.server import serving

PEOPLE, SECONDS, EVERY = 20, 60, 2


def person(url: str, number: int, scattered: bool, until: float) -> list[float]:
    """Each move is asked for as the page does it: the horizon on show, and then the others.

    Everyone moves one slider of one study or, if `scattered`, both sliders of one of five, so that
    hardly anything is ever in the cache.
    """
    rng, waits = random.Random(number), []
    study: dict[str, float] = {"simulation.seed": number % 5 if scattered else 0}
    time.sleep(EVERY * number / PEOPLE)
    while (began := time.monotonic()) < until:
        if (rng.randrange(2) if scattered else number) % 2:
            study["policy.spread_years"] = rng.randint(1, 20)
        else:
            study["scheme.funding_level"] = rng.randint(60, 140) / 100
        for step in (0, 1):
            asked = time.monotonic()
            try:
                failed = "error" in ask(url, "map", study, step=step)
            except OSError:
                failed = True
            waits.append(np.inf if failed else time.monotonic() - asked)
        time.sleep(max(began + EVERY - time.monotonic(), 0))
    return waits


def slow_work(url: str, until: float) -> int:
    done = 0
    while time.monotonic() < until:
        study = {"simulation.seed": 100 + done}
        ask(url, "meeting", study, action={"name": "document", "format": "pdf"})
        ask(url, "workbench", study, view={"tab": "sensitivity"}, step=0)
        done += 1
    return done


def main(scattered: bool) -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder), "--workers", "2") as server:
        for seed in [*range(5)] * 3:  # the studies are already open
            ask(server.url, "map", {"simulation.seed": seed})
        until = time.monotonic() + SECONDS
        with ThreadPoolExecutor(PEOPLE + 1) as pool:
            reports = pool.submit(slow_work, server.url, until)
            waits = np.concatenate(
                list(pool.map(lambda n: person(server.url, n, scattered, until), range(PEOPLE)))
            )
        median, high = np.quantile(waits, (0.5, 0.95), method="higher")
        print(
            f"{len(waits)} replies, {np.isinf(waits).sum()} errors; median {median:.2f} s, 95% "
            f"within {high:.2f} s. {reports.result()} reports meanwhile."
        )


if __name__ == "__main__":
    main(scattered="--scattered" in sys.argv)
