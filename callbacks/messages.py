"""What a page asks of the server, and what it gets back."""

import base64
import binascii
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from callbacks.idle import Job
from callbacks.visitor import Visitor
from engine.errors import StudyError
from engine.settings.declare import Setting
from engine.settings.study import Study
from engine.stages import Stages

Option = TypeVar("Option")


@dataclass(frozen=True)
class Request:
    """The view and the action come from the browser, so the methods check what they give."""

    study: Study
    view: Mapping[str, Any]  # this page's part
    action: Mapping[str, Any]  # the button that was pressed, if any
    step: int  # of an answer that comes in several; the first is 0
    visitor: Visitor
    stages: Stages

    def option(self, name: str, allowed: Collection[Option]) -> Option:
        return _one_of(self.view.get(name), allowed)

    def named(self, name: str, allowed: Collection[Option]) -> Option:
        return _one_of(self.action.get(name), allowed)

    def number(self, name: str, declared: Setting) -> float:
        value = self.view.get(name)
        if isinstance(value, int | float) and (declared.low or 0) <= value <= (declared.high or 0):
            return value
        raise StudyError(f"{declared.label} is out of range. Enter it again.")

    def upload(self) -> tuple[str, bytes]:
        try:
            file = self.action["file"]
            return str(file["name"])[:200], base64.b64decode(file["data"], validate=True)
        except (KeyError, TypeError, binascii.Error):
            raise StudyError("The file did not arrive whole. Choose it again.") from None


@dataclass(frozen=True)
class Download:
    title: str
    extension: str
    data: bytes

    def sendable(self) -> dict[str, str]:
        stem = re.sub(r"[^\w]+", "-", self.title).strip("-")[:80] or "study"
        return {"name": f"{stem}.{self.extension}", "data": base64.b64encode(self.data).decode()}


@dataclass(frozen=True)
class Reply:
    content: Mapping[str, Any] = field(default_factory=dict)  # new children, by element id
    data: Any = None  # for the page's own script
    study: Study | None = None  # replaces the browser's
    baseline: Study | None = None  # what Reset goes back to from now on
    saved: Mapping[str, Any] | None = None  # the name and revision of that, if it is a saved study
    notice: str | None = None
    offer: Mapping[str, Any] | None = None  # a button beside the notice: its label and action
    automatic: Mapping[str, float] = field(default_factory=dict)  # values to show in empty boxes
    download: Download | None = None
    steps: int = 1  # if the answer has more steps, the browser asks for the next
    later: Sequence[Job] = ()  # worth working out if the server has nothing else to do

    def sendable(self) -> dict[str, Any]:
        plain = {
            name: getattr(self, name) for name in ("data", "saved", "notice", "offer", "steps")
        }
        studies = {
            name: study and study.model_dump(mode="json")
            for name, study in (("study", self.study), ("baseline", self.baseline))
        }
        return plain | studies | {"download": self.download and self.download.sendable()}


def _one_of(value: Any, allowed: Collection[Option]) -> Option:
    for option in allowed:
        if option == value:
            return option
    raise StudyError("This page has lost track of its controls. Reload it.")
