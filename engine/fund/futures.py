"""The economy and the liabilities together, in the form that the projection reads."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.errors import StudyError
from engine.fund.sponsor import failure_chances
from engine.liabilities.margins import Margin, funding_margin
from engine.liabilities.paths import LiabilityPaths
from engine.liabilities.valuer import Valuer
from engine.settings.study import Study


@dataclass(frozen=True)
class Futures:
    """Everything about the futures that neither the choice nor any slider can change.

    Amounts at time t are multiples of the contribution base at t, so a contribution adds straight
    to the fund, and growth is net of the growth of the base. Amounts have shape (T + 1, paths) and
    growth has shape (T, paths).
    """

    liability: Floats  # on the wind-up basis, which the measures see
    funding_liability: Floats  # on the funding basis, which the rules see
    low_dependency: Floats  # which only a schedule reads, to test a release
    accrual: Floats  # the cost of each year's new benefits, which only a schedule pays on top
    failure: Floats  # the chance that the sponsor fails at that time
    outgo: Floats
    expenses: Floats
    bond_growth: Floats  # of the part that is not in equities
    equity_extra: Floats  # the growth of equities less that
    hedge_gain: Floats  # the growth of matching bonds less that of cash
    base: Floats  # as a multiple of the opening base
    prices: Floats
    in_pounds: bool  # the base is prices
    real_rate: float
    accrual_ends: float
    accrual_cost: float  # the first year's outgo and liabilities beyond what matching bonds pay
    opening_base: float  # in pounds
    opening_windup: float  # the liabilities in pounds, to full precision
    opening_funding: float
    expected_inflation: float  # a yearly rate
    floored_share: float
    unvalued_limits: float  # as in `LiabilityPaths`
    gilt_return: float  # expected over the coming year, as a rate

    @property
    def paths(self) -> int:
        return int(self.base.shape[1])

    @property
    def opening_liability(self) -> float:
        return float(self.liability[0, 0])

    def money(self, todays: bool, times: int | slice = slice(None)) -> Floats:
        """Turns a multiple of each year's base into a multiple of the opening one."""
        return self.base[times] / self.prices[times] if todays else self.base[times]

    def only(self, paths: slice) -> "Futures":
        arrays: dict[str, Any] = {
            name: each[:, paths]
            for name, each in vars(self).items()
            if isinstance(each, np.ndarray)
        }
        return replace(self, **arrays)


def margins_in_force(study: Study) -> list[Margin]:
    """Those over gilts at which the rules need the liabilities."""
    funding = funding_margin(study.scheme)
    low_dependency = [Margin(study.target.margin)] if study.policy.method == "schedule" else []
    return low_dependency if funding is None else [funding, *low_dependency]


def combine(study: Study, valuer: Valuer, valued: LiabilityPaths) -> Futures:
    """`valued` has `margins_in_force` too."""
    funding = funding_margin(study.scheme)
    economy = valuer.economy
    base = economy.prices if study.in_pounds else valued.base
    scheduled, nothing = study.policy.method == "schedule", np.zeros_like(base)
    accrual = nothing
    if scheduled:
        on_windup = study.scheme.windup_loading * valued.accrual[0]
        accrual = (on_windup if funding is None else valued.accrual[1]) / base
    net_of_base = base[:-1] / base[1:]
    liability = study.scheme.windup_loading * valued.value / base
    bond_return = _bond_return(study, economy, valued)
    opening = study.scheme.windup_loading * float(valued.openings[0])
    return Futures(
        liability=liability,
        funding_liability=liability if funding is None else valued.at_margins[0] / base,
        low_dependency=valued.at_margins[-1] / base if scheduled else nothing,
        accrual=accrual,
        failure=failure_chances(study.sponsor, economy),
        accrual_ends=valued.accrual_ends,
        outgo=valued.outgo / base,
        expenses=study.scheme.expenses * economy.prices / base,
        bond_growth=bond_return * net_of_base,
        equity_extra=(economy.equity_return - bond_return) * net_of_base,
        hedge_gain=(valued.matching_return - economy.cash_return) * net_of_base,
        base=base / base[0],
        prices=economy.prices,
        in_pounds=study.in_pounds,
        real_rate=_real_rate(study, valuer, valued.duration),
        expected_inflation=float(np.expm1(economy.expected_inflation)),
        floored_share=economy.floored_share,
        unvalued_limits=valued.unvalued_limits,
        gilt_return=float(economy.gilt_return[0].mean(dtype=np.float64)) - 1,
        accrual_cost=float(
            (
                (valued.value[1] + valued.outgo[1]) / valued.matching_return[0] - valued.value[0]
            ).mean()
            / base[0, 0]
        ),
        opening_base=float(base[0, 0]),
        opening_windup=opening,
        opening_funding=opening if funding is None else float(valued.openings[1]),
    )


def _real_rate(study: Study, valuer: Valuer, duration: float) -> float:
    economy, in_pounds = valuer.economy, study.in_pounds
    if study.policy.real_rate is not None:
        return study.policy.real_rate
    if study.economy.model == "curves":
        real_wages = 0 if in_pounds else study.economy.curves.real_wage_growth
        return (valuer.real_rate(duration) - real_wages) / (1 + real_wages)
    # A yearly yield less a force of growth, as the paper's §6.1.1 has it.
    growth = economy.expected_inflation if in_pounds else economy.expected_wage_growth
    return float(economy.gilt_yield[0, 0]) - growth


def _bond_return(study: Study, economy: EconomyPaths, liabilities: LiabilityPaths) -> Floats:
    bonds = study.policy.bonds
    if study.policy.hedging == "total":
        rest, others = economy.cash_return, [(bonds.credit, economy.credit_return)]
    else:
        rest = economy.gilt_return
        others = [
            (bonds.linked, economy.linked_return),
            (bonds.matching, liabilities.matching_return),
            (bonds.cash, economy.cash_return),
            (bonds.credit, economy.credit_return),
            (bonds.property, economy.property_return),
        ]
        if bonds.property and not economy.property_return.size:
            raise StudyError(
                "policy.bonds.property holds property, which this economy does not have. "
                "Set it to 0, or choose an economy with property."
            )
    return sum((share * (growth - rest) for share, growth in others if share), rest)
