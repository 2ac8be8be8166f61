"""A five-minute introduction, told with the study's own figures, for trustees who are new to it.

Three slides follow one strategy through the scenarios. The rest build the map, in the walk's words.
"""

from dataclasses import replace

from engine.fund.position import Position
from engine.map.decision_map import DecisionMap, decision_map
from engine.map.grid import SHARE_STEP
from engine.map.verdict import figures_at
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from engine.strategy.outcomes import outcomes, tail
from findings.blocks import Chart, Findings, Prose
from findings.figures.decision_map import curves_of, map_figure, only_layers
from findings.figures.labels import Label
from findings.figures.schema import Figure
from findings.pages.outcomes import at_the_horizon, year_by_year
from findings.wording import introduction as words
from findings.wording.bases import supposition
from findings.wording.map import map_notes
from findings.wording.map.readout import LEAD, NAMES
from findings.wording.map.walk import along_the_row, walk

Slide = tuple[str, Chart]

SLIDES = 9
_BEFORE_THE_MAP = 3
_TITLES = {"bounds": "Limits narrow the choice", "cost": "What it costs, and what we need from you"}
_ASK = "Press Next for the questions. Rough answers will do, and you can try others in the meeting."


def slide_count(position: Position) -> int:
    return 1 if position.insured_today else SLIDES


def slide(number: int, study: Study, stages: Stages) -> Findings:
    """`number` counts from 0."""
    position = stages.position(study)
    what_if = supposition(position)
    if position.insured_today:
        insured = at_the_horizon(study, outcomes(study, stages), 20).answer
        return Findings(f"{insured} There is nothing left to choose.", [], what_if=what_if)
    decision = decision_map(study, stages)
    if number < _BEFORE_THE_MAP:
        text, chart = _one_strategy(decision, stages)[number]
    else:
        text, chart = _the_map(decision)[number - _BEFORE_THE_MAP]
    title = f"{number + 1} of {SLIDES}. {chart.title}"
    height = 360 if number else 320  # the first has the small print
    return Findings(text, [replace(chart, title=title, height=height, wide=True)], what_if=what_if)


def waiting(needed: str) -> Findings:
    """In place of the slides, for a study that cannot be simulated yet."""
    return Findings(
        "The introduction is told with this scheme’s own figures, which are not ready yet. "
        "The questions can be answered meanwhile: press Next.",
        [Prose("Still needed", [needed], urgent=True)],
    )


def _one_strategy(decision: DecisionMap, stages: Stages) -> list[Slide]:
    """The current one or, if that is not on the map, the choice."""
    study, point = decision.study, decision.current or decision.choice
    levers = {f"choice.{name}": value for name, value in point._asdict().items()}
    result, figures = outcomes(make_study(study, levers), stages), figures_at(decision.shown, point)
    fans = year_by_year(study, result, result.path_at(0.95))
    funding, cash, in_pounds = _charts(fans)
    # Where every scenario ends insured, there is no spread of outcomes to draw.
    ending, *_ = *_charts(at_the_horizon(study, result, 20, figures)), in_pounds
    bad_outcome = figures[LEAD] if tail(result.deficit[-1], 0.95).value_at_risk else 0
    small_print = f"{fans.answer} {funding.caption} {map_notes.basis(decision)}"
    as_before = f"The bands and the dashed scenario are as on the first slide. {cash.caption}"
    return [
        (
            words.scenarios(decision, point),
            Chart("Nobody knows the future, so we try many scenarios", funding.figure, small_print),
        ),
        (
            words.shortfall(decision, figures, bad_outcome),
            replace(ending, title="What members could be left short"),
        ),
        (
            words.top_ups(decision, point, figures),
            Chart("What the sponsor could have to pay", cash.figure, as_before),
        ),
    ]


def _charts(findings: Findings) -> list[Chart]:
    return [block for block in findings.blocks if isinstance(block, Chart)]


def _the_map(decision: DecisionMap) -> list[Slide]:
    horizon = decision.shown
    chosen = [] if decision.current else [Label("Chosen", *decision.choice)]
    figure, steps = map_figure(decision, horizon, options=chosen), walk(decision, horizon)
    said = {step.name: step.text for step in steps} | _without_curves(decision, figure)
    said |= {"bounds": words.limits(decision), "cost": f"{said['cost']} {_ASK}"}
    # A map with no curves at all says why on its face.
    gaps = [] if figure["layout"]["annotations"] else map_notes.missing_curves(decision, horizon)
    broad = (horizon.region.high - horizon.region.low).max() > SHARE_STEP
    key = "The efficient region is yellow." if broad else "The efficient region is only a line."
    captions = {"region": " ".join([key, *gaps])}
    return [
        (
            said[step.name],
            Chart(
                _TITLES.get(step.name, step.title),
                only_layers(figure, [*step.layers, "current", "options"]),
                captions.get(step.name, ""),
            ),
        )
        for step in steps
    ]


def _without_curves(decision: DecisionMap, figure: Figure) -> dict[str, str]:
    """Other words for each step whose curves this map lacks."""
    horizon = decision.shown
    said = {"cost": map_notes.zone_words(decision, horizon).text}
    for layer, look, valley in (
        ("solvency", "blue", horizon.pq),
        ("contribution", "dashed", horizon.lm),
    ):
        risk = curves_of(horizon)[layer]
        row = along_the_row(decision, horizon, valley, risk)
        said[layer] = f"This map has no {look} curves, which would show the {NAMES[risk]}. {row}"
    return {layer: text for layer, text in said.items() if not only_layers(figure, [layer])["data"]}
