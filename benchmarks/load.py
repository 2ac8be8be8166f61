"""Many people on two workers, over loopback, each moving a slider every 2 s.

    python -m benchmarks.load [NAME ...] [--seconds 60]

NAME is case-study or an example. The cache is on, and starts with only the opening maps in it.
"""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

import numpy as np

from benchmarks.plain import yardstick
from engine import make_study
from engine.settings.study import Study
from findings.payloads.messages import Answer
from storage.examples import EXAMPLES, example
from tests.client import ask
from tests.server import serving

EVERY = 2
CROWDS = ((20, 5), (50, 1))  # people, and the studies that they have open between them
_FIRST_PAUSE_MS = 120  # as in assets/js/core/queue.js


@dataclass
class Log:
    """Times are in seconds, from the move."""

    shown: list[float] = field(default_factory=list)  # to the horizon on show
    whole: list[float] = field(default_factory=list)  # to the others, unless it moved again first
    positions: list[str] = field(default_factory=list)
    errors: int = 0


def move(url: str, study: Mapping[str, object], log: Log) -> None:
    """As the page asks: step by step, until the slider moves again."""
    began, step = time.monotonic(), 0
    log.positions.append(json.dumps(study))
    while True:
        reply = cast(Answer, ask(url, "map", study, step=step))
        if "error" in reply:
            raise OSError(reply)
        taken, step = time.monotonic() - began, step + 1
        if step == 1:
            log.shown.append(taken)
        if step >= reply["steps"]:
            return log.whole.append(taken)
        pause = (reply["pause_ms"] or _FIRST_PAUSE_MS) / 1000
        if taken + pause >= EVERY:
            return None
        time.sleep(pause)


def person(url: str, study: Study, number: int, both: bool, until: float, log: Log) -> None:
    """Each move is to any stop at all, of either slider if `both` and else of one."""
    rng, settings = random.Random(number), study.model_dump(mode="json")
    time.sleep(EVERY * rng.random())
    while (began := time.monotonic()) < until:
        if (rng.randrange(2) if both else number) % 2:
            settings["policy"]["spread_years"] = rng.randint(1, 20)
        else:
            settings["scheme"]["funding_level"] = rng.randint(60, 140) / 100
        try:
            move(url, settings, log)
        except OSError:
            log.errors += 1
        time.sleep(max(began + EVERY - time.monotonic(), 0))


def crowd(name: str, people: int, count: int, seconds: float) -> Log:
    """On several studies people move both sliders, so that hardly anything is ever cached."""
    studies = [make_study(example(name), {"simulation.seed": seed}) for seed in range(count)]
    log = Log()
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder), "--workers", "2") as server,
        ThreadPoolExecutor(people) as pool,
    ):
        list(
            pool.map(
                lambda each: move(server.url, each.model_dump(mode="json"), Log()), studies * 4
            )
        )
        until = time.monotonic() + seconds
        everyone = [
            pool.submit(person, server.url, studies[n % count], n, count > 1, until, log)
            for n in range(people)
        ]
        for each in everyone:
            each.result()
    return log


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", default=list(EXAMPLES))
    parser.add_argument("--seconds", type=float, default=60)
    arguments, plain = parser.parse_args(), yardstick()
    for name in arguments.names:
        for people, count in CROWDS:
            log = crowd(name, people, count, arguments.seconds)
            median, high = np.quantile(log.shown, (0.5, 0.95), method="higher")
            hits = 1 - len(set(log.positions)) / len(log.positions)
            print(
                f"{name}, {people} people on {count}: {len(log.positions)} moves, {log.errors} "
                f"errors, {hits:.0%} to a position already asked for. Median {median:.2f} s, 95% "
                f"within {high:.2f} s ({high / plain:.1f} plain sweeps). The other horizons came "
                f"before the next move for {len(log.whole) / len(log.positions):.0%}."
            )


if __name__ == "__main__":
    main()
