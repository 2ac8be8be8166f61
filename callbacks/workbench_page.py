"""The Workbench."""

from dash import html

from callbacks.messages import Reply, Request
from layouts.blocks import findings_view
from layouts.workbench_page import TABS


def answer(request: Request) -> Reply:
    """Slow analyses go a piece to a request, which shows progress and lets other people in."""
    analysis = TABS[request.option("tab", TABS)]
    pieces = analysis.pieces(request.study, request.stages)
    if request.step < len(pieces):
        pieces[request.step]()
        status = f"Working on case {request.step + 1} of {len(pieces)}…"
        return Reply(
            {"workbench-results": html.P(status, className="answer")}, steps=len(pieces) + 1
        )
    findings = analysis.findings(request.study, request.stages)
    return Reply({"workbench-results": findings_view(findings)})
