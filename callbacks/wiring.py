"""The one route by which a page asks the server for something.

The browser holds the study, and the server holds nothing about any user. GET gives a page's layout,
and POST answers a `Question`. assets/js/core/server.js is the other end.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial
from typing import cast

from flask import Flask, Response, abort, request

from callbacks.answering import Handler, answer_text, json_text, queued_answer, refusal_text
from callbacks.idle import Idle, ProcessorNeeded
from callbacks.messages import Reply, Request
from callbacks.partner import Partner
from callbacks.slow_work.jobs import WorkQueue
from callbacks.slow_work.lanes import Job, TooLarge, modest
from callbacks.visitor import LOOK_ONLY, current_visitor
from engine.errors import StudyError
from engine.stages import Stages
from findings.payloads.messages import Question, Status
from layouts.shell import PAGES, study_key

ROUTE = "ask/<page>"
LINES = "application/x-ndjson"  # a line for each status of a job, and then one for its reply

_LARGE_STUDY = Job("A large study", large=True)
# The rest of an answer gives way for so long to other people, as its slider may well move again.
_TRIES, _PAUSE_MS = 2, 1000


def add_route(
    server: Flask,
    prefix: str,
    handle: Handler,
    job_for: Callable[[str, Request], Job | None],
    stages: Stages,
    partner: Partner | None,
) -> None:
    """`job_for` picks out the requests that are slow even for an ordinary study."""
    idle, layouts = Idle(), {page.name: page.layout for page in PAGES}
    stages, queue = modest(stages), WorkQueue(partial(queued_answer, handle))
    partnered = replace(stages, partner=partner.offer) if partner else stages

    def answer(page: str, question: Question) -> Response:
        step = max(int(question.get("step", 0)), 0)
        patient = 0 < step <= _TRIES
        with nullcontext() if patient else idle.busy():
            lent = stages if idle.crowded else partnered
            asked = _request(question, step, idle.giving_way(lent) if patient else lent)
            if job := job_for(page, asked):
                return queued(job, page, asked)
            try:
                reply = handle(page, asked)
                text = answer_text(reply, asked)
            except ProcessorNeeded:
                return _json(answer_text(Reply(steps=step + 2, pause_ms=_PAUSE_MS), asked))
            except TooLarge:
                return queued(_LARGE_STUDY, page, asked)
        if reply.later:
            preparing = [lambda _: partner.prepare(asked.study)] if partner else []
            idle.later([*preparing, *reply.later], stages)
        return _json(text)

    def queued(job: Job, page: str, asked: Request) -> Response:
        lines = _lines(page, queue.run(job, (page, replace(asked, stages=Stages()))))
        if LINES not in request.headers.get("Accept", ""):
            return _json(deque(lines, maxlen=1)[0])
        return Response(lines, mimetype=LINES, headers={"X-Accel-Buffering": "no"})  # for nginx

    @server.route(prefix + ROUTE, methods=["GET", "POST"])
    def ask(page: str) -> Response:
        if page not in layouts:
            abort(404)
        if request.method != "POST":
            layout = layouts[page]
            body = {"layout": layout(current_visitor().actuary) if layout else None}
            return _json(json_text(body))
        question = _question()
        try:
            return answer(page, question)
        except Exception as error:
            return _json(refusal_text(page, error))


def _question() -> Question:
    try:
        body = request.get_json(cache=False)  # so that an upload is not held twice
    except RecursionError:
        abort(400)
    if not isinstance(body, dict):
        abort(400)
    return cast(Question, body)


def _request(question: Question, step: int, stages: Stages) -> Request:
    visitor, action = current_visitor(), question.get("action") or {}
    if visitor.shared is not None:
        if action:
            raise StudyError(LOOK_ONLY)
        if question.get("key") != study_key(visitor.shared):
            raise StudyError(
                "Another link has since been opened in this browser. Open this one again."
            )
    study = visitor.study(question["study"])
    return Request(study, question.get("view") or {}, action, step, visitor, stages)


def _lines(page: str, course: Generator[Status, None, str]) -> Iterator[str]:
    """A server closes this when it can no longer write to the browser, which cancels the job."""
    with closing(course):
        try:
            while True:
                yield json_text(next(course)) + "\n"
        except StopIteration as finished:
            text = finished.value
        except Exception as error:
            text = refusal_text(page, error)
    yield text + "\n"


def _json(text: str) -> Response:
    return Response(text, mimetype="application/json")
