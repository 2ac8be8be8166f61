"""The `isorisk` command."""

import argparse
import logging
import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path

from engine.errors import StudyError
from engine.map.decision_map import decision_map
from engine.published.checks import validate
from engine.results import results_of
from engine.since.steps import since
from findings.analyses.registry import ANALYSES, VALIDATION
from findings.since.present import compared
from findings.since.present import present as present_since
from readers.text import read_bytes
from reports import formats, terminal
from reports.console import complain, console, say
from storage.cache import cached_stages
from storage.folders import write_whole
from storage.study_file import load_study

BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0].endswith(".toml") or words[0].split("=")[0] in _SERVE_FLAGS:
        words.insert(0, "serve")
    logging.basicConfig(format="%(message)s")
    with console():
        args = _parser().parse_args(words)
        try:
            status: int = args.handler(args)
        except StudyError as error:
            complain(f"isorisk: {error}")
            return BAD_INPUT
        except KeyboardInterrupt:
            return 130
    return status


def _serve(args: argparse.Namespace) -> int:
    from app import create_app
    from callbacks.slow_work.lanes import is_large
    from hosting.access import NEEDS_SIGN_IN, access_from_environment, is_loopback
    from hosting.health import look_over_data_folder
    from hosting.serve import address, listen, serve

    study, stages = load_study(args.study), cached_stages()
    access = access_from_environment(args.no_sign_in)
    if access.laptop and not is_loopback(args.host):
        raise StudyError(f"--host {args.host}: {NEEDS_SIGN_IN}")
    listener = listen(args.host, args.port)
    look_over_data_folder(access, address(listener))
    app = create_app(study, stages, access, second_core=args.workers == 1 < (os.cpu_count() or 1))
    url = address(listener) + access.prefix
    say(f"Isorisk is at {url}  (Ctrl+C stops it)")
    serve(
        app.server,
        listener,
        args.workers,
        lambda: is_large(study) or decision_map(study, stages).shown,
        browse=None if args.no_browser else url,
    )
    return 0


def _run(args: argparse.Namespace) -> int:
    stages = cached_stages()
    decision = decision_map(load_study(args.study, args.set), stages)
    results = results_of(decision, stages)
    if args.json:
        say(
            terminal.json_text(
                {
                    "horizons": {years: asdict(each) for years, each in results.items()},
                    "liabilities": {
                        "windup": decision.position.liabilities,
                        "funding": decision.position.funding_liabilities,
                    },
                }
            )
        )
    else:
        say(terminal.run_text(decision, results))
    return 0


def _analyse(args: argparse.Namespace) -> int:
    findings = ANALYSES[args.name].findings(load_study(args.study, args.set), cached_stages())
    say(terminal.json_text(findings.data) if args.json else terminal.findings_text(findings))
    return 0


def _since(args: argparse.Namespace) -> int:
    result = since(load_study(args.earlier), load_study(args.study, args.set), cached_stages())
    findings = present_since(result)
    text = f"{terminal.paragraphs(compared(result))}\n\n{terminal.findings_text(findings)}"
    say(terminal.json_text(findings.data) if args.json else text)
    return 0


def _inspect(args: argparse.Namespace) -> int:
    from findings.pages.import_preview import notes_and_questions, preview
    from readers.tables.limits import check_bytes
    from storage.imports import KINDS

    answers = dict(text.partition("=")[::2] for text in args.answer)
    if args.file.is_file():
        check_bytes(args.file.name, args.file.stat().st_size)
    imported = KINDS[args.kind].read(read_bytes(args.file), args.file.name, answers)
    if imported.content is None:
        if args.json:
            say(terminal.json_text(notes_and_questions(imported)))
        raise StudyError(f"{args.file}: {terminal.import_text(imported)}")
    findings = preview(args.kind, imported)
    text = f"{terminal.findings_text(findings)}\n\n{terminal.import_text(imported)}"
    say(terminal.json_text(findings.data) if args.json else text)
    return 0


def _report(args: argparse.Namespace) -> int:
    suffix = args.out.suffix.lower().removeprefix(".")
    if suffix not in formats.SUFFIXES:
        raise StudyError(f"--out {args.out}: the name must end in .{', .'.join(formats.SUFFIXES)}.")
    if args.since and suffix not in formats.PAPERS:
        raise StudyError(
            "--since is for the board paper. Leave it out, or end the name in .pdf or .docx."
        )
    earlier = load_study(args.since) if args.since else None
    content = formats.write(suffix, load_study(args.study, args.set), cached_stages(), earlier)
    try:
        write_whole(args.out, content)
    except OSError as error:
        raise StudyError(
            f"{args.out} cannot be written: {error.strerror}. Check the folder, and close the "
            f"file if it is open."
        ) from None
    say(f"Wrote {args.out}")
    return 0


def _validate(args: argparse.Namespace) -> int:
    result = validate(cached_stages())
    say(terminal.findings_text(VALIDATION.present(load_study(None), result)))
    return 0 if result.passed else 1


def _backup(args: argparse.Namespace) -> int:
    from storage.saved.backup import back_up

    rows = back_up(args.file)
    counts = f"Studies: {rows['studies']}. Revisions: {rows['revisions']}."
    say(f"Wrote and checked {args.file}. {counts}")
    return 0


def _log(args: argparse.Namespace) -> int:
    from reports.access_log import log_csv
    from storage.saved import database, log, members, studies

    database.existing_database()
    owner = members.Member(owner=True)
    lines = log.lines(owner)
    titles = {each.study.id: each.study.name for each in studies.revisions(owner)}
    say(log_csv(lines, titles if args.titles else None), end="")
    return 0


_SERVE_FLAGS = ("--host", "--port", "--workers", "--no-browser", "--no-sign-in")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="isorisk",
        allow_abbrev=False,
        description="Funding and investment decisions for a defined benefit scheme, on one map.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, handler: Callable[[argparse.Namespace], int], summary: str
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(handler=handler)
        return sub

    serve = command("serve", _serve, "Open the dashboard. This is the default.")
    _add_study(serve, changeable=False)
    serve.add_argument("--host", default="127.0.0.1", help="default: this machine only")
    serve.add_argument("--port", type=_whole(0, 65535), help="default: the first free from 8050")
    serve.add_argument("--workers", type=_whole(1, 64), default=1, help="processes; default: 1")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")
    serve.add_argument(
        "--no-sign-in", action="store_true", help="let in anyone who can reach --host"
    )

    run = command("run", _run, "Print the figures for the study's choice.")
    _add_study(run)
    _add_json(run)

    analyse = command("analyse", _analyse, "Run one of the analyses.")
    analyse.add_argument("name", choices=ANALYSES, metavar="NAME", help=", ".join(ANALYSES))
    _add_study(analyse)
    _add_json(analyse)

    again = command("since", _since, "Explain what has changed since an earlier study.")
    again.add_argument("earlier", type=Path, metavar="EARLIER", help="last time's study file")
    again.add_argument("study", type=Path, metavar="STUDY", help="today's study file")
    _add_set(again)
    _add_json(again)

    inspect = command("inspect", _inspect, "Show how a file would be imported.")
    inspect.add_argument(
        "kind",
        choices=("mortality", "cashflows", "members", "curves", "paths", "service", "history"),
    )
    inspect.add_argument("file", type=Path, metavar="FILE")
    inspect.add_argument(
        "--answer",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="answer a question about the file, or correct what was assumed",
    )
    _add_json(inspect)

    report = command("report", _report, "Write the report, the workbook or the offline pack.")
    _add_study(report)
    report.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="FILE",
        help="ending in .pdf, .docx, .xlsx or .html",
    )
    report.add_argument(
        "--since", type=Path, metavar="EARLIER", help="say what has changed since this study file"
    )

    command("validate", _validate, "Compare computed values with published ones.")

    backup = command("backup", _backup, "Copy the saved studies, and check the copy.")
    backup.add_argument("file", type=Path, metavar="FILE")

    log = command("log", _log, "Print who opened, saved, shared or deleted each study, as CSV.")
    log.add_argument("--titles", action="store_true", help="add each study's title")
    return parser


def _add_study(parser: argparse.ArgumentParser, changeable: bool = True) -> None:
    parser.add_argument(
        "study",
        nargs="?",
        type=Path,
        metavar="STUDY",
        help="a study file; default: the working party's case study",
    )
    if changeable:
        _add_set(parser)


def _add_set(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="change a setting, such as policy.spread_years=12",
    )


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, with rates as fractions")


def _whole(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}")
        return int(text)

    return parse


if __name__ == "__main__":
    sys.exit(main())
