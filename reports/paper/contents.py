"""The board paper: a first page that stands alone, and then a list of parts."""

import datetime
from collections.abc import Callable
from dataclasses import replace

from engine.analyses.sensitivity import sensitivity
from engine.map.decision_map import decision_map
from engine.progress import counted, part, unwatched
from engine.settings.study import Study
from engine.since.steps import since
from engine.stages import Stages
from engine.strategy.options import as_decided, options
from findings.wording import numbers
from reports.paper.document import Document, Section
from reports.paper.sections import assumptions, choices, decision, front, last_time, risks, the_map
from reports.paper.sections.appendices import appendices
from reports.paper.subject import Subject
from storage.logo import logo_png

# The body, in order: what the user is told while each part is made, and what makes its sections.
PARTS: tuple[tuple[str, Callable[[Subject], list[Section]]], ...] = (
    ("Checking the decision", decision.taken),
    ("Setting out what has changed", last_time.changes),
    ("Explaining the map", the_map.explained),
    ("Comparing the options", choices.gains_and_losses),
    ("Looking at other horizons", choices.by_horizon),
    ("Comparing the pinned strategies", choices.pinned),
    ("Applying the stresses", risks.shocks),
    ("Sorting the sensitivities", risks.sensitivities),
    ("Comparing buy-out with running on", risks.buy_out_or_run_on),
    ("Setting out your views", decision.views),
    ("Listing the assumptions", assumptions.listed),
)
WRITTEN = 0.8  # of the progress. The rest is for drawing and typesetting


def report(study: Study, stages: Stages, earlier: Study | None = None) -> Document:
    logo, progress = logo_png(study.report.logo), stages.progress
    stages = replace(stages, progress=unwatched)
    progress(0, "Working out the map")
    leading = decision_map(as_decided(study), stages)
    for years in counted(leading.horizons, part(progress, 0, 0.1), "Working out horizon"):
        leading.horizons[years]  # which simulates it

    def between(start: float, end: float) -> Stages:
        return replace(stages, progress=part(progress, start, end))

    changed = since(as_decided(earlier), leading.study, between(0.1, 0.3)) if earlier else None
    tried = sensitivity(leading.study, between(0.3 if earlier else 0.1, 0.7))
    subject = Subject(study, stages, leading, options(study, leading, stages), tried, changed)

    body: list[Section] = []
    for number, (doing, write) in enumerate(PARTS):
        part(progress, 0.7, WRITTEN)(number / len(PARTS), doing)
        body += write(subject)
    numbered = [replace(each, heading=f"{n}. {each.heading}") for n, each in enumerate(body, 1)]
    return Document(
        title=study.title,
        subtitle="Funding and investment: a paper for the trustees",
        firm=study.report.firm,
        logo=logo,
        date=numbers.long_date(datetime.date.today()),
        what_if=leading.position.what_if,
        front=front.page(subject),
        sections=[*numbered, *appendices(subject)],
    )
