"""The Map page. The browser fills it in from `map_payload`."""

from dash import html
from dash.development.base_component import Component

from engine.decision_map import BOUNDED
from layouts.controls import Native, button, element, fader, field, slider, switch

# Each layer's name, and whether it shows at first.
LAYERS = {
    "solvency": ("Shortfall risk", True),
    "contribution": ("Contribution risk", True),
    "cost": ("Average contribution", False),
    "region": ("Efficient region", True),
    "bounds": ("Bounds", True),
}
EXTRA_LAYERS = {
    "straight": ("The paper’s straight best-fit lines", False),
    "error": ("Sampling error of PQ and LM (95%)", False),
}
VIEW = {"layers": {name: shown for name, (_, shown) in (LAYERS | EXTRA_LAYERS).items()}}


def choice_sliders() -> Component:
    return html.Div(
        className="sliders",
        children=[
            slider("choice.equity_share", 0, 1, 0.01),
            slider(
                "choice.normal_contribution", 0, 0.32, 0.001
            ),  # refitted to each map that arrives
            slider("policy.spread_years", 1, 20, 1),
            slider("scheme.funding_level", 0.6, 1.4, 0.01),
        ],
    )


def map_page() -> Component:
    chart = element(
        "Div",
        id="decision-map",
        className="stack",
        role="img",
        aria_label="The decision map. The readout gives its figures in words.",
    )
    return Native(
        "div",
        {"className": "map-page", "data-page": "map", "id": "map-page"},
        [
            html.Div(
                [_layers(), chart, _horizon(), html.P(id="map-basis", className="basis")],
                className="map-main",
            ),
            element(
                "Aside",
                aria_label="Your choice",
                className="map-side",
                children=[
                    html.Div(id="readout"),
                    html.Div(
                        className="map-controls",
                        children=[
                            choice_sliders(),
                            html.Div(
                                id="zone",
                                children=[
                                    html.P(id="zone-sentence"),
                                    html.Div(
                                        className="buttons",
                                        children=[
                                            button("Go to cheapest", "cheapest"),
                                            button("Go to current", "current"),
                                            _bounds(),
                                        ],
                                    ),
                                ],
                            ),
                        ],
                    ),
                ],
            ),
        ],
    )


def _layers() -> Component:
    more = html.Details(
        className="popover",
        children=[
            html.Summary("More"),
            html.Div(
                className="panel",
                children=[
                    *(
                        switch(f"view.layers.{name}", label)
                        for name, (label, _) in EXTRA_LAYERS.items()
                    ),
                    switch("study.map.todays_money", "Deficits in today’s money"),
                ],
            ),
        ],
    )
    chips = [
        switch(f"view.layers.{name}", label, f"chip chip-{name}")
        for name, (label, _) in LAYERS.items()
    ]
    return element("Div", [*chips, more], className="layers", role="group", aria_label="Layers")


def _horizon() -> Component:
    return html.Div(
        className="horizon",
        children=[
            element(
                "Button",
                id="horizon-play",
                type="button",
                aria_label="Play through the horizons",
                data_action='{"name": "play"}',
            ),
            html.Span(["Time horizon", html.Strong(id="horizon-value")], className="horizon-name"),
            fader("horizon", "Time horizon"),
        ],
    )


def _bounds() -> Component:
    keys = [*(f"bounds.max_{measure}" for measure in BOUNDED), "bounds.solvency_target"]
    return html.Details(
        className="popover bounds",
        children=[
            html.Summary("Set bounds"),
            html.Div(
                className="panel",
                children=[
                    *(field(key, "map", explain=False) for key in keys),
                    html.P("Leave a box empty for no bound.", className="help"),
                ],
            ),
        ],
    )
