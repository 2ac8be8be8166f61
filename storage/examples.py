"""The example studies that ship with Isorisk."""

from pathlib import Path

from engine.settings.build import make_study
from engine.settings.study import Study
from storage.study_file import load_study

FOLDER = Path(__file__).resolve().parent.parent / "examples"
EXAMPLES = {
    "case-study": "Working party case study",
    "mature-hedged": "Closed, mature and well hedged",
    "small-deficit": "Small, closed and in deficit",
}


def example(name: str) -> Study:
    return make_study() if name == "case-study" else load_study(FOLDER / f"{name}.toml")
