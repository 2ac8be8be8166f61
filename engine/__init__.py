"""Isorisk's calculations. The names in `__all__` are supported; all else here is internal."""

from engine.errors import StudyError
from engine.results import run
from engine.settings.build import make_study

__all__ = ["StudyError", "make_study", "run"]
