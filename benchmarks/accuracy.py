"""Stated sampling errors against the spread over many seeds, at the default number of paths."""

import numpy as np

from engine import make_study, run

SEEDS = 500
FIGURES = ("mean_shortfall", "excess_contribution", "average_contribution", "shortfall_probability")


def main() -> None:
    studies = (
        make_study({"simulation": {"seed": seed, "horizons": [15]}}) for seed in range(SEEDS)
    )
    results = [run(study)[15] for study in studies]
    pairs = {
        name: [(getattr(each, name), getattr(each, f"{name}_se")) for each in results]
        for name in FIGURES
    }
    for line in ("pq", "lm"):  # point 15 is at a contribution of 15%
        pairs[line] = [
            (getattr(each, line)[15][0], getattr(each, f"{line}_se")[15]) for each in results
        ]
    for name, values in pairs.items():
        figures, errors = np.transpose(values)
        print(
            f"{name:22} mean {figures.mean():.4f}  spread {figures.std(ddof=1):.5f}  "
            f"stated {np.sqrt(np.mean(errors**2)):.5f}"
        )


if __name__ == "__main__":
    main()
