"""The Compare page: strategies side by side, the endgame, the safe release, and last time."""

from dash import html
from dash.development.base_component import Component

from engine.settings.declare import Setting
from engine.strategy.comparison import Compared
from findings.wording.bases import supposition
from findings.wording.cautions import misleading_in_brief
from findings.wording.comparison import LETTERS, comparison_table, contrasts, lead
from findings.wording.numbers import pounds
from layouts.blocks import block_view, caution_view, export_buttons, what_if_view
from layouts.controls import (
    Native,
    button,
    choices,
    element,
    fader,
    field,
    field_for,
    horizon_slider,
    page,
    shown_when,
)
from layouts.pages.map import choice_sliders

VIEW = {
    "compare": {"tab": "strategies", "set": "pins", "show": "region", "earlier": None},
    "pin_name": "",
}
# Between the first and the last, each is the name of an analysis.
TABS = {
    "strategies": "Strategies",
    "endgame": "Buy out or run on",
    "safe-release": "Safe release",
    "since": "Since last time",
}
SETS = {
    "pins": "Your own",
    "spread": "Spread 3 or 12 years",
    "strategy": "Fixed or moving mix",
    "funding": "If 80, 100, 120% funded",
}
SHOW = {
    "region": "Efficient regions",
    "solvency": "Members’ risk",
    "contribution": "Unplanned top-ups",
    "cost": "Average contribution",
}
NAME = Setting("Name", "text", "")


def compare_page(actuary: bool) -> Component:
    run_on = field("endgame.run_on_years", "compare", explain=False)
    release = [
        field(key, "compare", explain=False)
        for key in ("policy.release.trigger", "bounds.max_bad_outcome")
        if actuary
    ]
    views = {
        "strategies": _strategies(actuary),
        "endgame": _analysis("endgame", [choice_sliders(), run_on]),
        "safe-release": _analysis("safe-release", release),
    }
    if actuary:
        views["since"] = _analysis("since", [])
    tabs = {name: TABS[name] for name in views}
    return page(
        "compare",
        [
            html.Div(
                [choices("view.compare.tab", "View", tabs, "tabs"), horizon_slider()],
                className="toolbar",
            ),
            *(shown_when({"view.compare.tab": [name]}, view) for name, view in views.items()),
        ],
    )


def _analysis(name: str, controls: list[Component]) -> list[Component]:
    waiting = html.P("Working it out…", className="answer lead")
    return [html.Div(controls, className="toolbar levers"), html.Div(waiting, id=f"compare-{name}")]


def _strategies(actuary: bool) -> list[Component]:
    pinning = html.Div(
        [
            field_for("view.pin_name", NAME, "compare"),
            button("Pin current settings", "pin", "primary"),
        ],
        className="buttons pin",
    )
    settings = element(
        "Section",
        className="block pinning",
        children=[
            html.H3("The current settings"),
            choice_sliders(),
            html.P("A pin keeps these, the rules and the pension increases.", className="help"),
        ],
    )
    return [
        html.Div(
            [choices("view.compare.set", "Compare", SETS), pinning if actuary else None],
            className="toolbar spread levers",
        ),
        html.Div(id="compare-lead"),
        html.Div(
            [_chart(), html.Div([html.Div(id="compare-results", className="column"), settings])],
            className="compare",
        ),
    ]


def _chart() -> Component:
    chart = Native(
        "div",
        {
            "id": "compare-map",
            "className": "stack",
            "role": "img",
            "aria-label": "The strategies on one map. The table gives their figures.",
        },
    )
    fading = html.Div(
        [html.Span("Fade between"), fader("compare-fade", "Fade between strategies")],
        id="compare-fading",
    )
    return html.Div(
        [
            choices("view.compare.show", "Show", SHOW),
            chart,
            html.Div([fading, export_buttons()], className="fading-row"),
        ],
        className="compare-chart",
    )


def compare_lead(compared: list[Compared], nothing_pinned: bool, actuary: bool) -> list[Component]:
    if len(compared) > 1:
        sentence = lead(compared)
    else:
        held = "These are the current settings" if nothing_pinned else "One strategy is pinned"
        pin = "change something and pin again, or " if actuary else ""
        first = "pin them, " if nothing_pinned and actuary else ""
        sentence = f"{held}: to compare, {first}{pin}choose one of the sets above."
    supposed = {supposition(each.decision.position) for each in compared}
    what_if = supposed.pop()
    if supposed:
        actual = pounds(compared[0].decision.position.actual_assets)
        what_if = f"What-if: those so marked suppose other assets. The scheme really has {actual}."
    decision = compared[0].decision
    return [
        *what_if_view(what_if),
        html.P(sentence, className="answer lead"),
        *caution_view(misleading_in_brief(decision.study, decision.position)),
    ]


def compare_results(compared: list[Compared], editable: bool) -> list[Component]:
    buttons = [
        html.Div(
            className="buttons",
            children=[
                button(f"Use {letter}", "use", pin=each.name),
                button(f"Remove {letter}", "remove", pin=each.name),
            ],
        )
        for letter, each in zip(LETTERS, compared, strict=False)
        if editable
    ]
    return [
        block_view(comparison_table(compared)),
        *map(block_view, contrasts(compared)),
        html.Div(buttons, className="buttons pins"),
    ]
