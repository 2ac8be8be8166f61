"""What surrounds every page: the header, the notice and what the scripts start from."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass

from dash import dcc, html
from dash.development.base_component import Component

from engine.settings.study import Study
from engine.version import VERSION
from findings.payloads.frame import frame_payload
from findings.payloads.messages import Opening, Tables
from findings.payloads.trustee_view import trustee_view
from findings.wording.glossary import TERMS
from layouts.assets import Scripts
from layouts.controls import button, element
from layouts.menu import schemes_menu, unsaved_dialog
from layouts.pages import compare as compare_page
from layouts.pages import map as map_page
from layouts.pages import meeting as meeting_page
from layouts.pages import new_scheme as new_scheme_page
from layouts.pages import outcomes as outcomes_page
from layouts.pages import setup as setup_page
from layouts.pages import workbench as workbench_page
from storage.saved.members import Member

_INDEX = """<!DOCTYPE html>
<html lang="en-GB">
<head>{%metas%}<title>{%title%}</title>{%favicon%}{%css%}{%modules%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""
# Modules run once the document has been read, and Dash must not draw before they have.
RENDERER = 'addEventListener("DOMContentLoaded", () => new DashRenderer());'


@dataclass(frozen=True)
class Page:
    name: str
    title: str
    path: str
    view: Tables  # the opening values of its `view.` keys
    # It is told whether it is for an actuary. The map has none, since it is always mounted.
    layout: Callable[[bool], Component] | None = None


PAGES = [
    Page("map", "Map", "", map_page.VIEW),
    Page(
        "outcomes",
        "Outcomes",
        "outcomes",
        outcomes_page.VIEW,
        lambda _: outcomes_page.outcomes_page(),
    ),
    Page("compare", "Compare", "compare", compare_page.VIEW, compare_page.compare_page),
    Page("meeting", "Meeting", "meeting", meeting_page.VIEW, lambda _: meeting_page.meeting_page()),
    Page("setup", "Set-up", "setup", setup_page.VIEW, lambda _: setup_page.setup_page()),
    Page(
        "workbench",
        "Workbench",
        "workbench",
        workbench_page.VIEW,
        lambda _: workbench_page.workbench_page(),
    ),
    Page(
        new_scheme_page.NAME,
        "New scheme",
        new_scheme_page.NAME,
        new_scheme_page.VIEW,
        lambda _: new_scheme_page.new_scheme_page(),
    ),
    Page(
        new_scheme_page.FIGURES,
        "New figures",
        new_scheme_page.FIGURES,
        new_scheme_page.FIGURES_VIEW,
        lambda _: new_scheme_page.new_figures_page(),
    ),
]


def pages_for(actuary: bool) -> list[Page]:
    return [page for page in PAGES if actuary or page.name in ("map", "outcomes", "compare")]


def study_key(study: Study, *scope: str) -> str:
    """Keeps one study's settings in a browser tab from being laid over another's."""
    return hashlib.sha256(f"{VERSION} {scope} {study.model_dump_json()}".encode()).hexdigest()[:16]


def opening_state(study: Study, actuary: bool, *scope: str) -> Opening:
    return {
        "key": study_key(study, *scope),
        "study": study.model_dump(mode="json") if actuary else trustee_view(study),
        "frame": frame_payload(study, None),
        "view": {name: value for page in PAGES for name, value in page.view.items()},
    }


def index(scripts: Scripts) -> str:
    """The document, with blanks for Dash to fill."""
    return _INDEX.replace("{%modules%}", scripts.html)


def shell(study: Study, prefix: str, who: Member | None, signed_in: bool) -> Component:
    """`who` is None for a link's holder."""
    actuary = who is not None
    # A tab's storage is shared by every Isorisk on a host, and by everyone who uses that tab.
    scope = (prefix, who.name) if who else ()
    links = [
        dcc.Link(page.title, href=prefix + page.path, id=f"to-{page.name}")
        for page in pages_for(actuary)
    ]
    wiring = [
        dcc.Location(id="location"),
        dcc.Store(id="opening", data=dict(opening_state(study, actuary, *scope))),
        dcc.Store(id="prefix", data=prefix),
    ]
    return _frame(element("Nav", links, aria_label="Pages"), who, wiring, signed_in)


def offline_shell(firm: str, date: str) -> Component:
    """In place of the links to other pages, it says who made it and when."""
    parts = [html.Span(firm, title=firm) if firm.strip() else None, html.Span(date)]
    return _frame(html.P(parts, className="made-by"), None, [])


def _frame(
    navigation: Component | None,
    who: Member | None,
    wiring: list[Component],
    signed_in: bool = False,
) -> Component:
    actuary = who is not None
    buttons = [
        button("Terms", "explain"),
        button("Undo", "undo"),
        button("Save", "save") if actuary else None,
        button("Sign out", "sign-out") if signed_in else None,
    ]
    menu, *offer = schemes_menu(who) if who else [None]
    notice = html.Div(
        id="notice",
        hidden=True,
        children=[
            html.P(id="notice-text", role="alert"),
            html.Span(id="notice-offer", className="buttons"),
            button("Dismiss", "dismiss"),
        ],
    )
    return html.Div(
        className="shell",
        children=[
            html.Header(
                [
                    html.Span("Isorisk", className="brand"),
                    menu,
                    html.H1(id="study-title"),
                    *offer,
                    navigation,
                    html.Div(buttons, className="buttons"),
                    element("Div", id="progress", role="progressbar", aria_label="Working"),
                ]
            ),
            html.Main([notice, map_page.map_page(actuary), html.Div(id="page"), _glossary()]),
            _work_in_hand(),
            unsaved_dialog() if actuary else None,
            *wiring,
        ],
    )


def _work_in_hand() -> Component:
    """The styles choose which mark shows, and the scripts add a card for each slow job."""
    marks = [
        html.P("Catching up: the faded figures are for earlier settings", id="catching-up"),
        html.P("Not up to date: any faded figures are for earlier settings", id="out-of-date"),
    ]
    return element("Div", marks, id="jobs", role="region", aria_label="Work in hand")


def _glossary() -> Component:
    entries = [
        html.Div([html.Dt(term), html.Dd(meaning)], id=f"term-{name}")
        for name, (term, meaning) in TERMS.items()
    ]
    return element(
        "Dialog",
        id="glossary",
        aria_label="What the terms mean",
        children=[
            html.Div(
                [html.H2("What the terms mean"), button("Close", "close")], className="toolbar"
            ),
            html.Dl(entries),
        ],
    )
