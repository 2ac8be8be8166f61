"""The Meeting page."""

from callbacks.messages import Reply, Request
from engine.errors import MissingData
from findings.pages.introduction import SLIDES, slide, slide_count, waiting
from findings.payloads.pages import MeetingPayload
from findings.wording.cautions import misleading_in_brief
from layouts.pages.meeting import TABS, agreed_view, logo_view, question_notes, slide_view


def answer(request: Request) -> Reply:
    study = request.study
    tab = request.option("tab", TABS)
    if tab == "questions":
        try:
            return Reply(question_notes(study, request.stages.position(study)))
        except MissingData:  # the questions can be answered before the scheme is entered
            return Reply()
    if tab == "report":
        return Reply({"meeting-logo": logo_view(study), "meeting-agreed": agreed_view(study)})
    return _slide(request)


def _slide(request: Request) -> Reply:
    study, number = request.study, request.option("slide", range(SLIDES))
    try:
        position = request.stages.position(study)
    except MissingData as missing:
        view, count = slide_view(0, waiting(str(missing))), 1
    else:
        findings, count = slide(number, study, request.stages), slide_count(position)
        view = slide_view(number, findings, misleading_in_brief(study, position))
    return Reply({"meeting-slide": [view]}, data=MeetingPayload(slides=count))
