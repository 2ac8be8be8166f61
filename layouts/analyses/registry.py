"""The analyses: what each is called, which settings it reads, and how it is run and shown."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine.analyses import sensitivity
from engine.analyses.required_contribution import required_contribution
from engine.settings.study import Study
from engine.stages import Stages
from layouts.analyses import required_contribution as required_findings
from layouts.analyses import sensitivity as sensitivity_findings
from layouts.findings import Findings


@dataclass(frozen=True)
class Analysis:
    title: str
    compute: Callable[[Study, Stages], Any]
    present: Callable[[Study, Any], Findings]
    section: str | None = None  # the table of the study that holds its settings
    # Slow work in pieces, each of which leaves its result in the cache, so progress can be shown.
    pieces: Callable[[Study, Stages], list[Callable[[], object]]] = lambda study, stages: []

    def findings(self, study: Study, stages: Stages) -> Findings:
        return self.present(study, self.compute(study, stages))


ANALYSES = {
    "sensitivity": Analysis(
        "Sensitivities",
        sensitivity.sensitivity,
        sensitivity_findings.present,
        "sensitivity",
        sensitivity.pieces,
    ),
    "required-contribution": Analysis(
        "Required contribution", required_contribution, required_findings.present
    ),
}
