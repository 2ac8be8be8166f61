"""The sweep against plain broadcasting, and each rule against the static sweep."""

from functools import partial

import numpy as np

from benchmarks.plain import NORMALS, SHARES, plain_sweep
from benchmarks.timing import race
from engine import make_study
from engine.fund.sweep import Work, sweep
from engine.stages import Stages

RULES: dict[str, dict[str, object]] = {
    "static": {},
    **{name: {"strategy": name} for name in ("ds1", "ds2", "threshold", "insurance", "glide")},
    "amortisation": {"method": "amortise"},
    "corridor": {"corridor": {"lower": 0.9, "upper": 1.2}},
    "improvements": {"improvements.share": 0.5},
    "yearly valuations": {"valuation_years": 1},
}


AVERAGES = [
    "mean_shortfall",
    "shortfall_probability",
    "excess_contribution",
    "average_contribution",
]
KEYS = [*AVERAGES, "bad_outcome"]


def main() -> None:
    study, stages, nodes = make_study(), Stages(), (SHARES, NORMALS)
    futures = stages.futures(study)
    plain = partial(plain_sweep, study, stages.economy(study), stages.liabilities(study))
    tuned = {
        name: partial(
            sweep, futures, Work(stages.terms(make_study({"policy": policy})), *nodes, KEYS)
        )
        for name, policy in RULES.items()
    }
    gap = np.abs(plain()[:, 0] - tuned["static"]()["mean_shortfall"].mean(axis=0)).max()
    print(f"Mean shortfalls differ by at most {gap:.1e}.")

    averages = partial(sweep, futures, Work(stages.terms(study), *nodes, AVERAGES))
    times = race({"plain": plain, "averages": averages, **tuned})
    print(
        f"Plain {times['plain']:.3f} s, tuned {times['static']:.3f} s: "
        f"{times['plain'] / times['static']:.1f} times as fast."
    )
    print(f"Without the 1-in-20 figure: {times['averages']:.3f} s.")
    for name in list(RULES)[1:]:
        print(f"  {name:18} {times[name] / times['static']:.1f} times the static sweep")


if __name__ == "__main__":
    main()
