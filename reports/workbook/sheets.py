"""A workbook for whoever checks the work: inputs, surfaces, lines and one path in formulae."""

import io
from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.workbook import Workbook

from engine.map.decision_map import DecisionMap, decision_map
from engine.measures import BOUNDED, Measure
from engine.settings.data import CashFlow, MemberGroup, MortalityTable
from engine.settings.declare import Setting
from engine.settings.study import CATALOGUE, Study, applies, measures_of, value_of
from engine.stages import Stages
from engine.strategy.outcomes import outcomes
from engine.version import VERSION
from findings.payloads.map import ON_THE_MAP
from reports.paper.document import printable
from reports.workbook.cells import Heading, Row, Value, add_sheet
from reports.workbook.formulae import FIRST_ROW
from reports.workbook.one_path import one_path
from reports.workbook.summary import summary

_INPUTS = {"title", "choice", *ON_THE_MAP} - {"meeting"}


def write(study: Study, stages: Stages) -> bytes:
    decision, buffer = decision_map(study, stages), io.BytesIO()
    # Without these, text that begins with = would become a formula, and an address a link.
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with Workbook(buffer, {**options, "default_date_format": "yyyy-mm-dd"}) as book:
        book.set_properties(
            {"title": printable(study.title), "author": printable(study.report.firm)}
        )
        add_sheet(book, "Summary", summary(study, stages), (36, 16, 24))
        add_sheet(book, "Inputs", _inputs(decision), (40, 48, 18, 34))
        if tables := list(_tables(study)):
            add_sheet(book, "Scheme data", tables, (28, 14))
        for measure in measures_of(study):
            add_sheet(book, measure.title, _surfaces(decision, measure), (22, 13))
        add_sheet(book, "Lines", _lines(decision), (8, 20, 12, 12, 12, 12, 14))
        _path_sheet(book, study, stages)
    return buffer.getvalue()


def _inputs(decision: DecisionMap) -> Iterator[Row]:
    study, position = decision.study, decision.position
    contribution = "pounds a year, in today's money" if study.in_pounds else "share of payroll"
    units = {
        "rate": "fraction",
        "contribution": contribution,
        "shortfall": "share of today's wind-up liabilities",
        "pounds": "pounds",
        "years": "years",
        "years list": "years",
        "curve": "fraction: the spot rate",
    }
    yield Heading(["Key", "Setting", "Value", "Unit"])
    yield ["", "Isorisk version", VERSION]
    unread = _other_forms_of_limits(study)
    for key, declared in CATALOGUE.items():
        if applies(study, declared) and key.partition(".")[0] in _INPUTS and key not in unread:
            for label, value in _entries(study, declared):
                yield [key, label, value, units.get(declared.unit)]
                if declared.unit == "shortfall" and isinstance(value, float):
                    yield ["", f"{label}, which comes to", value * position.liabilities, "pounds"]
    yield []
    yield Heading(["", "Worked out from those"])
    yield ["", "Wind-up liabilities", position.liabilities, "pounds"]
    yield ["", "Liabilities on the funding basis", position.funding_liabilities, "pounds"]
    yield ["", "Assets, as a what-if" if position.what_if else "Assets", position.assets, "pounds"]
    yield ["", "Contribution base", position.base]
    yield ["", "Normal contribution", position.normal, contribution]
    yield ["", "Real rate", position.real_rate, "fraction"]
    yield ["", "Paths", position.paths]


def _other_forms_of_limits(study: Study) -> set[str]:
    """A limit that may be a share or pounds is shown only as it was set."""
    return {
        each.pounds_key if value_of(study, each.pounds_key) is None else each.bound_key
        for each in BOUNDED.values()
        if each.pounds_key
    }


def _entries(study: Study, declared: Setting) -> list[tuple[str, Value]]:
    value = value_of(study, declared.key)
    if declared.unit == "curve":
        return [(f"{declared.label}, at term {term:g}", rate) for term, rate in value]
    if isinstance(value, tuple):
        value = ", ".join(map(str, value))
    blank = "worked out" if declared.automatic else "none"
    return [(declared.label, blank if value is None else value)]


def _tables(study: Study) -> Iterator[Row]:
    scheme = study.scheme
    lists: dict[str, Sequence[CashFlow | MemberGroup | MortalityTable]] = {
        "Cash flows": scheme.cashflows if scheme.kind == "cashflows" else (),
        "Members, as totals": scheme.members if scheme.kind == "members" else (),
        "Imported mortality": [
            each for each in (scheme.mortality.male, scheme.mortality.female) if each
        ],
    }
    for title, entries in lists.items():
        for number, entry in enumerate(entries):
            fields = sorted(vars(entry).items(), key=lambda field: isinstance(field[1], tuple))
            if number == 0:
                yield from (Heading([title]), Heading(name for name, _ in fields))
            yield [
                each
                for _, value in fields
                for each in (value if isinstance(value, tuple) else [value])
            ]
    if scheme.service_table:
        yield Heading(["Service table"])
        yield from (
            [name, *(value if isinstance(value, tuple) else [value])]
            for name, value in vars(scheme.service_table).items()
        )


def _surfaces(decision: DecisionMap, measure: Measure) -> Iterator[Row]:
    scaled = {
        "liabilities": " Values are shares of today's wind-up liabilities.",
        "pounds": " Values are pounds.",
    }.get(measure.unit, "")
    yield [f"{measure.key}: normal contribution down, equity share across.{scaled}"]
    for years, horizon in decision.horizons.items():
        surface, grid = horizon.surfaces[measure.key], horizon.grid
        for title, values in (
            (f"{years} years", surface.values),
            ("Standard error", surface.errors),
        ):
            yield []
            yield Heading([title, *grid.shares.nodes.tolist()])
            yield from (
                [normal, *row]
                for normal, row in zip(grid.normals.nodes.tolist(), values.T.tolist(), strict=True)
            )


def _lines(decision: DecisionMap) -> Iterator[Row]:
    yield Heading(
        [
            "Years",
            "Normal contribution",
            "PQ",
            "PQ error",
            "LM",
            "LM error",
            "Efficient from",
            "Efficient to",
        ]
    )
    for years, horizon in decision.horizons.items():
        for stop, normal in enumerate(horizon.region.normals.tolist()):
            lines = [
                float(each[stop]) if line.exists[stop] else None
                for line in (horizon.pq, horizon.lm)
                for each in (line.low, line.error)
            ]
            yield [
                years,
                normal,
                *lines,
                float(horizon.region.low[stop]),
                float(horizon.region.high[stop]),
            ]


def _path_sheet(book: Workbook, study: Study, stages: Stages) -> None:
    result = outcomes(study, stages)
    path = result.path_at(0.95)
    worked = one_path(study, stages, path)
    sheet = add_sheet(
        book,
        "One path",
        [
            Heading([f"Scenario {path + 1:,}, a 1-in-20 bad one"]),
            [
                "Blue cells are inputs, and the rest are formulae. Which rules apply, and in "
                "which years, is fixed as in the study. A fund that has been insured is shown as "
                "equal to its liabilities."
            ],
        ],
        (),
    )
    sheet.set_column(0, len(worked.columns), 15)
    wrapped = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
    for column, (name, value) in enumerate(worked.inputs.items()):
        sheet.write_string(2, column, name.replace("_", " ").capitalize(), wrapped)
        sheet.write_number(3, column, value, book.add_format({"font_color": "#0b5cad"}))
        book.define_name(name, f"='One path'!{xl_rowcol_to_cell(3, column, True, True)}")
    for column, (name, (heading, pattern, _)) in enumerate(worked.columns.items()):
        sheet.write_string(FIRST_ROW - 2, column, heading, wrapped)
        given, derived = (
            book.add_format({"num_format": pattern, **more})
            for more in ({"font_color": "#0b5cad"}, {})
        )
        for year, cells in enumerate(worked.rows):
            row, cell = FIRST_ROW - 1 + year, cells[name]
            if cell.formula:
                sheet.write_formula(row, column, f"={cell.formula}", derived, cell.value)
            else:
                sheet.write_number(row, column, cell.value, given)
    sheet.freeze_panes(FIRST_ROW - 1, 1)
