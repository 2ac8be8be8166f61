"""Beside two libraries from PyPI. Needs the `peers` dependency group."""

import heavylight
import numpy as np
import pyesg

from benchmarks.plain import NORMALS, SHARES
from benchmarks.timing import race
from engine import make_study
from engine.arrays import Floats
from engine.economy import market
from engine.fund.futures import Futures
from engine.fund.sweep import Work, sweep
from engine.stages import Stages


class Fund(heavylight.Model):  # type: ignore[misc]
    """The static sweep, on the engine's own futures and in its single precision."""

    futures: Futures
    share: Floats
    normal: Floats

    def fund(self, t: int) -> Floats:
        futures = self.futures
        if t == 0:
            return futures.liability[0]
        growth = futures.bond_growth[t - 1] + self.share * futures.equity_extra[t - 1]
        return (self.fund(t - 1) + self.rate((t - 1) // 3)) * growth - futures.outgo[t]

    def rate(self, valuation: int) -> Floats:
        annuity = sum((1 + self.futures.real_rate) ** -year for year in range(3))
        deficit = self.futures.liability[3 * valuation] - self.fund(3 * valuation)
        return np.maximum(self.normal + deficit / annuity, 0)

    def measures(self, valuation: int) -> list[Floats]:
        years, rate = 3 * valuation + 3, self.rate(valuation)
        shortfall = np.maximum(self.futures.liability[years] - self.fund(years), 0)
        in_money = shortfall * self.futures.base[years] / self.futures.opening_liability
        return [
            each.mean(axis=-1)
            for each in (in_money, shortfall > 0, rate, np.maximum(rate - self.normal, 0))
        ]


AVERAGES = [
    "mean_shortfall",
    "shortfall_probability",
    "excess_contribution",
    "average_contribution",
]


def main() -> None:
    study, stages = make_study(), Stages()
    futures, terms, nodes = stages.futures(study), stages.terms(study), (SHARES, NORMALS)
    share, normal = nodes[0].astype(np.float32)[:, None, None], nodes[1].astype(np.float32)[:, None]

    def theirs() -> Floats:
        model = Fund(futures=futures, share=share, normal=normal)
        return np.array([model.measures(valuation)[0] for valuation in range(5)])

    def ours() -> Floats:
        return sweep(futures, Work(terms, *nodes, AVERAGES))["mean_shortfall"].mean(axis=0)

    print(f"Mean shortfalls differ by at most {np.abs(theirs() - ours()).max():.1e}.")
    _report("heavylight, the sweep", race({"theirs": theirs, "ours": ours}))

    # pyesg gives six correlated random walks. Ours gives eight series: prices, wages, yields and
    # returns.
    paths, correlation = study.simulation.paths, 0.3 + 0.7 * np.eye(6)
    process = pyesg.JointWienerProcess(mu=[0.05] * 6, sigma=[0.1] * 6, correlation=correlation)
    _report(
        "pyesg, correlated series",
        race(
            {
                "theirs": lambda: process.scenarios(np.ones(6), 1.0, paths, 15, random_state=1),
                "ours": lambda: market.simulate(
                    study.economy.market, market.draw_shocks(1, paths, 15)
                ),
            }
        ),
    )


def _report(name: str, times: dict[str, float]) -> None:
    print(
        f"{name}: {1000 * times['theirs']:.0f} ms against our {1000 * times['ours']:.0f} ms, "
        f"{times['theirs'] / times['ours']:.1f} times as fast."
    )


if __name__ == "__main__":
    main()
