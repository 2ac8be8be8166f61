"""The Meeting page: what comes before the meeting, and what is taken away from it."""

from collections.abc import Sequence
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from engine.fund.position import Position
from engine.settings.study import CATALOGUE, Study, value_of
from findings.blocks import Findings
from findings.wording.map.decision import agreed_sentence
from findings.wording.questions import QUESTIONS, Ask, departure, in_use
from layouts.blocks import caution_view, findings_view
from layouts.controls import button, choices, field, field_for, file_button, page, shown_when

VIEW = {"meeting": {"tab": "introduction", "slide": 0}}
TABS = {
    "introduction": "1. Introduction",
    "questions": "2. Your views",
    "report": "3. Report and record",
}
DOCUMENTS = {
    "pdf": ("Report (PDF)", "The board paper, with “Since last time” if that is set on Compare."),
    "docx": ("Report (Word)", "The same, to edit."),
    "xlsx": ("Workbook", "For whoever checks the work."),
    "html": ("Offline pack", "The map in one file, to send by e-mail."),
}


def meeting_page() -> Component:
    parts = {"introduction": _introduction(), "questions": _questions(), "report": _report()}
    return page(
        "meeting",
        [
            choices("view.meeting.tab", "Stage", TABS, "tabs"),
            *(shown_when({"view.meeting.tab": [name]}, part) for name, part in parts.items()),
        ],
    )


def _introduction() -> Component:
    return html.Div(
        className="introduction",
        children=[
            html.Div(id="meeting-slide"),
            html.Div(
                [button("Back", "slide", by=-1), button("Next", "slide", "primary", by=1)],
                className="buttons",
            ),
        ],
    )


def slide_view(number: int, findings: Findings, cautions: Sequence[str] = ()) -> Component:
    """Each has its own id, or Plotly would keep room for the last one's legend."""
    return html.Div([*caution_view(cautions), *findings_view(findings)], id=f"slide-{number}")


def _questions() -> Component:
    comments = replace(
        CATALOGUE["meeting.comments"],
        label="Is there anything else that we should know?",
        help="Your own words go into the report.",
    )
    return html.Div(
        className="form narrow",
        children=[
            html.P(
                "Your answers set the limits on the map. Trying other limits there does not change "
                "them. Any box can be left empty.",
                className="answer",
            ),
            *map(_question, QUESTIONS),
            field_for("study.meeting.comments", comments, "meeting"),
        ],
    )


def _question(ask: Ask) -> Component:
    declared = replace(CATALOGUE[ask.key], label=ask.question, help=ask.hint)
    return html.Div(
        [
            field_for(f"study.{ask.key}", declared, "meeting", box={"placeholder": "no view"}),
            html.Div(id=_note_id(ask), className="buttons question-note"),
        ],
        className="question",
    )


def _note_id(ask: Ask) -> str:
    return f"meeting-note-{ask.name}"


def question_notes(study: Study, position: Position) -> dict[str, list[Component]]:
    """Under each question, what the map is using if that is not the answer."""
    notes: dict[str, list[Component]] = {}
    for ask in QUESTIONS:
        said, note = value_of(study, ask.key), departure(ask, study, position)
        notes[_note_id(ask)] = [html.Span(note)] if note else []
        if said is not None and said != in_use(ask, study, position):
            restore = button("Go back to this answer", "change", changes={ask.key: said})
            notes[_note_id(ask)].append(restore)
    return notes


def _report() -> Component:
    documents = [
        html.Div(
            [button(label, "document", format=suffix), html.Span(text, className="help")],
            className="buttons imports",
        )
        for suffix, (label, text) in DOCUMENTS.items()
    ]
    logo = html.Div(
        [file_button("Choose a logo", "logo"), html.Span(id="meeting-logo", className="buttons")],
        className="buttons imports",
    )
    return html.Div(
        className="form narrow report",
        children=[
            html.Fieldset([html.Legend("Documents"), *documents]),
            html.Fieldset([html.Legend("Your firm"), field("report.firm", "meeting"), logo]),
            html.Fieldset(
                [html.Legend("The decision"), html.Div(id="meeting-agreed", className="prose")]
            ),
        ],
    )


def logo_view(study: Study) -> list[Component]:
    if not study.report.logo:
        return []
    return [
        html.Img(
            src=f"data:image/png;base64,{study.report.logo}", alt="Your logo", className="logo"
        ),
        button("Remove the logo", "no-logo"),
    ]


def agreed_view(study: Study) -> list[Component]:
    agreed = study.meeting.agreed
    if agreed is None:
        return [html.P("None yet. To record one, press Present on the Map page, and then Record.")]
    return [
        html.P(agreed_sentence(agreed, study.in_pounds)),
        html.P(agreed.note, className="own-words"),
        button("Remove the decision", "no-decision"),
    ]
