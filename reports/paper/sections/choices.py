"""The options side by side, at other horizons, and any strategies that were pinned."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine.map.decision_map import HorizonMap
from engine.map.verdict import Verdict, judge, trade
from engine.measures import NORMAL
from engine.settings.study import measures_of
from engine.strategy.comparison import compare
from engine.strategy.options import Option, highest_offered
from engine.strategy.reading import between, read_off
from findings.blocks import Chart, Table, Tradeoff
from findings.figures.comparison import comparison_maps, overlaid
from findings.wording import comparison, numbers
from findings.wording.map import table
from findings.wording.map.limits import letters
from findings.wording.map.readout import LEAD, next_year, strategy
from findings.wording.map.walk import closing_steps
from findings.wording.numbers import Units
from reports.paper.document import Definitions, Item, Section, better_and_worse, capitalised
from reports.paper.sections import cash_notes
from reports.paper.subject import Subject, heading_of, name_of

_LONGEST_HEADING = 20  # letters. Longer names of pins are listed above their table


def side_by_side(subject: Subject) -> Table:
    """The rows and their groups are those beside the map."""
    decision, options = subject.decision, subject.options
    rows: list[list[str]] = []
    flagged = set()

    def add(label: str, cell: Callable[[Option], str] = lambda _: "", flag: bool = False) -> None:
        flagged.update([len(rows)] if flag else [])
        rows.append([label, *map(cell, options)])

    add("Share of the fund in equities", lambda each: numbers.share(each.point.equity_share))
    for group in table.groups(decision, decision.shown.years):
        if group.measures:
            add(group.heading, flag=True)
        if group.leads_with_cash:
            if not _cash_is_normal(subject):
                add(f"{NORMAL.title}, a year", partial(_figure, NORMAL.key))
            add(table.NEXT_YEAR, lambda it: table.cash(next_year(it.decision, it.point)), flag=True)
        for each in group.measures:
            label = table.label_of(each, decision) if group.leads_with_cash else each.title
            if each.key == "excess_contribution" and decision.position.bottom:
                label = f"{each.title}, with missed releases"  # as the sentences call it
            add(label, partial(_figure, each.key), flag=each.key == LEAD)
    add("Verdict", flag=True)
    add("Efficient?", lambda each: "Yes" if each.verdict.efficient else "No")
    add("Within your limits?", lambda each: _within(each.decision.shown, each.verdict))
    notes = cash_notes.notes(subject)
    if subject.option("alternative"):
        notes.append("The alternative is the choice last tried on screen. It has not been agreed.")
    title = f"The options, looking {numbers.years(decision.shown.years)} ahead"
    return Table(title, ["", *map(heading_of, options)], rows, " ".join(notes), frozenset(flagged))


def _cash_is_normal(subject: Subject) -> bool:
    """Then one row does for both, unless there is a limit to read against the other."""
    return NORMAL.key not in letters(subject.decision.shown) and all(
        _figure(NORMAL.key, each) == table.cash(next_year(each.decision, each.point))
        for each in subject.options
    )


def gains_and_losses(subject: Subject) -> list[Section]:
    first, *others = subject.options
    moves = [_move(subject, first, each) for each in others]
    opening = "Every option on page 1 meets the same scenarios."
    if _each_has_a_price(subject):
        opening += " None is best on every measure, so the decision rests on what matters most."
    items: list[Item] = [opening, *better_and_worse(moves)]
    return [Section("What each option gains and gives up", items)] if others else []


def _each_has_a_price(subject: Subject) -> bool:
    readings = [read_off(each.decision, each.point) for each in subject.options]
    return all(any(between(other, each).worsened for other in readings) for each in readings)


def _move(subject: Subject, first: Option, other: Option) -> Tradeoff:
    decision, opening = subject.decision, ""
    if other.decision is decision:
        move = trade(decision.shown, first.point, other.point)
    else:
        move = between(read_off(decision, first.point), read_off(other.decision, other.point))
        rules = comparison.settings_changed(decision, other.decision)
        opening = f"It differs from the agreed strategy as follows. {rules}"
    if "lowest" in other.roles:
        opening = f"It is the lowest {_searched(subject)}."
    title = f"{capitalised(name_of(other))}, against {name_of(first)}"
    return comparison.tradeoff(title, move, subject.units, opening)


def _searched(subject: Subject) -> str:
    decision, units = subject.decision, subject.units
    if decision.shown.zone.cheapest is None:
        return f"at any equity share, {units.paying(decision.position.normal)}"
    if highest_offered(decision) is None:
        return "of the acceptable strategies"
    return "of the acceptable strategies that ask no more of the sponsor than the other options"


def _figure(key: str, option: Option) -> str:
    figures = option.verdict.figures | {NORMAL.key: option.point.normal_contribution}
    if key not in figures:
        return "–"
    units = Units.of(option.decision.position)
    simulated = key != NORMAL.key and units.is_money(key)
    if simulated and units.liabilities >= 1e8 and 0.5 <= figures[key] * units.scale(key) < 1e4:
        return "under £10k"  # beside millions, less would look like a slip
    return units.amount(key, figures[key])


def _within(horizon: HorizonMap, verdict: Verdict) -> str:
    letter = letters(horizon)
    if verdict.broken:
        return f"No: breaks {numbers.listed(letter[key] for key in verdict.broken)}"
    return "Yes" if verdict.guarded else "None protects members"


def by_horizon(subject: Subject) -> list[Section]:
    decision, units = subject.decision, subject.units
    if len(decision.horizons) == 1:
        return []
    verdicts = {years: judge(each, *decision.choice) for years, each in decision.horizons.items()}
    rows = [
        [each.title, *(units.amount(each.key, it.figures[each.key]) for it in verdicts.values())]
        for each in measures_of(decision.study)
    ]
    rows += [
        ["Efficient?", *("Yes" if each.efficient else "No" for each in verdicts.values())],
        ["Within your limits?", *(_within(decision.shown, each) for each in verdicts.values())],
    ]
    step, items = closing_steps(decision)[0], list[Item]()
    headers, title = list(map(numbers.years, verdicts)), strategy(decision.choice, units)
    for start in range(0, len(headers), 6):  # more would not fit across a page
        some = slice(start, start + 6)
        items.append(
            Table(
                f"{capitalised(subject.name)}: {title}",
                ["", *headers[some]],
                [[row[0], *row[1:][some]] for row in rows],
            )
        )
    return [Section(step.title, [step.text, *items])]


def pinned(subject: Subject) -> list[Section]:
    study = subject.decision.study
    if not study.pins:
        return []
    compared = compare(study, list(study.pins), subject.stages)
    maps = comparison_maps(compared, "region")
    title = "The efficient region" + (" under each" if len(maps) > 1 else "")
    figured, key = comparison.comparison_table(compared), list[Item]()
    if any(len(each.name) > _LONGEST_HEADING for each in compared):
        names = [
            (letter, name) for letter, _, name in (it.partition(": ") for it in figured.headers[1:])
        ]
        key = [Definitions(names)]
        figured = replace(figured, headers=["", *(letter for letter, _ in names)])
    items: list[Item] = [
        "Each has its own rules, and keeps any what-if under which it was pinned.",
        *key,
        figured,
        *better_and_worse(comparison.contrasts(compared)),
        Chart(title, overlaid(maps)),
    ]
    return [Section("Other strategies that we compared", items)]
