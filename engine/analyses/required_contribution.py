"""Wright's (1998) question: what must be paid until the next valuation to be solvent then?"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.economy import wilkie
from engine.futures import Futures, combine
from engine.projection import project
from engine.settings.study import Study
from engine.stages import Stages, liabilities_in

PERCENTILES = (5, 10, 25, 50, 75, 90, 95, 99)
_WRIGHTS_NUDGE = 0.025  # the 51st percentile of a standard normal


@dataclass(frozen=True)
class RequiredContribution:
    years: int
    rates: Floats  # for each path, the rate that leaves it exactly solvent
    central: float  # the rate with every shock at zero
    quick_sd: float  # from moving each shock in turn
    wrights_sd: float  # from his own short cut, which moves only the index-linked yield
    opening_base: float

    def rate_for(self, chance: Floats | float) -> Floats:
        """The rate that gives this chance of being solvent."""
        return np.asarray(np.quantile(self.rates, chance))


def required_contribution(study: Study, stages: Stages) -> RequiredContribution:
    futures, years = stages.futures(study), study.policy.valuation_years

    # Made-up paths: each shock of each year at +1, then at -1, then none at all, then Wright's.
    count = len(wilkie.SHOCKS) * years
    each = np.eye(count).reshape(len(wilkie.SHOCKS), years, count)
    shocks = np.concatenate([each, -each, np.zeros((len(each), years, 2))], axis=2)
    shocks[wilkie.SHOCKS.index("RZ"), :, -1] = -_WRIGHTS_NUDGE
    economy = wilkie.simulate(study.economy.wilkie, shocks)
    nudged = _solvent_rates(study, combine(study, economy, liabilities_in(study, economy)))
    effects = (nudged[:count] - nudged[count : 2 * count]) / 2

    return RequiredContribution(
        years=years,
        rates=_solvent_rates(study, futures),
        central=float(nudged[-2]),
        quick_sd=float(np.sqrt(np.sum(effects**2))),
        wrights_sd=float(nudged[-1] - nudged[-2]) / _WRIGHTS_NUDGE,
        opening_base=futures.opening_base,
    )


def _solvent_rates(study: Study, futures: Futures) -> Floats:
    """The closing fund is linear in the rate while it stays above zero, so two trials find it.

    Several are run, and each path uses the pair on either side of its answer.
    """
    years = study.policy.valuation_years
    # Delaying every adjustment past the next valuation leaves the trial rate untouched.
    policy = study.policy.model_copy(
        update={"delay_years": years, "refunds": True, "max_contribution": None}
    )
    level, target = study.scheme.funding_level, study.bounds.solvency_target
    trials = (target - level + np.linspace(-1.5, 1.5, 25)) * futures.opening_liability / years
    *_, last = project(futures, policy, level, np.array([study.choice.equity_share]), trials, years)
    uplift = 1 if last.uplift is None else last.uplift[0]
    surplus = last.fund[0].astype(np.float64) - target * uplift * futures.liability[years]

    below = ((surplus < 0).sum(axis=0) - 1).clip(0, len(trials) - 2)
    low, high = (surplus[below + k, np.arange(futures.paths)] for k in (0, 1))
    return trials[below] - low / (high - low) * (trials[1] - trials[0])
