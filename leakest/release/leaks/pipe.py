"""A pipe or hose that is open across its whole bore."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from leakest.physics.arrays import Array
from leakest.physics.fittings import Fitting, diameters_of_pipe
from leakest.physics.liquid_flow import FLASHING_LENGTH
from leakest.questions import common_sizes, fittings, kinds
from leakest.questions.conditions import LENGTH
from leakest.questions.items import Choice, Item, seldom
from leakest.release.assumptions import Assume, Basis, Source
from leakest.release.doubts import Doubt, missing
from leakest.release.leaks.base import Leak, LeakKind
from leakest.release.rates.orifice import Orifice
from leakest.release.rates.rate import Conditions, Flow
from leakest.release.rates.working import number
from leakest.release.sampling import Sampler
from leakest.units.constants import INCH
from leakest.units.display import show
from leakest.units.pipes import Pipe
from leakest.units.span import Span

PIPE = Item(
    "pipe",
    "Sheared line size",
    replace(kinds.PIPE, common=common_sizes.PIPES),
    "The nominal size and schedule, a tube or hose, or the inside diameter followed by 'bore'. With no schedule, 40 is "
    "assumed, which errs high. If both broken ends are fed, add the second as another opening.",
)
RUN = replace(LENGTH, label="Pipe run to the break", kind=kinds.RUN)
FITTINGS = Item(
    "fittings",
    "Valves and bends before it",
    fittings.FITTINGS,
    "What the ammonia passed through between the vessel or header and the break: elbows, tees, and globe, angle, "
    "check, gate or ball valves. They slow the leak, so leave out any that you are not sure of.",
    usual=seldom,
)


@dataclass(frozen=True)
class ShearedLine(Leak):
    pipe: Pipe | None
    run: Span | None
    fittings: Counter[Fitting] | None = field(default=None, hash=False)

    # Its jet can leave by a door or a drain before a detector has caught up.
    stays_in_the_room = False

    def missing(self) -> list[Doubt]:
        return [] if self.pipe else [missing(PIPE.name, "the size of the line")]

    def flow(self, pressure: Array, conditions: Conditions, sampler: Sampler) -> Flow:
        assert self.pipe
        bore, run = sampler.draw(PIPE.name, self.pipe.bore), sampler.optional(LENGTH.name, self.run)
        if self.fittings:
            run, line = self._with_fittings(self.fittings, bore, run)
        flow = Orifice(bore, run, True, conditions, sampler).flow(pressure)
        if self.fittings:
            flow = replace(flow, basis=flow.basis + Basis(sources=(Source.CRANE,))).after(line)
        if self.pipe.schedule_assumed:
            flow = flow.assuming(Assume.SCHEDULE, pipe=self.pipe.name)
        return flow.assuming(Assume.ONE_END)

    @staticmethod
    def _with_fittings(counts: Counter[Fitting], bore: Array, run: Array | None) -> tuple[Array, str]:
        """With no run given, it is still long enough to flash."""
        diameters = diameters_of_pipe(counts)
        straight = np.full(1, FLASHING_LENGTH) if run is None else run
        whole = straight + diameters * bore
        return whole, (
            f"L = run + fittings × d = {number(straight, INCH)} + {number(diameters)} × {number(bore, INCH)} = "
            f"{number(whole, INCH)} in ({fittings.echo(counts)})"
        )

    @property
    def has_friction(self) -> bool:
        return self.run is not None or bool(self.fittings)

    def resized(self, diameter: float) -> "ShearedLine":
        return replace(self, pipe=Pipe(Span.exactly(diameter)))

    def warnings(self, pressure: Span | None, atmosphere: float) -> Iterator[str]:
        if self.pipe and self.pipe.bore.high > 16 * INCH:
            yield f"A {show(self.pipe.bore.high, 'length')} pipe is unusually large. Check its unit."


KIND = LeakKind(
    Choice(
        "pipe",
        "sheared line",
        ("severed", "open line", "open", "line", "hose", "tube", "hose burst", "broken line", "line broke"),
    ),
    "A sheared line is a pipe or hose open across its whole bore.",
    lambda answers: ShearedLine(answers.get(PIPE), answers.get(LENGTH), answers.get(FITTINGS)),
    "a sheared line",
    questions=(PIPE,),
    last_questions=(RUN, FITTINGS),
    shown_by=(PIPE,),
    rmp_source="piping",
)
