"""How far the typed ranges let a release's parts move against each other."""

from dataclasses import dataclass

from leakest.physics.arrays import Array
from leakest.release.days import DayCurve
from leakest.release.model import Release
from leakest.units.constants import DAY


@dataclass(frozen=True)
class Leeway:
    """The worst case has every period at its longest and every delay at its shortest.

    In seconds, a part may lie `earlier` or `later` than that, and two parts may lie `closer` together.
    """

    earlier: float = 0
    later: float = 0
    closer: float = 0

    @classmethod
    def of(cls, release: Release) -> "Leeway":
        followed = [
            period.duration
            for opening in release.openings
            for period in (opening.periods if release.residuals else opening.periods[:-1])
            if period.duration
        ]
        # In one opening, no 24 hours reach across a period that is longer than they are.
        between = [span for span in followed if span.low < DAY or len(release.openings) > 1]
        later = sum(opening.delay.high - opening.delay.low for opening in release.openings if opening.delay)
        return cls(
            earlier=sum(span.high - span.low for span in followed),
            later=later,
            closer=later + sum(span.high - span.low for span in between),
        )

    def widen(self, bound: DayCurve, times: Array, worst: Array) -> DayCurve:
        """The bound, raised to hold the worst case's running total wherever its parts lie."""
        if not (self.earlier or self.later):
            return bound
        moved = DayCurve.of(times, worst, DAY + self.closer).slid(early=self.earlier, late=self.later)
        return bound.most(moved.least(DayCurve.anywhere(moved.peak, times[-1])))
