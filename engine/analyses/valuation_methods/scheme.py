"""The paper's model scheme (Appendix C), valued by the projected unit method.

Everyone has the same salary and retires at 60 on sixtieths, paid in advance and fully indexed.
Amounts are multiples of that year's payroll.
"""

from dataclasses import dataclass

import numpy as np

from engine.analyses.valuation_methods.bases import Basis
from engine.arrays import Floats
from engine.schemes.mortality import death_rates
from engine.settings.scheme import Mortality

RETIREMENT = 60
FORWARD_ENTRANTS = dict.fromkeys(range(20, 30), 10)
BACK_ENTRANTS = dict.fromkeys(range(20, 40), 4) | dict.fromkeys(range(40, 50), 2)


@dataclass(frozen=True)
class Members:
    number: Floats  # of actives, by years to retirement from 1, as a share of them all
    service: Floats  # their total, on the same scale
    pensions: Floats  # (dates, years since retirement)
    alive: Floats  # by years since retirement


def members(entrants: dict[int, int], real_wages: Floats, past_growth: float) -> Members:
    """`real_wages` is their index at each date. Before the first, they grew steadily."""
    ages = RETIREMENT - np.arange(RETIREMENT - min(entrants) + 1)
    joined, counts = np.array(list(entrants)), np.array(list(entrants.values()))
    served = ages[:, None] - joined
    number, service = (served >= 0) @ counts, served.clip(0) @ counts
    actives = number[1:].sum()

    alive = np.cumprod([1, *(1 - death_rates(Mortality(age_rating=-2), "male")[RETIREMENT:-1])])
    history = np.concatenate(
        [(1 + past_growth) ** np.arange(1.0 - len(alive), 0), real_wages / real_wages[0]]
    )
    at_retirement = np.lib.stride_tricks.sliding_window_view(history, len(alive))[:, ::-1]
    pensions = service[0] / 60 / actives * alive * at_retirement / at_retirement[:, :1]
    return Members(number[1:] / actives, service[1:] / actives, pensions, alive)


def value(scheme: Members, basis: Basis) -> tuple[Floats, Floats]:
    """The liabilities and the standard contribution rate, at each date."""
    v = ((1 + basis.prices) / (1 + basis.interest))[:, None]
    discounted = scheme.alive * v ** np.arange(len(scheme.alive))
    annuities = np.cumsum(discounted[:, ::-1], axis=1)[:, ::-1] / np.maximum(discounted, 1e-300)
    wait = np.arange(1, len(scheme.number) + 1)
    for_a_year = (
        annuities[:, :1] * ((1 + basis.salaries) / (1 + basis.interest))[:, None] ** wait / 60
    )
    liabilities = for_a_year @ scheme.service + (scheme.pensions * annuities).sum(axis=1)
    return basis.on_liabilities * liabilities, basis.on_liabilities * (for_a_year @ scheme.number)
