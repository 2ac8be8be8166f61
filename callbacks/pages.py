"""Connects every page, and moves between them."""

from functools import partial

from dash import ClientsideFunction, Dash, Input, Output
from dash.development.base_component import Component

from callbacks import (
    compare_page,
    imports,
    map_page,
    meeting_page,
    outcomes_page,
    saving,
    setup_page,
    study_files,
    workbench_page,
)
from callbacks.messages import Reply, Request
from callbacks.wiring import connect
from engine.stages import Stages
from layouts.shell import PAGES

ANSWERS = {
    "map": map_page.answer,
    "outcomes": outcomes_page.answer,
    "compare": compare_page.answer,
    "meeting": meeting_page.answer,
    "setup": setup_page.answer,
    "workbench": workbench_page.answer,
}
ACTIONS = {
    name: action
    for module in (compare_page, imports, meeting_page, saving, setup_page, study_files)
    for name, action in module.ACTIONS.items()
}


def _answer(page: str, request: Request) -> Reply:
    handler = ACTIONS[request.named("name", ACTIONS)] if request.action else ANSWERS[page]
    return handler(request)


def connect_pages(app: Dash, stages: Stages) -> None:
    for page in PAGES:
        connect(app, page.name, partial(_answer, page.name), stages)
    app.clientside_callback(
        ClientsideFunction("isorisk", "arrive"),
        Input("opening", "data"),
        Input("location", "pathname"),
    )

    @app.callback(Output("page", "children"), Input("location", "pathname"))
    def show_page(pathname: str) -> Component | None:
        page = next(
            (page for page in PAGES if page.path == app.strip_relative_path(pathname)), None
        )
        return page.layout() if page and page.layout else None
