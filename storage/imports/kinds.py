"""The kinds of file that can be imported."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from storage.imports import cashflows, history, members, mortality, paths, service
from storage.imports.imported import Answers, Imported


@dataclass(frozen=True)
class Kind:
    title: str
    read: Callable[[bytes, str, Answers], Imported[Any]]  # the file's bytes, its name, the answers
    changes: Callable[[Any], dict[str, Any]]  # from what was read to settings, by dotted keys
    template: str  # CSV


def _template(name: str, package: str = "storage.imports", folder: str = "templates") -> str:
    return files(package).joinpath(f"{folder}/{name}.csv").read_text(encoding="utf-8")


KINDS: dict[str, Kind] = {
    "mortality": Kind("Mortality table", mortality.read, mortality.changes, _template("mortality")),
    "cashflows": Kind("Cash flows", cashflows.read, cashflows.changes, _template("cashflows")),
    "members": Kind("Member data", members.read, members.changes, _template("members")),
    "paths": Kind("Economic paths", paths.read, paths.changes, _template("paths")),
    "history": Kind("History", history.read, history.changes, _template("history")),
    "service": Kind(
        "Service table", service.read, service.changes, _template("service_table", "engine", "data")
    ),
}
