"""Schemes on yield curves, under a schedule, against the case study."""

import itertools
import resource
import sys
from collections.abc import Callable
from functools import partial

from benchmarks.timing import race
from callbacks.manners import reuse_memory
from engine import make_study
from engine.map.decision_map import decision_map
from engine.published.worked_scheme import ON_A_SCHEDULE
from engine.settings.study import Study
from engine.stages import Stages
from findings.payloads.map import map_text
from storage.examples import example

EXAMPLES = ("weak-sponsor", "near-buy-out", "running-on")


def first_map(study: Study) -> object:
    return engine_alone(study, Stages())


def engine_alone(study: Study, stages: Stages) -> object:
    return decision_map(study, stages).shown


def as_served(study: Study, stages: Stages) -> object:
    """With the figure and the words."""
    return map_text(study, stages, [stages.position(study).horizon])


def mover(study: Study, answer: Callable[[Study, Stages], object]) -> Callable[[], object]:
    """Each call moves the funding level to where it has not been, with the paths already made."""
    stages = Stages()
    level = stages.position(study).funding_level
    moved = (
        make_study(study, {"scheme.funding_level": level + step / 1000})
        for step in itertools.count()
    )
    return lambda: answer(next(moved), stages)


def against_the_case_study(title: str, runners: dict[str, Callable[[], object]]) -> None:
    times = race(runners)
    print(title)
    for name, seconds in times.items():
        print(f"  {name:26} {seconds:.3f} s, {seconds / times['case-study']:.2f} times")


def main() -> None:
    worked = make_study(ON_A_SCHEDULE)  # which looks 12 years ahead
    longer = make_study(worked, {"simulation.horizons": make_study().simulation.horizons})
    first_map(make_study(longer, {"simulation.paths": 10 * longer.simulation.paths}))
    unit = 2**20 if sys.platform == "darwin" else 2**10
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit
    print(f"The worked scheme at ten times the paths: peak {peak:.0f} MiB.")

    studies = {
        "case-study": make_study(),
        "worked scheme": worked,
        "the same, spreading": make_study(worked, {"policy.method": "spread"}),
        "the same, for 15 years": longer,
    }
    against_the_case_study(
        "From study to first map:",
        {name: partial(first_map, each) for name, each in studies.items()},
    )
    reuse_memory()  # as the server does
    for title, answer in (("in the engine alone", engine_alone), ("as it is served", as_served)):
        against_the_case_study(
            f"A move that is not cached, {title}:",
            {name: mover(example(name), answer) for name in ("case-study", *EXAMPLES)},
        )


if __name__ == "__main__":
    main()
