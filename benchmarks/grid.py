"""How many points each map simulates, and how far out its figures are between them."""

import numpy as np

from engine import make_study
from engine.fund.sweep import standard_error
from engine.map.decision_map import decision_map, small_amount
from engine.map.sampling import ACCURACY
from engine.map.tracing import mesh
from engine.settings.study import Study, measures_of
from engine.stages import Stages
from storage.examples import EXAMPLES, example

MOVES = [
    {},
    *(
        {"scheme.funding_level": level, "policy.spread_years": years}
        for level, years in ((0.7, 6), (0.9, 12), (1.0, 20), (1.15, 1))
    ),
]
VARIED = range(1000, 1100)  # seeds


def varied(seed: int) -> Study:
    """An example, with its own paths and a random mix of other settings."""
    rng = np.random.default_rng(seed)
    name = list(EXAMPLES)[rng.integers(len(EXAMPLES))]
    options: dict[str, tuple[object, ...]] = {
        "scheme.funding_level": (0.6, 0.8, 0.9, 0.97, 1.05, 1.2),
        "policy.spread_years": (1, 3, 6, 12, 20),
        "policy.strategy": ("static", "static", "ds1", "threshold", "glide"),
        "policy.valuation_years": (1, 3, 3),
    }
    if name == "case-study":
        options["policy.max_contribution"] = (None, 0.25)
        options["policy.method"] = ("spread", "amortise")
    else:
        options["policy.max_contribution"] = (None, 4.5e6)
        options["policy.buy_out_after"] = (None, None, 0, 5)
        options["policy.hedge_ratio"] = (0.5, 1.0)
    mix = {key: each[rng.integers(len(each))] for key, each in options.items()}
    return make_study(example(name), mix, {"simulation": {"seed": seed, "horizons": [3, 12]}})


def misses(study: Study, stages: Stages) -> tuple[int, dict[str, float]]:
    """The most points at any horizon, and each measure's worst error over what is allowed."""
    decision, worst, points = decision_map(study, stages), dict[str, float](), 0
    for years, horizon in decision.horizons.items():
        axes = horizon.grid.shares, horizon.grid.normals
        shares, normals = (axis.stops[[axis.stop(each) for each in axis.middles]] for axis in axes)
        exact = stages.measures(study, shares, normals, horizons=(years,))
        points = max(points, len(axes[0].nodes) * len(axes[1].nodes))
        for measure in measures_of(study):
            estimates = exact[measure.key][:, 0]
            true = estimates.mean(axis=0)
            allowed = np.maximum(ACCURACY * np.abs(true), 2 * standard_error(estimates))
            allowed = np.maximum(allowed, small_amount(measure, study, decision.position))
            error = np.abs(horizon.surfaces[measure.key].at(*mesh(shares, normals)) - true)
            worst[measure.key] = max(worst.get(measure.key, 0), float((error / allowed).max()))
    return points, worst


def main() -> None:
    for name in EXAMPLES:
        stages = Stages()
        found = [misses(make_study(example(name), move), stages) for move in MOVES]
        worst = [max(each.items(), key=lambda it: it[1]) for _, each in found]
        print(
            f"{name:14} points {[points for points, _ in found]}; worst error over allowed",
            ", ".join(f"{miss:.2f} ({key})" for key, miss in worst),
        )
    worsts = [max(misses(varied(seed), Stages())[1].values()) for seed in VARIED]
    outside = ", ".join(f"{each:.2f}" for each in sorted(worsts) if each > 1)
    print(f"Of {len(VARIED)} varied studies, those outside what is allowed: {outside or 'none'}")


if __name__ == "__main__":
    main()
