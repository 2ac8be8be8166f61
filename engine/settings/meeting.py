"""What is kept of the meeting: the client's views, pinned strategies and the decision."""

import datetime
from typing import Annotated

from pydantic import Field

from engine.settings.choices import Choice
from engine.settings.declare import Section, same_as, setting
from engine.settings.policy import Policy
from engine.settings.scheme import Increases, Scheme

MOST_PINS = 4


class Pin(Section):
    """A named strategy: the levers that trustees and sponsor hold, on the study's own paths."""

    name: str = setting("Pinned", "Name", "text", "What the strategy is called.")
    equity_share: float = same_as(Choice, "equity_share")
    normal_contribution: float = same_as(Choice, "normal_contribution")
    funding_level: float | None = same_as(Scheme, "funding_level")
    increases: Increases = Increases()
    policy: Policy = Policy()


class Agreed(Section):
    date: datetime.date
    horizon: Annotated[int, Field(ge=1, le=40)]
    note: str = setting("", "Note on the decision", "long text", "")
    strategy: Pin = Pin()


class Meeting(Section):
    horizon: int | None = setting(
        None, "The horizon that matters", "years", "The map opens here.", low=1, high=40)
    comments: str = setting("", "The client's comments", "long text", "Kept in their own words.")
    agreed: Agreed | None = None


class Report(Section):
    firm: str = setting("", "Your firm's name", "text", "Printed on the report.")
    logo: Annotated[str, Field(max_length=700_000)] = ""  # a PNG or JPEG, in base64
