"""The Compare page."""

from callbacks.actions.earlier import earlier_study
from callbacks.messages import Reply, Request
from engine.errors import StudyError
from engine.since.steps import since
from engine.strategy import comparison
from findings.analyses.registry import ANALYSES
from findings.blocks import Findings
from findings.figures.comparison import comparison_maps
from findings.payloads.pages import ComparePayload, SharedMapPayload
from findings.since.present import present
from layouts.blocks import findings_view
from layouts.controls import Children
from layouts.pages.compare import SETS, SHOW, TABS, compare_lead, compare_results
from layouts.since import chooser, since_view


def answer(request: Request) -> Reply:
    tab = request.option("tab", TABS)
    if tab == "since":
        return Reply({"compare-since": _since(request)})
    return _strategies(request) if tab == "strategies" else _analysis(tab, request)


def _since(request: Request) -> Children:
    who, held = request.visitor.member, request.view.get("earlier")
    if not isinstance(held, dict):
        return chooser(who, request.study.title)
    outcome: Findings | str
    try:
        outcome = present(since(earlier_study(request, held), request.study, request.stages))
    except StudyError as error:  # shown beside the way to choose another
        outcome = str(error)
    return since_view(str(held.get("name")), outcome)


def _analysis(name: str, request: Request) -> Reply:
    findings = ANALYSES[name].findings(request.study, request.stages)
    return Reply({f"compare-{name}": findings_view(findings, leading=True)})


def _strategies(request: Request) -> Reply:
    study = request.study
    chosen = request.option("set", SETS)
    pins = (
        list(study.pins)
        if chosen == "pins"
        else comparison.papers_pins(study, chosen, request.stages)
    )
    compared = comparison.compare(
        study, pins or comparison.unpinned(study, request.stages), request.stages
    )
    maps = [
        SharedMapPayload(
            letters=", ".join(each.names),
            names="; ".join(f"{letter}: {name}" for letter, name in each.names.items()),
            figure=each.figure,
        )
        for each in comparison_maps(compared, request.option("show", SHOW))
    ]
    actuary = request.visitor.actuary
    content = {
        "compare-lead": compare_lead(compared, not pins, actuary),
        "compare-results": compare_results(compared, actuary and chosen == "pins" and bool(pins)),
    }
    return Reply(content, data=ComparePayload(maps=maps))
