"""The types of what the other pages' scripts are given. Each script declares the same."""

from collections.abc import Mapping
from typing import TypedDict

from findings.figures.schema import Figure


class SharedMapPayload(TypedDict):
    letters: str  # of the strategies on it
    names: str
    figure: Figure


class ComparePayload(TypedDict):
    maps: list[SharedMapPayload]


class EarlierPayload(TypedDict):
    name: str
    text: str  # of a study file


class MeetingPayload(TypedDict):
    slides: int


class ImportPayload(TypedDict):
    changes: Mapping[str, object] | None  # to the study, once no question is open


class LinkPayload(TypedDict):
    token: str


# The map's is text, which is cached as it is sent.
PageData = str | ComparePayload | EarlierPayload | MeetingPayload | ImportPayload | LinkPayload
