"""The questions that a board asks first, each answered from the map."""

from engine.map.decision_map import HorizonMap
from engine.map.verdict import figures_at, judge, trade
from engine.map.zone import Point
from findings.wording import numbers
from findings.wording.bases import yardstick
from findings.wording.map import map_notes
from findings.wording.map.limits import at_most
from findings.wording.map.readout import LEAD, NAMES, next_year, readout, status, strategy
from reports.paper.document import capitalised
from reports.paper.sections import risks
from reports.paper.subject import Subject

_MEDIUM_TERM = 6  # years: two valuations ahead


def answers(subject: Subject) -> list[tuple[str, str]]:
    other = _other_horizon(subject)
    ahead = f"{numbers.years(other.years)} ahead" if other else "nearer or further"
    return [
        ("Is the current strategy efficient, and within the limits?", _current(subject)),
        (f"How does {subject.name} compare with now?", _against_now(subject)),
        ("What is the cheapest acceptable strategy?", _cheapest(subject)),
        ("How bad is a bad outcome?", _bad_outcome(subject)),
        ("Will pensions be paid in full?", _paid_in_full(subject)),
        (f"What changes if we look {ahead}?", _at_horizon(subject, other)),
        ("What if the assumptions are wrong?", risks.in_a_sentence(subject)),
    ]


def _current(subject: Subject) -> str:
    horizon, units, entered = subject.decision.shown, subject.units, subject.study.current
    if (current := subject.option("current")) is None:
        if entered.equity_share is None or entered.normal_contribution is None:
            return "It has not been entered, so this paper cannot say."
        off = strategy(Point(entered.equity_share, entered.normal_contribution), units)
        return f"It ({off}) lies outside the range that we tried, so this paper cannot say."
    verdict = current.verdict
    breaches = [
        f"its {NAMES[each.measure]} is {units.amount(each.measure, verdict.figures[each.measure])}"
        f", and should be {at_most(each.measure, each.limit, units)}"
        for each in horizon.bounds
        if each.measure in verdict.broken
    ]
    said = f"It is {status(horizon, verdict)}"
    said += f": {breaches[0]}." if len(breaches) == 1 else "."
    if verdict.efficient:
        return said
    span = numbers.span(*horizon.region.at(current.point.normal_contribution))
    return f"{said} At its contribution, the efficient equity share is {span}."


def _against_now(subject: Subject) -> str:
    decision = subject.decision
    if decision.current is None:
        return "There is no current strategy to compare it with."
    if decision.current == decision.choice:
        return "It is the current strategy, so nothing changes."
    words = readout(decision, decision.shown, decision.choice)
    return f"{words.headline.replace('Your choice', 'It')} {words.consequences}".strip()


def _cheapest(subject: Subject) -> str:
    decision = subject.decision
    words, point = map_notes.zone_words(decision, decision.shown), decision.shown.zone.cheapest
    if point is None:
        return f"There is none. {words.text}"
    due = capitalised(map_notes.with_cautions(decision, point, _cash(subject, point)))
    if point == decision.current:
        return f"The current strategy. {due}"
    return f"{strategy(point, subject.units)}{_at_the_edge(subject, point)}. {due} {words.price}"


def _cash(subject: Subject, point: Point) -> str:
    cash = next_year(subject.decision, point)
    if abs(cash) < 0.5:
        return "the sponsor pays nothing next year"
    amount = numbers.pounds(abs(cash), trim=True)
    return f"{f'the release is {amount}' if cash < 0 else f'the sponsor pays {amount}'} next year"


def _compared(subject: Subject) -> list[tuple[str, Point]]:
    """The paper's strategy and, if it is another, the current one."""
    decision = subject.decision
    named = [(subject.name, decision.choice)]
    if decision.current and decision.current != decision.choice:
        named.append(("the current strategy", decision.current))
    return named


def _standing(deficit: float) -> str:
    if abs(deficit) < 0.5:
        return "no shortfall"
    return f"a {'shortfall' if deficit > 0 else 'surplus'} of {numbers.about(abs(deficit))}"


def _bad_outcome(subject: Subject) -> str:
    horizon = subject.decision.shown
    if subject.decision.position.insured_today:
        return "Once the pensions are insured, there can be no shortfall."
    outcomes = [
        f"{_standing(figures_at(horizon, point)[LEAD])} under {name}"
        for name, point in _compared(subject)
    ]
    return (
        f"Against {yardstick(subject.study)} in year {horizon.years}, it is "
        f"{', and '.join(outcomes)}. That is not the worst case: 1 scenario in 20 is worse still."
    )


def _paid_in_full(subject: Subject) -> str:
    decision, horizon = subject.decision, subject.decision.shown
    if decision.position.insured_today:
        return "That rests on the insurer, whose failure is not modelled."
    if not subject.study.sponsor.failure:
        return (
            "This is not modelled, since no chance that the sponsor fails has been entered. A "
            "shortfall does not cut pensions while the sponsor stands."
        )
    chances = [
        f"{_otherwise(figures_at(horizon, point)['unpaid_probability'])} under {name}"
        for name, point in _compared(subject)
    ]
    return (
        f"They are cut only if the sponsor fails, taken as a "
        f"{numbers.share(subject.study.sponsor.failure)} chance each year, while there is any "
        f"buy-out shortfall. The chance of no cut by year {horizon.years} is "
        f"{', and '.join(chances)}.{_why_likelier(subject)} The Pension Protection Fund, "
        f"and anything after year {horizon.years}, are not counted."
    )


def _why_likelier(subject: Subject) -> str:
    """A safer strategy can be short for longer, if the current one gambles on closing the gap."""
    decision = subject.decision
    if decision.current is None:
        return ""
    points = decision.current, decision.choice
    move = trade(decision.shown, *points)
    cuts = {numbers.chance(each["unpaid_probability"]) for each in (move.before, move.after)}
    if len(cuts) == 1 or "unpaid_probability" not in move.worsened:
        return ""
    short = {
        years: [figures_at(horizon, point)["shortfall_probability"] for point in points]
        for years, horizon in decision.horizons.items()
        if years <= decision.shown.years
    }
    year = max(short, key=lambda years: short[years][1] - short[years][0])
    was, now = short[year]
    losses = {numbers.about(each["expected_loss"]) for each in (move.before, move.after)}
    smaller = ", though smaller," if "expected_loss" in move.improved and len(losses) > 1 else ""
    said = f" A cut is likelier{smaller} under {subject.name}"
    if now - was < 0.02:
        return f"{said}."
    return (
        f"{said}, which is more often short: {numbers.chance(now)} against {numbers.chance(was)} "
        f"in year {year}."
    )


def _otherwise(probability: float) -> str:
    """The chance that it does not happen, which adds to 100% with the chance as it is written."""
    written = float(numbers.fixed(probability, 2)) if 0.01 <= probability <= 0.99 else probability
    return numbers.chance(round(1 - written, 9))


def _other_horizon(subject: Subject) -> HorizonMap | None:
    """The one nearest the medium term or, if the paper looks that far, the furthest from it."""
    decision = subject.decision
    others = sorted(
        set(decision.horizons) - {decision.shown.years},
        key=lambda years: (abs(years - _MEDIUM_TERM), years),
    )
    if not others:
        return None
    return decision.horizons[others[-1 if decision.shown.years == _MEDIUM_TERM else 0]]


def _at_horizon(subject: Subject, other: HorizonMap | None) -> str:
    decision, units = subject.decision, subject.units
    if other is None:
        return f"This study looks only {numbers.years(decision.shown.years)} ahead."
    sentences = []
    for name, point in _compared(subject):
        here, there = (judge(each, *point) for each in (decision.shown, other))
        standing = status(other, there)
        verb = "is still" if standing == status(decision.shown, here) else "is then"
        was, now = (each.figures[LEAD] for each in (here, there))
        before = numbers.about(was) if min(was, now) >= 0.5 else _standing(was)
        sentences.append(
            f"{capitalised(name)} {verb} {standing}, with {_tail(now)} ({before} at "
            f"{numbers.years(decision.shown.years)})."
        )
    cheapest = other.zone.cheapest
    if other.zone.empty:
        sentences.append(map_notes.zone_words(decision, other).lead)
    elif cheapest and cheapest == decision.shown.zone.cheapest:
        sentences.append("The cheapest acceptable strategy is the same.")
    elif cheapest:
        sentences.append(
            f"The cheapest acceptable becomes {strategy(cheapest, units)}"
            f"{_at_the_edge(subject, cheapest)}, with {_tail(figures_at(other, cheapest)[LEAD])}."
        )
    return " ".join(sentences)


def _tail(deficit: float) -> str:
    return _standing(deficit).replace(" ", " 1-in-20 ", 1)


def _at_the_edge(subject: Subject, point: Point) -> str:
    bottom = subject.decision.position.bottom
    return " (the most that we tried)" if point.normal_contribution <= bottom < 0 else ""
