"""The assets and liabilities among which a mix is chosen: from the study's paths, or as typed."""

import re
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.errors import MissingData, StudyError
from engine.liabilities.benefits import Benefits
from engine.liabilities.indexation import Indexation
from engine.liabilities.valuer import Valuer
from engine.schemes.headline import matched_parts
from engine.schemes.kinds import benefits_of
from engine.schemes.members import member_benefits
from engine.settings.study import Study
from engine.stages import Stages

Stream = tuple[Indexation, Floats]


@dataclass(frozen=True)
class Holdings:
    """One-year returns. `sizes` are the most held of an asset, or a liability over the assets."""

    names: list[str]
    is_asset: np.ndarray
    means: Floats
    sds: Floats
    sizes: Floats
    correlations: Floats

    def as_text(self) -> str:
        return "\n".join(
            ", ".join(
                [
                    name,
                    "asset" if self.is_asset[n] else "liability",
                    *(f"{each[n]:.2%}" for each in (self.means, self.sds, self.sizes)),
                    *(f"{each:.4f}" for each in self.correlations[n, :n]),
                    "1",
                ]
            )
            for n, name in enumerate(self.names)
        )


def from_study(study: Study, stages: Stages) -> Holdings:
    valuer, limits = stages.valuer(study), study.asset_mix
    economy = valuer.economy
    assets = [
        ("Equities", economy.equity_return, limits.max_equities),
        ("Fixed gilts", economy.gilt_return, limits.max_gilts),
        ("Index-linked gilts", economy.linked_return, limits.max_linked),
        ("Cash", economy.cash_return, limits.max_cash),
        ("Property", economy.property_return, limits.max_property),
    ]
    rows = [(name, growth[0], most) for name, growth, most in assets if growth.size]
    count, per_pound = len(rows), study.scheme.windup_loading / stages.position(study).assets
    for name, streams in _groups(study, valuer).items():
        opening, closing = _year(streams, valuer, name == "Actives")
        if opening > 0:
            rows.append((name, closing / opening, opening * per_pound))
    returns = np.array([growth for _, growth, _ in rows], dtype=np.float64) - 1
    sds = returns.std(axis=1, ddof=1)
    sds[sds < 1e-7] = 0  # cash, whose first year's return is known
    correlations = np.cov(returns) / np.outer(sds, sds).clip(1e-30) * np.outer(sds > 0, sds > 0)
    np.fill_diagonal(correlations, 1)
    return Holdings(
        [row[0] for row in rows],
        np.arange(len(rows)) < count,
        returns.mean(axis=1),
        sds,
        np.array([row[2] for row in rows]),
        correlations,
    )


def _groups(study: Study, valuer: Valuer) -> dict[str, list[Stream]]:
    """The benefits earned so far, split as finely as the scheme's description allows."""
    scheme = study.scheme
    if scheme.kind == "headline":
        parts = [part for part in matched_parts(scheme, valuer) if not part.flow.accrual]
        return {
            name: [
                (part.flow.indexation, part.flow.amounts)
                for part in parts
                if part.pensioners == retired
            ]
            for name, retired in (("Not yet retired", False), ("Pensioners", True))
        }
    streams = benefits_of(scheme, valuer).streams
    actives = [
        _stream(replace(each, secured=0 * each.secured, deferred=0 * each.deferred), valuer)
        for each in streams
    ]
    secured = [_stream(replace(each, accrued=0 * each.accrued), valuer) for each in streams]
    if scheme.kind == "cashflows" or (
        scheme.kind != "members" and scheme.status == "closed_to_accrual"
    ):
        return {"All members": secured}
    pensioners = [group for group in scheme.members if group.status == "pensioner"]
    if scheme.kind != "members" or not pensioners:
        return {
            "Actives": actives,
            "Deferreds" if scheme.kind == "members" else "Pensioners": secured,
        }
    alone = scheme.model_copy(update={"members": pensioners, "status": "closed_to_accrual"})
    ((indexation, everyone),), retired = secured, member_benefits(alone, valuer).streams[0].opening
    return {
        "Actives": actives,
        "Deferreds": [(indexation, (everyone - retired).round(4))],
        "Pensioners": [(indexation, retired)],
    }


def _stream(benefits: Benefits, valuer: Valuer) -> Stream:
    """Payments of the same value that all follow the one indexation."""
    units = valuer.today(benefits.indexation, benefits.terms)
    return benefits.indexation, benefits.opening_values(valuer) / units


def _year(streams: list[Stream], valuer: Valuer, with_wages: bool) -> tuple[float, Floats]:
    """Today's value of the payments, and what they are worth on each path in a year."""
    opening, closing = 0.0, np.zeros(valuer.economy.paths)
    for indexation, payments in streams:
        opening += float(valuer.today(indexation, len(payments)) @ payments)
        growth = valuer.economy.wages[1] if with_wages else valuer.increases(indexation)[0]
        units = valuer.later(len(payments) - 1)(1)
        closing += growth * (payments[0] + units.value(indexation, payments[None, 1:])[0, 0])
    return opening, closing


def from_text(text: str) -> Holdings:
    lines = [re.split(r"\s*[\t,;]\s*", line.strip()) for line in text.splitlines() if line.strip()]
    if not lines:
        raise MissingData("asset_mix.table is empty. Enter it, or start from this study's figures.")
    if len(lines) > 30:
        raise StudyError("asset_mix.table has more than the limit of 30 lines. Merge some.")
    figures, correlations = np.zeros((len(lines), 3)), np.eye(len(lines))
    for n, cells in enumerate(lines):
        where = f"asset_mix.table, line {n + 1}"
        if len(cells) not in (6 + n, 5 + len(lines)) or cells[1].lower() not in (
            "asset",
            "liability",
        ):
            raise StudyError(
                f"{where}, needs a name, “asset” or “liability”, three figures and then {n + 1} "
                "correlations, with commas between."
            )
        numbers = [_number(cell, where) for cell in cells[2:]]
        figures[n], correlations[n, : len(numbers) - 3] = numbers[:3], numbers[3:]
        if not (
            -0.5 < numbers[0] < 1
            and 0 <= numbers[1] <= 1
            and 0 <= numbers[2] <= 20
            and numbers[3 + n] == 1
        ):
            raise StudyError(
                f"{where}: write rates as 7% or 0.07, and the line's correlation with itself as 1."
            )
    upper = np.triu(correlations, 1)
    if np.abs(upper - np.tril(correlations, -1).T)[upper != 0].max(initial=0) > 1e-9:
        raise StudyError(
            "asset_mix.table gives two different correlations for one pair. Make them the same."
        )
    correlations = np.tril(correlations) + np.tril(correlations, -1).T
    for n in range(1, len(lines)):
        if (
            np.linalg.eigvalsh(correlations[: n + 1, : n + 1]).min() < -5e-4
        ):  # more than rounding explains
            raise StudyError(
                f"asset_mix.table: the correlations on line {n + 1} ({lines[n][0]}) are impossible "
                "together with those above. Move the largest towards zero."
            )
    is_asset = np.array([cells[1].lower() == "asset" for cells in lines])
    return Holdings(
        [cells[0] for cells in lines],
        is_asset,
        figures[:, 0],
        figures[:, 1],
        figures[:, 2],
        correlations,
    )


def _number(cell: str, where: str) -> float:
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)%?", cell):
        raise StudyError(f"{where}: “{cell[:20]}” is not a number. Write it as 7% or 0.07.")
    return float(cell.removesuffix("%")) / (100 if cell.endswith("%") else 1)
