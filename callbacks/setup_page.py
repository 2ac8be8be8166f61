"""The Set-up page."""

from callbacks.wiring import Reply, Request
from layouts.setup_page import setup_summary


def answer(request: Request) -> Reply:
    return Reply({"setup-summary": setup_summary(request.study)})
