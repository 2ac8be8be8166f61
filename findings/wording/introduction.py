"""What the Introduction says of one strategy's risks, and of where the limits came from."""

from collections.abc import Mapping

from engine.map.decision_map import DecisionMap
from engine.map.zone import Point, ruled_out
from engine.measures import QUANTITIES
from engine.settings.study import value_of
from findings.wording import numbers
from findings.wording.bases import BASES, yardstick
from findings.wording.map import readout
from findings.wording.map.limits import letters
from findings.wording.map.walk import under_limits
from findings.wording.numbers import Units
from findings.wording.questions import QUESTIONS, in_use

Figures = Mapping[str, float]  # the map's, for one strategy, so that the two pages agree


def scenarios(decision: DecisionMap, point: Point) -> str:
    position = decision.position
    has = "Suppose that the scheme had" if position.what_if else "The scheme has"
    whose = "the current strategy" if decision.current else "the strategy chosen on the map"
    return (
        f"{has} {numbers.pounds(position.assets, trim=True)} of assets. Its buy-out cost, which is "
        "what an insurer would charge to take on the pensions, is put at "
        f"{numbers.pounds(position.liabilities, trim=True)}. A traditional valuation follows one "
        f"guess at what happens next. We follow {position.paths:,} scenarios, here under {whose}: "
        f"{readout.strategy(point, Units.of(position))}."
    )


def shortfall(decision: DecisionMap, figures: Figures, bad_outcome: float) -> str:
    """`bad_outcome` is exactly nil where the scenario is insured, which the map only comes near."""
    units, study = Units.of(decision.position), decision.study
    chance, average = figures["shortfall_probability"], figures["mean_shortfall"]
    short = f"In year {decision.shown.years} the assets are below {yardstick(study)} in"
    stated = units.amount("mean_shortfall", average)
    if sums := multiplication(chance, average * units.liabilities, stated):
        opening = (
            f"{short} {sums[0]} of scenarios, by {sums[1]} on average. Multiply the two, and you "
            f"have the average shortfall: about {stated}."
        )
    else:
        opening = (
            f"{short} {numbers.chance(chance)} of scenarios. Over them all, with each surplus "
            "counted as nil, the average shortfall is "
            f"{_measured(decision, 'mean_shortfall', figures)}."
        )
    return f"{opening} {_one_in_twenty(units, bad_outcome)} {_cuts(decision, figures)}"


def multiplication(chance: float, average: float, stated: str) -> tuple[str, str] | None:
    """A chance and a size, with the fewest digits at which a reader's own sum gives `stated`."""
    if not 0.01 <= chance <= 0.99:
        return None
    for places, digits in ((0, 2), (0, 3), (1, 3), (2, 3)):
        shown, size = round(chance, 2 + places), numbers.rounded(average / chance, digits)
        if numbers.about(shown * size) == stated:
            return numbers.percent(shown, places), numbers.pounds(size, trim=True)
    return None


def _one_in_twenty(units: Units, deficit: float) -> str:
    deficit = units.simulated(readout.LEAD, deficit)
    if deficit > 0:
        return (
            f"In 1 scenario in 20 the shortfall is above {numbers.about(deficit)}: that is the "
            "1-in-20 shortfall."
        )
    left = f"a surplus of {numbers.about(-deficit)}" if deficit else "no shortfall"
    return f"Even a bad (1-in-20) scenario leaves {left}."


def _cuts(decision: DecisionMap, figures: Figures) -> str:
    only = "A shortfall cuts pensions only if the sponsor fails too"
    if "expected_loss" not in figures:
        return f"{only}, which is not modelled here."
    return (
        f"{only}. The chance of a cut by then is {numbers.chance(figures['unpaid_probability'])}, "
        "and the members’ expected loss, averaged over all scenarios, is "
        f"{_measured(decision, 'expected_loss', figures)}."
    )


def top_ups(decision: DecisionMap, point: Point, figures: Figures) -> str:
    policy, normal = decision.study.policy, point.normal_contribution
    units = Units.of(decision.position)
    sentences = [_plan(decision, normal), _rule(decision, normal)]
    if policy.max_contribution is not None:
        cap = units.contribution(policy.max_contribution)
        sentences.append(f"Payments are capped at {cap}, unless the fund runs out.")
    cash = readout.next_year(decision, point)
    amount = numbers.pounds(abs(cash), trim=True) if numbers.rounded(cash) else "nothing"
    due = f"{amount} is released" if numbers.rounded(cash) < 0 else f"the sponsor pays {amount}"
    counted = "Payments and missed releases" if normal < 0 else "Payments above the plan"
    sentences += [
        f"Next year {due}.",
        f"{counted}, averaged over the years and the scenarios, are the unplanned top-ups: "
        f"{_measured(decision, 'excess_contribution', figures)}.",
    ]
    return " ".join(sentences)


def _plan(decision: DecisionMap, normal: float) -> str:
    policy = decision.study.policy
    if normal == 0:
        extra = policy.method == "schedule" and decision.opening.accrual > 0
        return (
            f"The sponsor plans to pay nothing{' but the cost of new benefits' if extra else ''}."
        )
    amount, term = Units.of(decision.position).contribution(abs(normal)), policy.normal_years
    if term is not None and term < decision.shown.years:
        amount += f" for {numbers.years(term)}"
    if normal > 0:
        return f"The sponsor plans to pay {amount}: the normal contribution."
    return (
        f"The plan is to release {amount} of surplus, but only while that leaves "
        f"{numbers.share(policy.release.trigger)} funding on low dependency."
    )


def _rule(decision: DecisionMap, normal: float) -> str:
    """engine/fund/rules/contributions.py, in brief."""
    study, policy = decision.study, decision.study.policy
    basis = "the buy-out basis" if study.scheme.funding_margin is None else BASES["funding"]
    if policy.method != "schedule":
        bad, good = ("deficit", "surplus") if policy.method == "spread" else ("loss", "gain")
        less = f", and for less if it finds a {good}" if normal > 0 else ""
        if policy.refunds:
            less = f". A {good} lowers the payment, and can bring a refund"
        return f"A valuation asks for more if it finds a {bad} on {basis}{less}."
    if decision.shown.years <= policy.valuation_years + policy.delay_years:
        return f"No valuation can change that before year {decision.shown.years}."
    if normal <= 0:
        return f"A later valuation asks for payments if it finds a deficit on {basis}."
    return (
        f"A later valuation asks for more if that would not clear a deficit on {basis} in time, "
        "and for less only when less would reach the buy-out cost."
    )


def _measured(decision: DecisionMap, key: str, figures: Figures) -> str:
    units = Units.of(decision.position)
    if figures[key] <= decision.shown.surfaces[key].negligible:
        return "too small to measure"
    amount = f"about {units.amount(key, figures[key])}"
    if QUANTITIES[key].unit != "contribution":
        return amount
    return f"{amount} {'a year' if units.in_pounds else 'of payroll'}"


def limits(decision: DecisionMap) -> str:
    """A limit is called the trustees' own only if it is an answer that they gave."""
    horizon, answered = decision.shown, _answered(decision)
    others = [letter for key, letter in letters(horizon).items() if key not in answered]
    sentences = [under_limits(decision, horizon, "these" if others else "your")]
    if horizon.bounds and not ruled_out(horizon.bounds):
        sentences.append("No strategy on the map breaks a limit, so nothing is grey.")
    if others:
        named = (
            f"Limit {others[0]} is" if len(others) == 1 else f"Limits {numbers.listed(others)} are"
        )
        sentences.append(f"{named} only a starting point, not taken from your answers.")
    return " ".join(sentences)


def _answered(decision: DecisionMap) -> set[str]:
    """The measures whose limits on the map are what the trustees said."""
    return {
        ask.name.removeprefix("max_").removesuffix("_pounds")
        for ask in QUESTIONS
        if (said := value_of(decision.study, ask.key)) is not None
        and said == in_use(ask, decision.study, decision.position)
    }
