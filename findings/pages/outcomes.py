"""What the Outcomes page says of the horizon, of the years before it, and of any release."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.measures import MEASURES
from engine.settings.study import Study
from engine.strategy.outcomes import Outcomes, Tail, one_year_value_at_risk, tail
from engine.strategy.release import Division, Releases
from findings.blocks import Block, Chart, Facts, Findings, Table
from findings.figures import outcomes as figures
from findings.figures.charts import contribution_axis, percent_axis
from findings.wording import numbers
from findings.wording.bases import yardstick
from findings.wording.numbers import about, chance

Fact = tuple[str, str, str]


def _standing(deficit: float) -> str:
    return f"a {'shortfall' if deficit > 0 else 'surplus'} of {about(abs(deficit))}"


def _amount(deficit: float) -> str:
    return (
        "Nil" if deficit == 0 else about(deficit) if deficit > 0 else f"{about(-deficit)} surplus"
    )


def _money(study: Study) -> str:
    return "today’s money" if study.map.todays_money else "the money of that year"


def at_the_horizon(
    study: Study, result: Outcomes, one_in: int, mapped: Mapping[str, float] | None = None
) -> Findings:
    """`mapped` are the map's figures for the choice. Any that it has are used, so pages agree."""
    position = result.position
    if position.insured_today:
        return Findings(
            f"The assets already cover the buy-out cost, with "
            f"{numbers.pounds(position.assets - position.liabilities)} over, so the pensions are "
            "insured today and no risk remains in the scheme.",
            [],
        )
    confidence = 1 - 1 / one_in
    worst = tail(result.deficit[-1], confidence)
    if mapped is not None:
        worst = replace(worst, probability=mapped["shortfall_probability"])
        # Among insured scenarios the shortfall is exactly nil, which the map only comes near.
        if one_in == 20 and worst.value_at_risk != 0:
            worst = replace(worst, value_at_risk=mapped["bad_outcome"])
    one_year = one_year_value_at_risk(result, confidence)
    facts = _tail_facts(study, position.horizon, worst, one_year, one_in)
    blocks: list[Block] = [Facts("How bad could it be?", facts)]
    if not result.insured[-1].all():
        blocks.append(_distribution(study, result, worst, one_in))
    if mapped is not None:
        blocks.append(Facts("Will pensions be paid in full?", _security(result, mapped), wide=True))
    return Findings(_lead(study, position.horizon, worst, one_in), blocks)


def _lead(study: Study, years: int, worst: Tail, one_in: int) -> str:
    short = (
        f"In year {years} the assets fall short of {yardstick(study)} in "
        f"{chance(worst.probability)} of scenarios"
    )
    if worst.value_at_risk > 0:
        return f"{short}, and in 1 in {one_in} by more than {about(worst.value_at_risk)}."
    if worst.value_at_risk == 0:
        return f"{short}, so even a 1-in-{one_in} bad outcome leaves no shortfall."
    return (
        f"{short}, and a 1-in-{one_in} bad outcome still leaves {_standing(worst.value_at_risk)}."
    )


def _tail_facts(study: Study, years: int, worst: Tail, one_year: float, one_in: int) -> list[Fact]:
    short = f"That the assets are below {yardstick(study)} in year {years}."
    if worst.probability >= 0.01:
        short += f" When they are, the gap averages {about(worst.mean_excess_shortfall)}."
    bad = f"1 scenario in {one_in} ends worse than this."
    if worst.value_at_risk == 0:
        bad = f"No more than 1 scenario in {one_in} ends with a shortfall."
    if worst.tail_expectation != 0:
        bad += f" The worst 1 in {one_in} average {_standing(worst.tail_expectation)}."
    move = "worsens by more than" if one_year > 0 else "improves by less than"
    return [
        (MEASURES["shortfall_probability"].title, chance(worst.probability), short),
        (f"1-in-{one_in} shortfall", _amount(worst.value_at_risk), bad),
        (
            "A bad year",
            f"{about(abs(one_year))} {'worse' if one_year > 0 else 'better'}",
            f"In 1 scenario in {one_in}, the buy-out position {move} this in the coming year.",
        ),
    ]


def _security(result: Outcomes, mapped: Mapping[str, float]) -> list[Fact]:
    years, cut = result.position.horizon, MEASURES["unpaid_probability"].title
    if "unpaid_probability" in mapped:
        facts = [
            (
                cut,
                chance(mapped["unpaid_probability"]),
                f"That the sponsor fails by year {years}, at a time when the assets are below the "
                "buy-out cost.",
            ),
            (
                MEASURES["expected_loss"].title,
                about(mapped["expected_loss"]),
                "What members lose that way, averaged over all scenarios, in today’s money. The "
                "Pension Protection Fund is left out.",
            ),
        ]
    else:
        facts = [
            (
                cut,
                "Not modelled",
                "A shortfall cuts pensions only if the sponsor fails, and no chance of that has "
                "been entered.",
            )
        ]
    if "bought_out_probability" in mapped:
        insured = result.insured.mean(axis=1)
        sentence = f"That an insurer has taken on all the pensions by year {years}."
        if insured[-1] >= 0.5:
            sentence += f" In half of scenarios it has by year {np.argmax(insured >= 0.5)}."
        value = chance(mapped["bought_out_probability"])
        facts.append((MEASURES["bought_out_probability"].title, value, sentence))
    return facts


def _distribution(study: Study, result: Outcomes, worst: Tail, one_in: int) -> Chart:
    insured = result.insured[-1]
    histogram, unseen = figures.distribution(
        result.deficit[-1, ~insured], len(insured), worst, f"1-in-{one_in}"
    )
    caption = f"Against {yardstick(study)}, in {_money(study)}."
    if insured.any():
        caption += f" Insured scenarios ({chance(insured.mean())}) are not drawn."
    if unseen >= 0.01:
        caption += f" A further {chance(unseen)} of scenarios end better, off to the left."
    title = f"Where the scheme stands in year {result.position.horizon}"
    return Chart(title, histogram, caption, 260)


def year_by_year(study: Study, result: Outcomes, followed: int | None) -> Findings:
    answer = (
        "The dark band holds half of all scenarios and the pale band 9 in 10. "
        "The solid line is the middle."
    )
    if followed is not None:
        answer += f" {_followed(result, followed)}"
    level = "The dotted line is the level below which a shortfall is counted."
    if result.insured.any():
        level += " Once insured, a scenario stays at 100%."
    funding = figures.fan(
        result.funding_level,
        followed,
        "solvency",
        percent_axis("Assets ÷ buy-out cost"),
        study.bounds.solvency_target,
    )
    return Findings(
        answer,
        [
            Chart("Funding level on buy-out", funding, level, 270),
            _cash(study, result, followed),
            Chart(
                "Shortfall in pounds",
                figures.deficit_fan(result.deficit, followed),
                f"Against {yardstick(study)}, in {_money(study)}. Below zero is a surplus; the "
                "largest are off the chart.",
                270,
            ),
        ],
    )


def _followed(result: Outcomes, path: int) -> str:
    closing = result.deficit[-1]
    line = f"The dashed line is scenario {path + 1:,}"
    if result.insured[-1, path]:
        return f"{line}, which is insured in year {result.insured[:, path].argmax()}."
    return (
        f"{line}, which ends with {_standing(closing[path])} on buy-out; "
        f"{chance((closing > closing[path]).mean())} end worse."
    )


def _cash(study: Study, result: Outcomes, followed: int | None) -> Chart:
    position = result.position
    reach = np.quantile(result.contribution, (0.05, 0.95), axis=1)
    largest = max(float(np.abs(reach).max()), abs(position.normal), position.top / 100)
    level = not (reach.any() or position.normal)
    if level and followed is not None:
        level = not result.contribution[:, followed].any()
    if level:  # a line along zero gives the axis no scale, so it takes the map's
        largest = position.top - position.bottom
    unit, y = contribution_axis("Paid in", position.in_pounds, largest)
    if level:
        y["range"] = [-0.02 * largest / unit, largest / unit]
    paid = figures.fan(
        result.contribution / unit, followed, "contribution", y, position.normal / unit, yearly=True
    )
    plan = "planned release" if position.normal < 0 else "normal contribution"
    sentences = [f"The dotted line is the {plan}."]
    planned = position.normal + 1e-5 * largest  # beyond any rounding
    if reach.max() <= planned < result.contribution.max():
        rare = chance((result.contribution > planned).any(axis=0).mean())
        sentences.append(
            f"{'Less is released' if position.normal < 0 else 'More is paid'} in {rare} of "
            "scenarios, too few in any one year to show in the bands."
        )
    taken_out = position.normal < 0 or result.contribution.min() < 0
    if taken_out:
        sentences.append("Below zero, surplus is released.")
    if study.policy.method == "schedule" and not study.scheme.in_pounds:
        sentences.append("The cost of new benefits is paid on top of that line.")
    if result.insured.any():
        sentences.append("Nothing is paid once insured.")
    if position.in_pounds:
        sentences.append("In today’s money.")
    title = "Paid in, or released" if taken_out else "Paid in by the sponsor"
    return Chart(title, paid, " ".join(sentences), 270)


def released(study: Study, result: Outcomes, made: Releases) -> Findings:
    """For a choice that plans a release."""
    position, rule = result.position, study.policy.release
    term = study.policy.normal_years
    planned = numbers.contribution(-position.normal, in_pounds=True)
    if term is not None and term < position.horizon:
        planned += f" for {numbers.years(term)}"
    only = f"only while it leaves {numbers.share(rule.trigger)} funding on low dependency"
    if made.total < 0.5:
        return Findings(f"The plan is to release {planned}, but {only}, so none is made.", [])
    facts = [
        (
            "Released in full",
            chance(made.in_full),
            "Of the years in which a release is planned. In the rest it is smaller, or nil.",
        ),
        (
            "Chance of releasing while short of buy-out",
            chance(made.while_short),
            "That at least one release is made when the assets are below the buy-out cost.",
        ),
    ]
    return Findings(
        f"The plan is to release {planned}, but {only}. Over "
        f"{numbers.years(position.horizon)}, {about(made.yearly)} a year is really released, on "
        "average.",
        [division_table(study, made), Facts("How sure is it?", facts)],
    )


def division_table(study: Study, made: Releases) -> Table:
    rule = study.policy.release
    yearly, total = Division.of(made.yearly, rule), Division.of(made.total, rule)
    rows = [
        ["Members", about(yearly.members), about(total.members)],
        ["Tax", about(yearly.tax), about(total.tax)],
        ["The sponsor, after tax", about(yearly.sponsor), about(total.sponsor)],
        ["All that is released", about(made.yearly), about(made.total)],
    ]
    caption = (
        f"Members get {numbers.share(rule.members_share)}, and the rest is taxed at "
        f"{numbers.share(rule.tax)}. These are averages in today’s money, each rounded."
    )
    return Table("Who gets it", ["", "A year", "In all, valued today"], rows, caption)
