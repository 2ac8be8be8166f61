"""The contribution needed for a chosen chance of being solvent at the next valuation."""

from statistics import NormalDist

import numpy as np

from engine.analyses.required_contribution import PERCENTILES, RequiredContribution
from engine.settings.study import Study
from layouts.figures import charts
from layouts.findings import Block, Chart, Facts, Findings, Table
from layouts.wording import numbers


def present(study: Study, result: RequiredContribution, chance: float = 0.9) -> Findings:
    def quick(probability: float) -> float:
        return result.central + NormalDist().inv_cdf(probability) * result.quick_sd

    needed, sd = float(result.rate_for(chance)), float(result.rates.std(ddof=1))
    yearly = numbers.pounds(abs(needed) * result.opening_base)
    what = (
        f"the sponsor must pay {numbers.percent(needed)} of payroll ({yearly} a year)"
        if needed >= 0
        else f"nothing need be paid, and {yearly} a year could be taken out"
    )
    answer = (
        f"For a {numbers.share(chance)} chance of being "
        f"{numbers.share(study.bounds.solvency_target)} funded at the next valuation, in "
        f"{numbers.years(result.years)}, {what} until then."
    )

    chances = np.linspace(0.01, 0.99, 99)
    figure = charts.chart(
        [
            charts.series("Simulated", chances, result.rate_for(chances), "contribution"),
            charts.series(
                "Quick estimate", chances, [quick(each) for each in chances], "cost", "dot"
            ),
            charts.points("Chosen", [chance], [needed], "ink"),
        ],
        charts.percent_axis("Chance of being solvent", range=[0, 1]),
        charts.percent_axis("Contribution (% of payroll)"),
        shapes=[charts.rule("y", 0, "cost", "solid")],
    )
    percentiles = {str(level): float(result.rate_for(level / 100)) for level in PERCENTILES}
    rows = [
        [
            f"{level}%",
            numbers.percent(rate),
            numbers.pounds(rate * result.opening_base),
            numbers.percent(quick(int(level) / 100)),
        ]
        for level, rate in percentiles.items()
    ]
    blocks: list[Block] = [
        Chart("The price of security", figure, "Below zero, money could be taken out.", 300),
        Table("Percentiles", ["Chance", "Contribution", "A year", "Quick estimate"], rows),
        Facts(
            "For the actuary: the standard deviation of the required rate",
            wide=True,
            facts=[
                (
                    "Simulated",
                    numbers.percent(sd),
                    f"About a mean of {numbers.percent(float(result.rates.mean()))}.",
                ),
                (
                    "Quick estimate",
                    numbers.percent(result.quick_sd),
                    "Each shock of each year is moved up and down by one standard deviation, "
                    "and the effects are added in quadrature. The rate is then taken to be normal.",
                ),
                (
                    "Wright’s short cut",
                    numbers.percent(result.wrights_sd),
                    "It moves only the index-linked yield, so it misses the risk in equities "
                    "and wages. Do not rely on it.",
                ),
            ],
        ),
    ]
    return Findings(
        answer,
        blocks,
        {
            "mean": float(result.rates.mean()),
            "sd": sd,
            "central": result.central,
            "quick_sd": result.quick_sd,
            "wright_sd": result.wrights_sd,
            "percentiles": percentiles,
        },
    )
