"""What a page asks of the server, and what it gets back."""

import base64
import binascii
import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeVar

from callbacks.idle import Job
from callbacks.visitor import Visitor
from engine.errors import StudyError
from engine.settings.declare import Setting
from engine.settings.study import Study
from engine.stages import Stages
from findings.payloads.frame import Frame
from findings.payloads.messages import Answer, FilePayload, Offer, Saved, Tables
from findings.payloads.pages import PageData
from layouts.controls import Children

Option = TypeVar("Option")

_LOST_TRACK = "This page has lost track of its controls. Reload it."


@dataclass(frozen=True)
class Request:
    """The view and the action come from the browser, so the methods check what they give."""

    study: Study
    view: Tables  # this page's part
    action: Tables  # the button that was pressed, if any
    step: int  # of an answer that comes in several; the first is 0
    visitor: Visitor
    stages: Stages

    def option(self, name: str, allowed: Collection[Option]) -> Option:
        return _one_of(self.view.get(name), allowed)

    def named(self, name: str, allowed: Collection[Option]) -> Option:
        return _one_of(self.action.get(name), allowed)

    def number(self, name: str, declared: Setting) -> float:
        return _within(self.view.get(name), declared)

    def amount(self, name: str, declared: Setting) -> float:
        return _within(self.action.get(name), declared)

    def text(self, name: str) -> str:
        return str(self.action[name])

    def table(self, name: str) -> Tables:
        """Empty if the action has none."""
        table = self.action.get(name) or {}
        if isinstance(table, dict):
            return table
        raise StudyError(_LOST_TRACK)

    def upload(self) -> tuple[str, bytes]:
        file = self.action.get("file")
        if isinstance(file, dict):
            with suppress(KeyError, TypeError, binascii.Error):
                return str(file["name"])[:200], base64.b64decode(file["data"], validate=True)
        raise StudyError("The file did not arrive whole. Choose it again.")


@dataclass(frozen=True)
class Download:
    title: str
    extension: str
    data: bytes

    def sendable(self) -> FilePayload:
        stem = re.sub(r"[^\w]+", "-", self.title).strip("-")[:80] or "study"
        return {"name": f"{stem}.{self.extension}", "data": base64.b64encode(self.data).decode()}


@dataclass(frozen=True)
class Reply:
    content: Mapping[str, Children] = field(default_factory=dict)  # new children, by element id
    data: PageData | None = None  # for the page's own script
    study: Study | None = None  # replaces the browser's
    baseline: Study | None = None  # what Reset goes back to from now on
    saved: Saved | None = None  # the number and revision of that, if it is a saved study
    notice: str | None = None
    offer: Sequence[Offer] | None = None  # buttons beside the notice
    automatic: Mapping[str, float] = field(default_factory=dict)  # values to show in empty boxes
    download: Download | None = None
    steps: int = 1  # if the answer has more steps, the browser asks for the next
    pause_ms: int = 0  # before it does
    later: Sequence[Job] = ()  # worth working out if the server has nothing else to do

    def sendable(self, frame: Frame | None) -> Answer:
        if frame is not None:
            frame = {**frame, "automatic": {**self.automatic, **frame.get("automatic", {})}}
        return Answer(
            frame=frame,
            steps=self.steps,
            pause_ms=self.pause_ms,
            content=self.content,
            data=self.data,
            study=self.study.model_dump(mode="json") if self.study else None,
            baseline=self.baseline.model_dump(mode="json") if self.baseline else None,
            saved=self.saved,
            notice=self.notice,
            offer=self.offer,
            download=self.download.sendable() if self.download else None,
        )


def _within(value: object, declared: Setting) -> float:
    if isinstance(value, int | float) and (declared.low or 0) <= value <= (declared.high or 0):
        return value
    raise StudyError(f"{declared.label} is out of range. Enter it again.")


def _one_of(value: object, allowed: Collection[Option]) -> Option:
    for option in allowed:
        if option == value:
            return option
    raise StudyError(_LOST_TRACK)
