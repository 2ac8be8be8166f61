"""A scheme described by a few headline figures, and cash flows built to match them."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.errors import StudyError
from engine.schemes.benefits import LEVEL, Indexation, SchemeBenefits, mean_term, present_values
from engine.schemes.cash_flows import Flow, flow_benefits
from engine.settings.scheme import Scheme

_YEARS = np.arange(1, 101)
_STRETCH = (0.08, 3.0)


@dataclass(frozen=True)
class Part:
    flow: Flow
    values: Floats  # of each payment, today, on the basis of the headline figures
    pensioners: bool


def headline_benefits(scheme: Scheme, economy: EconomyPaths) -> SchemeBenefits:
    return flow_benefits(scheme, [part.flow for part in matched_parts(scheme, economy)], economy)


def matched_parts(scheme: Scheme, economy: EconomyPaths) -> list[Part]:
    """Pensions in payment die away, and the others' rise to a hump.

    Each part is scaled to its share of the value, and time is stretched to give the duration.
    """
    from scipy.optimize import brentq

    figures = scheme.headline
    kinds = [
        (indexation, share, float(indexation.yields(economy, figures.margin)[0, 0]))
        for indexation, share in (
            (Indexation.of(scheme.increases), figures.linked_share),
            (LEVEL, 1 - figures.linked_share),
        )
        if share > 0
    ]

    def parts(stretch: float) -> list[Part]:
        retired = np.exp(-((_YEARS / (17 * stretch)) ** 2))
        others = _YEARS**2 * np.exp(-((_YEARS / (25 * stretch)) ** 2))
        groups = [
            (retired, figures.pensioner_share * figures.liabilities, True, False),
            (others, (1 - figures.pensioner_share) * figures.liabilities, False, False),
            (others, figures.accrual_cost * (scheme.payroll or 0), False, True),
        ]
        built = []
        for shape, value, pensioners, accrual in groups:
            for indexation, share, rate in kinds:
                amounts = shape * value * share / present_values(shape, rate).sum()
                built.append(
                    Part(
                        Flow(indexation, amounts, accrual),
                        present_values(amounts, rate),
                        pensioners,
                    )
                )
        return built

    def duration(stretch: float) -> float:
        return mean_term(earned_values(parts(stretch)))

    shortest, longest = map(duration, _STRETCH)
    if not shortest <= figures.duration <= longest:
        raise StudyError(
            f"scheme.headline.duration is {figures.duration:g}, but with this pensioners' share "
            f"and these yields it must be from {shortest:.1f} to {longest:.1f}. Change either."
        )
    return parts(brentq(lambda stretch: duration(stretch) - figures.duration, *_STRETCH))


def earned_values(parts: list[Part]) -> Floats:
    return sum((part.values for part in parts if not part.flow.accrual), np.zeros(len(_YEARS)))
