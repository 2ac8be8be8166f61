"""The Workbench: one frame, and a tab for each analysis."""

from dash import html
from dash.development.base_component import Component

from engine.analyses.sensitivity import MOVABLE
from engine.settings.study import CATALOGUE
from layouts.analyses.registry import ANALYSES
from layouts.controls import Native, choices, field, page, shown_when, when_read

VIEW = {"workbench": {"tab": "sensitivity"}}
TABS = {name: analysis for name, analysis in ANALYSES.items() if analysis.section}


def workbench_page() -> Component:
    forms = [
        shown_when(
            {"view.workbench.tab": [name]},
            [_control(key) for key in CATALOGUE if key.startswith(f"{analysis.section}.")],
        )
        for name, analysis in TABS.items()
    ]
    return page(
        "workbench",
        [
            choices(
                "view.workbench.tab",
                "Analysis",
                {name: each.title for name, each in TABS.items()},
                "tabs",
            ),
            html.Div(
                className="bench",
                children=[html.Div(forms, className="form"), html.Div(id="workbench-results")],
            ),
        ],
    )


def _control(key: str) -> Component:
    if CATALOGUE[key].unit != "keys":
        return field(key, "workbench")
    boxes = [
        when_read(
            declared,
            html.Label(
                className="switch",
                children=[
                    Native(
                        "input",
                        {"type": "checkbox", "data-key": f"study.{key}", "data-member": movable},
                    ),
                    declared.label,
                ],
            ),
        )
        for movable, declared in MOVABLE.items()
    ]
    return html.Fieldset([html.Legend(CATALOGUE[key].label), *boxes], className="checklist")
