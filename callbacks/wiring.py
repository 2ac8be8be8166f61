"""How a page asks the server for something.

The browser holds the study, and the server holds nothing about any user. Each page has one
callback, from its `request` store to its `reply` store. assets/js/server.js is the other end.
"""

import logging
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from dash import ClientsideFunction, Dash, Input, Output, set_props

from engine.errors import StudyError
from engine.settings.build import make_study
from engine.settings.declare import Setting
from engine.settings.study import Study
from engine.stages import Stages
from layouts.map_payload import contribution_scale

logger = logging.getLogger(__name__)

Option = TypeVar("Option")


@dataclass(frozen=True)
class Request:
    study: Study
    view: Mapping[str, Any]  # this page's part
    action: Mapping[str, Any]  # the button that was pressed, if any
    step: int  # of an answer that comes in several; the first is 0
    stages: Stages

    def option(self, name: str, allowed: Collection[Option]) -> Option:
        for option in allowed:
            if option == self.view.get(name):
                return option
        raise StudyError("This page has lost track of its controls. Reload it.")

    def number(self, name: str, declared: Setting) -> float:
        value = self.view.get(name)
        if isinstance(value, int | float) and (declared.low or 0) <= value <= (declared.high or 0):
            return value
        raise StudyError(f"{declared.label} is out of range. Enter it again.")


@dataclass(frozen=True)
class Reply:
    content: Mapping[str, Any] = field(default_factory=dict)  # new children, by element id
    data: Any = None  # for the page's own script
    study: Study | None = None  # replaces the browser's
    notice: str | None = None
    steps: int = 1  # if the answer has more steps, the browser asks for the next


def connect(app: Dash, page: str, answer: Callable[[Request], Reply], stages: Stages) -> None:
    @app.callback(
        Output(f"{page}-reply", "data"),
        Input(f"{page}-request", "data"),
        running=[(Output(f"{page}-busy", "data"), True, False)],
        prevent_initial_call=True,
    )
    def respond(sent: dict[str, Any]) -> dict[str, Any]:
        envelope = {"page": page, "id": sent["id"]}
        try:
            study = make_study(sent["study"])
            view, action = sent.get("view") or {}, sent.get("action") or {}
            reply = answer(Request(study, view, action, int(sent.get("step", 0)), stages))
        except StudyError as error:
            return {**envelope, "error": str(error)}
        except Exception:
            logger.exception("The %s page failed.", page)
            return {
                **envelope,
                "error": "Isorisk failed while working that out, through a fault "
                "of its own. The server’s log has the details.",
            }
        for target, children in reply.content.items():
            set_props(target, {"children": children})
        return {
            **envelope,
            "data": reply.data,
            "notice": reply.notice,
            "steps": reply.steps,
            "scale": contribution_scale(reply.study or study),
            "study": reply.study and reply.study.model_dump(mode="json"),
        }

    for store, function in (("reply", "receive"), ("busy", "busy")):
        app.clientside_callback(
            ClientsideFunction("isorisk", function),
            Input(f"{page}-{store}", "data"),
            prevent_initial_call=True,
        )
