"""Risk in a defined contribution pot: the variance of log(lump sum / final salary) (Cairns, §3)."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import carried
from engine.settings.analyses import DcRisk
from engine.settings.study import Study
from engine.stages import Stages

_PATHS = 20_000


@dataclass(frozen=True)
class DcRiskResult:
    """By investment, for terms of 1, 2, … years."""

    inputs: DcRisk
    exact: dict[str, Floats]
    simulated: dict[str, Floats]


def dc_risk(study: Study, stages: Stages) -> DcRiskResult:
    given, rng = study.dc_risk, np.random.default_rng(study.simulation.seed)
    t = np.arange(1.0, given.years + 1)
    series = (
        (given.price_sd, given.price_memory),
        (given.salary_sd, given.salary_memory),
        (given.linked_sd, given.linked_memory),
        (given.equity_sd, 0.0),
    )

    prices, salaries, linked, equities = (_variance_of_sum(sd, a, t) for sd, a in series)
    exact = {"fixed": prices + salaries, "index_linked": linked + salaries, "equities": equities}

    prices, salaries, linked, equities = (
        carried(a, sd * rng.standard_normal((given.years, _PATHS))).cumsum(axis=0)
        for sd, a in series
    )
    salary = prices + salaries
    funds = {"fixed": 0 * salary, "index_linked": prices + linked, "equities": salary + equities}
    return DcRiskResult(
        given, exact, {name: (fund - salary).var(axis=1) for name, fund in funds.items()}
    )


def _variance_of_sum(sd: float, a: float, t: Floats) -> Floats:
    """Of the first t terms of an autoregression with memory a."""
    return (sd / (1 - a)) ** 2 * (
        t - 2 * a * (1 - a**t) / (1 - a) + a**2 * (1 - a ** (2 * t)) / (1 - a**2)
    )
