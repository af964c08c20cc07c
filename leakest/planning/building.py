"""How much a building slows a release. It lowers a planning rate, never a quantity to report."""

import math
from dataclasses import dataclass

from leakest.planning.packaged import nearest, packaged_rows
from leakest.planning.substances import RoomData
from leakest.planning.working import Notes, number

EPA_MINUTES = 10.0
# The last column of EPA's exhibits. More ventilation carries more outside, so it is the cautious guess.
MOST_AIR_CHANGES = 40.0
# Of flashing liquid indoors, a fifth turns to vapor, a fifth stays up as droplets and the rest rains out.
FLASHED_SHARE = 0.2
AIRBORNE_SHARE = 0.4


@dataclass(frozen=True)
class IndoorRelease:
    room: RoomData
    rate_lb_per_min: float
    minutes: float
    liquid: bool
    volume_ft3: float
    air_changes_per_hour: float

    @property
    def may_burst_room(self) -> bool:
        """EPA then allows no credit. Its rule is for ten minutes; over longer, the room has time to leak."""
        pounds = self.rate_lb_per_min * min(self.minutes, EPA_MINUTES)
        return self.volume_ft3 < self.room.fails_below_ft3_per_lb * pounds * (1 - 1e-9)


def escaping_share(room_changes: float) -> float:
    """Share of a steady release that has left a well-mixed room by the time that it stops.

    Technical Background Document, eq. 6-2. Ten minutes at 5 air changes an hour:

    >>> round(escaping_share(5 / 6), 2)
    0.32
    """
    return room_changes / 2 if room_changes < 1e-6 else 1 + math.expm1(-room_changes) / room_changes


def building_factor(release: IndoorRelease, notes: Notes, *, by_table: bool) -> float:
    """Rate leaving the building over the rate from the leak. The exhibits hold for ten minutes only."""
    flashed, airborne = (FLASHED_SHARE, AIRBORNE_SHARE) if release.liquid else (1.0, 1.0)
    vapor_lb = flashed * release.rate_lb_per_min * release.minutes
    theta = release.volume_ft3 / vapor_lb if vapor_lb else math.inf
    in_table = math.isclose(release.minutes, EPA_MINUTES) and (
        round(release.air_changes_per_hour, 6) <= MOST_AIR_CHANGES
    )
    share, lines = (_from_exhibit if by_table and in_table else _from_closed_form)(release, theta)
    factor = airborne * share
    notes.step(
        "Building (EPA Appendix E, eq. 2; Technical Background Document, eq. 6-2)",
        f"vapor = {flashed:g} × {number(release.rate_lb_per_min)} lb/min × {number(release.minutes)} min"
        f" = {number(vapor_lb)} lb",
        f"theta = {number(release.volume_ft3)} ft³ / {number(vapor_lb)} lb = {number(theta, 3)} ft³/lb",
        *lines,
        f"to air = FR × {airborne:g} airborne × {number(release.rate_lb_per_min)}"
        f" = {number(factor * release.rate_lb_per_min, 3)} lb/min",
    )
    return factor


def _from_exhibit(release: IndoorRelease, theta: float) -> tuple[float, list[str]]:
    exhibit = release.room.exhibit
    rows = {
        float(row["ft3_per_lb"]): row for row in packaged_rows("buildings.csv") if row["exhibit"] == exhibit
    }
    # A tie goes to the smaller room and the faster fans, which give less credit.
    row = nearest(rows, theta, tie_upward=False)
    column = nearest((float(name) for name in rows[row] if name.isdigit()), release.air_changes_per_hour)
    share = float(rows[row][f"{column:g}"])
    return share, [f"Exhibit {exhibit}, theta {row:g}, {column:g} air changes/h: FR = {share:g}"]


def _from_closed_form(release: IndoorRelease, theta: float) -> tuple[float, list[str]]:
    """The room's air is changed by the fans or pushed out by the vapor, whichever is faster."""
    by_fans = release.air_changes_per_hour * release.minutes / 60 if release.minutes else 0.0
    by_vapor = release.room.vapor_ft3_per_lb / theta if theta > 0 else math.inf
    changes = max(by_vapor, by_fans)
    share = escaping_share(changes)
    return share, [
        f"x = larger of {number(release.air_changes_per_hour)}/h × {number(release.minutes / 60)} h"
        f" and {release.room.vapor_ft3_per_lb:g} / theta = {number(changes, 3)}",
        f"FR = 1 - (1 - exp(-x)) / x = {number(share, 3)}",
    ]
