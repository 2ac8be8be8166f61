"""Every published value that Isorisk reproduces, beside its own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.asset_mix import Funding, asset_mix
from engine.analyses.dc_risk import dc_risk
from engine.analyses.long_run import efficient_range
from engine.analyses.moments import Model
from engine.analyses.optimal_policy import optimal_policy
from engine.analyses.valuation_methods import bases
from engine.analyses.valuation_methods.trials import statistics, valuation_methods
from engine.published import board_sutcliffe, examples, head
from engine.published.working_party import Comparison, agrees, working_party
from engine.settings.build import make_study
from engine.stages import Stages


@dataclass(frozen=True)
class Check:
    source: str
    what: str
    published: float
    ours: float
    limit: float | None  # on the difference; None where only the ordering can be expected to agree

    @property
    def passed(self) -> bool:
        return self.limit is None or abs(self.ours - self.published) <= self.limit


@dataclass(frozen=True)
class Validation:
    case_study: list[Comparison]
    checks: list[Check]

    @property
    def passed(self) -> bool:
        return agrees(self.case_study) and all(check.passed for check in self.checks)


def validate(stages: Stages) -> Validation:
    return Validation(working_party(stages), companion_checks(stages))


def companion_checks(stages: Stages) -> list[Check]:
    return [*_appendix_d(stages), *_cairns(stages), *_board_sutcliffe(stages), *_head(stages)]


def _appendix_d(stages: Stages) -> Iterator[Check]:
    source = "Haberman et al., D.2"
    for factor, width in ((0.24, 0.28), (0.14, 0.25)):
        result = optimal_policy(
            make_study({"optimal_policy": examples.APPENDIX_D | {"factor": factor}}), stages
        )
        # The paper rounds x* to 0.3 before using it, which widens the range by 5%.
        yield Check(
            source,
            f"F1 − F2, k = {factor}",
            width,
            result.no_equities_above - result.all_equities_below,
            0.02,
        )
    yield Check(source, "x*", 0.3, result.break_even, 0.05)


def _cairns(stages: Stages) -> Iterator[Check]:
    model = Model(0.05, 0.2, 0.05, 10)
    for what, published, variant, limit in (
        ("Best spread period", 10, model, 0),
        ("Best period, amortising losses", 16, replace(model, method="amortise"), 0),
        ("Best period, mean return 6%", 8, replace(model, mean_return=0.06), None),
        ("Best period, triennial", 11, replace(model, valuation_years=3), None),
    ):
        efficient = efficient_range(variant)
        yield Check("Cairns, §2", what, published, efficient[1] if efficient else np.nan, limit)
    risks = dc_risk(make_study(), stages).exact
    yield Check(
        "Cairns, §3.3",
        "Order of risk at 1 year: fixed, linked, equities",
        1,
        float(risks["fixed"][0] < risks["index_linked"][0] < risks["equities"][0]),
        0,
    )
    yield Check(
        "Cairns, §3.3",
        "Order at 30 years: linked, fixed, equities",
        1,
        float(risks["index_linked"][-1] < risks["fixed"][-1] < risks["equities"][-1]),
        0,
    )


def _board_sutcliffe(stages: Stages) -> Iterator[Check]:
    result = asset_mix(make_study({"asset_mix": board_sutcliffe.EXAMPLE}), stages)
    ours = [_columns(each) for each in result.funding]
    for (table, column), values in board_sutcliffe.TABLES.items():
        for number, published in enumerate(values):
            if published is None or (mine := ours[number][table, column]) is None:
                continue
            # One in the last digit printed, after rounding; their tail expectations are
            # approximate.
            limit = 0.8 if column.startswith("ETL") else 0 if column == "M*" else 0.015
            if (table, column) == (6, "SD(FR)") and published == round(published, 1):
                limit = 0.15
            yield Check(
                f"Board and Sutcliffe, Table {table}",
                f"{column}, portfolio {number + 1}",
                published,
                mine,
                limit,
            )


def _columns(funding: Funding) -> dict[tuple[int, str], float | None]:
    assert funding.breaches is not None
    below, above = funding.breaches
    shares = {
        (3, "SD(FR)"): funding.haberman_sd,
        (4, "E(CR)"): funding.contribution_mean,
        (4, "SD(CR)"): funding.contribution_sd,
        (4, "E(FR)"): funding.funding_mean,
        (4, "SD(FR)"): funding.funding_sd,
        (6, "SD(FR)"): funding.haberman_sd_then,
        (8, "SP1"): below.chance,
        (8, "ETL1"): below.level,
        (8, "SP2"): above.chance,
        (8, "ETL2"): above.level,
    }
    return {(6, "M*"): funding.haberman_period} | {
        key: None if each is None else 100 * each for key, each in shares.items()
    }


def _head(stages: Stages) -> Iterator[Check]:
    result = valuation_methods(make_study({"valuation_methods": head.APPENDIX_A}), stages)
    yields, source = result.path.yields, "Head et al., Appendix A"
    for what, published, mix in (
        ("equities", 0.730, bases.Mix(1, 0, 0, 0)),
        ("fixed interest", 0.702, bases.Mix(0, 1, 0, 0)),
        ("index-linked", 0.788, bases.Mix(0, 0, 1, 0)),
        ("Methods 0 and 1", 0.744, result.mix),
        ("Method 1a", 0.759, bases.Mix(0.5, 0, 0.5, 0)),
    ):
        yield Check(
            source, f"Adjustment, {what}", published, bases.adjustment(yields, mix).item(), 0.0005
        )
    yield Check(
        source, "Implied inflation, %", 2.44, 100 * result.runs["3"].basis.prices.item(), 0.005
    )
    # These two come from rounded steps in the paper.
    yield Check(
        source, "Return on equities, %", 5.27, 100 * bases.equity_return(yields).item(), 0.05
    )
    yield Check(
        source,
        "Method 2 discount rate, %",
        5.13,
        100 * result.runs["2"].basis.interest.item(),
        0.05,
    )

    runs = valuation_methods(make_study({"valuation_methods": head.EXPERIMENTS["W1"]}), stages).runs
    found = {method: statistics(run, runs["3"]) for method, run in runs.items()}
    for name in ("VF4", "VC4"):
        for method, row in head.TABLES["W1"].items():
            yield Check(
                "Head et al., Table W1",
                f"√{name}, Method {method}",
                row[head.COLUMNS.index(name)],
                found[method][name] ** 0.5,
                None,
            )
        worst = max(found, key=lambda method: found[method][name])
        yield Check(
            "Head et al., Table W1", f"Method 3 has the highest {name}", 1, float(worst == "3"), 0
        )
