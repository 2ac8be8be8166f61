"""Settings that describe the pension scheme."""

from typing import Literal, Self

from pydantic import model_validator

from engine.settings.declare import Section, setting

_LIMITED = {"scheme.increases.kind": ("limited",)}


class Increases(Section):
    kind: Literal["limited", "inflation", "fixed"] = setting(
        "limited",
        "Pension increases",
        "option",
        "How pensions in payment rise each year.",
        options={
            "limited": "Inflation, between a floor and a cap",
            "inflation": "Full inflation",
            "fixed": "A fixed rate",
        },
    )
    floor: float = setting(
        0.0,
        "Floor on increases",
        "rate",
        "The least that pensions rise in a year.",
        low=-0.05,
        high=0.1,
        nudge=0.01,
        when=_LIMITED,
    )
    cap: float = setting(
        0.05,
        "Cap on increases",
        "rate",
        "The most that pensions rise in a year.",
        low=0,
        high=0.25,
        nudge=0.01,
        when=_LIMITED,
    )
    rate: float = setting(
        0.03,
        "Fixed increase",
        "rate",
        "The rise every year, whatever inflation does.",
        low=0,
        high=0.1,
        nudge=0.01,
        when={"scheme.increases.kind": ("fixed",)},
    )

    @model_validator(mode="after")
    def _floor_below_cap(self) -> Self:
        if self.floor > self.cap:
            raise ValueError("the floor is above the cap. Lower the floor or raise the cap")
        return self


class Scheme(Section):
    liabilities: float = setting(
        500e6,
        "Liabilities today",
        "pounds",
        "The cost of securing all benefits today. It sets the scale of every amount in pounds. "
        "The default is illustrative.",
        low=1e3,
        high=1e12,
    )
    funding_level: float = setting(
        1.0,
        "Funding level",
        "rate",
        "Today's assets as a share of today's liabilities.",
        low=0.2,
        high=2.5,
        nudge=0.1,
    )
    windup_loading: float = setting(
        1.4,
        "Wind-up loading",
        "number",
        "Multiplies the value of the benefits to give the cost of securing them. The case "
        "study's 1.40 is fitted to the working party's results.",
        low=0.5,
        high=3,
        nudge=0.1,
    )
    increases: Increases = Increases()
