"""The Set-up page: the actuary's settings, as forms made from their declarations."""

from dash import html
from dash.development.base_component import Component

from engine.settings.study import CATALOGUE, Study
from layouts.controls import choices, field, page, shown_when
from layouts.wording import settings as words

VIEW = {"setup": {"tab": "scheme"}}

# Each tab's title, and its groups: a heading and the beginnings of the keys that it holds.
TABS: dict[str, tuple[str, dict[str, tuple[str, ...]]]] = {
    "scheme": ("Scheme", {"The scheme": ("title", "scheme."), "Current strategy": ("current.",)}),
    "economy": ("Economy", {"Wilkie (1995), fitted to 1923–94": ("economy.",)}),
    "policy": (
        "Policy",
        {
            "Investment": (
                "policy.strategy",
                "policy.slope",
                "policy.multiplier",
                "policy.threshold.",
                "policy.glide.",
            ),
            "Contributions": (
                "policy.method",
                "policy.spread",
                "policy.valuation",
                "policy.delay",
                "policy.max",
                "policy.refunds",
                "policy.corridor.",
            ),
            "Benefit improvements": ("policy.improvements.",),
        },
    ),
    "simulation": ("Simulation", {"Futures": ("simulation.",), "The map": ("map.",)}),
}


def setup_page() -> Component:
    forms = [
        shown_when({"view.setup.tab": [name]}, [_group(*group) for group in groups.items()])
        for name, (_, groups) in TABS.items()
    ]
    return page(
        "setup",
        [
            choices(
                "view.setup.tab",
                "Section",
                {name: title for name, (title, _) in TABS.items()},
                "tabs",
            ),
            html.Div(
                className="setup",
                children=[html.Div(forms, className="form"), html.Div(id="setup-summary")],
            ),
        ],
    )


def _group(heading: str, beginnings: tuple[str, ...]) -> Component:
    fields = [field(key, "setup") for key in CATALOGUE if key.startswith(beginnings)]
    return html.Fieldset([html.Legend(heading), *fields])


def setup_summary(study: Study) -> Component:
    sentences = [
        words.investment_rule(study.policy),
        *words.contribution_rules(study.policy),
        words.increases_rule(study.scheme.increases),
    ]
    return html.Section(
        [html.H3("The rules in force"), *map(html.P, sentences)], className="block prose"
    )
