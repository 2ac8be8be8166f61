"""How a page asks the server for something.

The browser holds the study, and the server holds nothing about any user. Each page has one
callback, from its `request` store to its `reply` store. assets/js/server.js is the other end.
"""

import logging
from collections.abc import Callable
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, set_props

from callbacks.messages import Reply, Request
from engine.errors import MissingData, StudyError
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from layouts.frame_payload import frame_payload

logger = logging.getLogger(__name__)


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
            frame = _frame(reply.study or study, stages)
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
            "frame": frame,
            "baseline": reply.baseline and reply.baseline.model_dump(mode="json"),
            "saved": reply.saved,
            "offer": reply.offer,
            "download": reply.download and reply.download.sendable(),
            "study": reply.study and reply.study.model_dump(mode="json"),
        }

    for store, function in (("reply", "receive"), ("busy", "busy")):
        app.clientside_callback(
            ClientsideFunction("isorisk", function),
            Input(f"{page}-{store}", "data"),
            prevent_initial_call=True,
        )


def _frame(study: Study, stages: Stages) -> dict[str, Any]:
    try:
        return frame_payload(study, stages.position(study))
    except MissingData:
        return frame_payload(study, None)
