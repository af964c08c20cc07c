"""A valved-off section that burst or was opened, and lost all that it held."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from leakest.physics.ammonia import saturation_at_temperature
from leakest.physics.arrays import Array
from leakest.questions import conditions as asked
from leakest.questions.conditions import FILL, INVENTORY, LEAST_HELD, PRESSURE, STATE, VOLUME, State
from leakest.questions.items import Choice, ParsedAnswers
from leakest.release.assumptions import Assume, Basis, Source
from leakest.release.doubts import Ask, Doubt, missing
from leakest.release.leaks.base import LeakKind, Spill
from leakest.release.rates.contents import contents
from leakest.release.rates.rate import Amount, Conditions
from leakest.release.rates.working import pounds
from leakest.release.sampling import Sampler, stated
from leakest.units.constants import PSI
from leakest.units.span import Span

# Trapped liquid bursts a pipe at far more than this, and is no warmer for it.
_HIGHEST_WORKING = 300 * PSI
_WHY = "All that a valved-off section held (Reindl and Jekel, eq. 12)."


@dataclass(frozen=True)
class Trapped(Spill):
    held: Span | None
    volume: Span | None
    fill: Span | None
    pressure: Span | None
    is_liquid: bool

    stays_in_the_room = False

    @classmethod
    def read(cls, answers: ParsedAnswers) -> "Trapped":
        return cls(
            answers.get(INVENTORY) or answers.values.get(LEAST_HELD),
            answers.get(VOLUME) or answers.get(asked.VESSEL_VOLUME),
            answers.get(FILL),
            answers.get(PRESSURE),
            answers.get(STATE) in (State.LIQUID, State.PUMPED),
        )

    @property
    def _has_contents(self) -> bool:
        return self.volume is not None and (self.is_liquid or self.pressure is not None)

    def under(self, conditions: Conditions) -> Conditions:
        return conditions.holding(self.fill)

    def missing(self) -> list[Doubt]:
        if self.held or self._has_contents:
            return []
        if self.volume:
            return [missing(PRESSURE.name, "the pressure in the section")]
        return [missing(VOLUME.name, "the section's volume, or the pounds that it held")]

    def amount(self, conditions: Conditions, sampler: Sampler) -> Amount:
        basis = Basis(sources=(Source.REINDL_JEKEL,)).assuming(Assume.VALVED_OFF)
        held = sampler.optional(INVENTORY.name, self.held)
        if not self._has_contents:
            assert held is not None
            return Amount("trapped", _WHY, held, (f"mass = all that it held = {pounds(held)}",), basis)
        mass, lines, found = self._contents(conditions, sampler)
        if held is not None:  # Of two figures for one section, the high figure takes the larger.
            mass = np.where(sampler.lean() > 0.5, np.maximum(mass, held), mass)
        is_unsure = self.fill is None and conditions.state in (None, State.TWO_PHASE)
        unsure = (
            Doubt(Ask.STATE, STATE.name)
            if conditions.state is None
            else missing(FILL.name, "its share of liquid")
        )
        widened_by = (unsure,) if is_unsure else ()
        return Amount("trapped", _WHY, mass, tuple(lines), basis + found, widened_by, is_floor=is_unsure)

    def _contents(self, conditions: Conditions, sampler: Sampler) -> tuple[Array, list[str], Basis]:
        assert self.volume
        at = partial(
            contents, inside=self.volume, share_full=self.fill, conditions=conditions, sampler=sampler
        )
        pressure, basis = self.pressure, Basis(sources=(Source.COOLPROP,))
        if pressure and conditions.state is State.VAPOR:
            return *at(pressure=pressure), basis.assuming(Assume.ONLY_VAPOR)
        if conditions.temperature and conditions.is_liquid:
            boiling = conditions.temperature.map(lambda each: float(saturation_at_temperature(each).pressure))
            return *at(pressure=boiling), basis
        cold, lines = at(pressure=Span.exactly(conditions.atmosphere))
        if pressure is None:
            return cold, lines, basis.assuming(Assume.COLD_CONTENTS)
        mass, warm_lines = at(pressure=pressure)
        is_squeezed = pressure.high - conditions.atmosphere > _HIGHEST_WORKING
        # Where it is mostly vapor, a warm section holds more than a cold one.
        if (is_squeezed or conditions.state is State.PUMPED) and stated(cold) >= stated(mass):
            return np.maximum(cold, mass), lines, basis.assuming(Assume.COLD_CONTENTS)
        colder = np.maximum(cold - mass, 0) * np.clip(sampler.lean(), 0, 1)
        return mass + colder, warm_lines, basis.assuming(Assume.BOILING_CONTENTS)


KIND = LeakKind(
    Choice(
        "trapped",
        "trapped section that burst",
        ("valved off", "isolated", "burst", "hydrostatic", "line break"),
    ),
    "A trapped section was valved off at both ends before it burst or was opened.",
    Trapped.read,
    "a valved-off section that emptied",
    questions=(VOLUME, replace(FILL, asked=lambda values: VOLUME.name in values and FILL.asked(values))),
    shown_by=(VOLUME,),
    skips=(asked.BEHAVIOR, asked.TEMPERATURE, asked.LIQUID_HEAD, asked.QUALITY, asked.VESSEL_VOLUME),
    takes=(asked.VESSEL_VOLUME,),
    words={
        PRESSURE.name: {"label": "Pressure when shut off"},
        INVENTORY.name: {"label": "or pounds that it held"},
    },
    rmp_source="piping",
    is_an_amount=True,
)
