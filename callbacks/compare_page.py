"""The Compare page."""

from callbacks.messages import Reply, Request
from engine import comparison
from layouts.compare_page import SETS, SHOW, compare_results
from layouts.figures.comparison import comparison_figures
from layouts.wording.comparison import LETTERS


def answer(request: Request) -> Reply:
    study, name = request.study, str(request.action.get("pin", "")).strip()
    match request.action.get("name"):
        case "pin":
            return Reply(study=comparison.with_pin(study, name, request.stages))
        case "remove":
            return Reply(study=comparison.without_pin(study, name))
        case "use":
            used = [comparison.under_pin(study, pin) for pin in study.pins if pin.name == name]
            return Reply(study=(used or [study])[0], notice=f"Every page now shows “{name}”.")

    chosen = request.option("set", SETS)
    pins = (
        list(study.pins)
        if chosen == "pins"
        else comparison.papers_pins(study, chosen, request.stages)
    )
    compared = comparison.compare(
        study,
        pins or [comparison.pin_of(study, "Current settings", request.stages)],
        request.stages,
    )
    return Reply(
        content={"compare-results": compare_results(compared, chosen == "pins", empty=not pins)},
        data={
            "figures": comparison_figures(compared, request.option("show", SHOW)),
            "names": [[letter, each.name] for letter, each in zip(LETTERS, compared, strict=False)],
        },
    )
