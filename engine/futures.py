"""The economy and the liabilities together, in the form that the projection reads."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.schemes.valuation import LiabilityPaths
from engine.settings.study import Study


@dataclass(frozen=True)
class Futures:
    """Everything about the futures that no choice or rule can change.

    Amounts at time t are multiples of the contribution base at t, so a contribution rate adds
    straight to the fund, and growth is net of the growth of the base. Time is the first axis and
    paths are the second.
    """

    liability: Floats  # (T + 1, paths)
    outgo: Floats  # (T + 1, paths)
    bond_growth: Floats  # (T, paths): the growth of what is not in equities
    equity_extra: Floats  # (T, paths): the growth of equities less that
    base: Floats  # (T + 1, paths): the base, as a multiple of the opening one
    prices: Floats  # (T + 1, paths)
    real_rate: float
    opening_base: float  # in pounds

    @property
    def paths(self) -> int:
        return int(self.base.shape[1])

    @property
    def opening_liability(self) -> float:
        return float(self.liability[0, 0])

    def money(self, todays: bool) -> Floats:
        """Turns a multiple of each year's base into a multiple of the opening one."""
        return self.base / self.prices if todays else self.base

    def only(self, paths: slice) -> "Futures":
        arrays: dict[str, Any] = {
            name: each[:, paths]
            for name, each in vars(self).items()
            if isinstance(each, np.ndarray)
        }
        return replace(self, **arrays)


def combine(study: Study, economy: EconomyPaths, liabilities: LiabilityPaths) -> Futures:
    base = liabilities.base
    net_of_base = base[:-1] / base[1:]
    liability = study.scheme.windup_loading * liabilities.value / base
    return Futures(
        liability=liability,
        outgo=liabilities.outgo / base,
        bond_growth=economy.gilt_return * net_of_base,
        equity_extra=(economy.equity_return - economy.gilt_return) * net_of_base,
        base=base,
        prices=economy.prices,
        real_rate=float(economy.gilt_yield[0, 0]) - economy.expected_wage_growth,
        opening_base=study.scheme.liabilities / float(liability[0, 0]),
    )
