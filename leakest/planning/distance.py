"""Distance to the toxic endpoint, by EPA's tables or its fitted equations."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from leakest.planning.packaged import nearest, packaged_rows
from leakest.planning.substances import Case, Substance, Terrain
from leakest.planning.working import number

Method = Literal["table", "equation"]
Limit = Literal["or less", "or more"]

NEAREST_MILES = 0.1
FARTHEST_MILES = 25.0
WEATHER: dict[Case, str] = {"worst": "stability F, wind 1.5 m/s", "alternative": "stability D, wind 3 m/s"}


@dataclass(frozen=True)
class Distance:
    """`limit` is set at 0.1 and 25 miles, and below the first row of a table. `working` is one line."""

    miles: float
    limit: Limit | None
    working: str

    def __str__(self) -> str:
        return show_miles(self.miles, self.limit)


def show_miles(miles: float, limit: Limit | None = None) -> str:
    """
    >>> show_miles(0.1, "or less"), show_miles(1.0), show_miles(2.0), show_miles(25, "or more")
    ('0.1 mile or less', '1.0 mile', '2.0 miles', '25 miles or more')
    """
    digits = f"{miles:.1f}" if 1 <= miles < 10 else number(miles, 2)
    return f"{digits} {'miles' if miles > 1 else 'mile'} {limit or ''}".strip()


@cache
def exhibit_column(exhibit: str, terrain: Terrain) -> dict[float, str]:
    """Miles as printed, by lb/min. A rate of 0 is the row for anything below the next."""
    return {
        float(row["rate_lb_per_min"]): row[f"{terrain}_miles"]
        for row in packaged_rows("distances.csv")
        if row["exhibit"] == exhibit
    }


def distance_to_endpoint(
    substance: Substance, rate_lb_per_min: float, case: Case, terrain: Terrain, method: Method = "table"
) -> Distance:
    data = substance.distance[case]
    scale, power = data.urban if terrain == "urban" else data.rural
    fitted = scale * rate_lb_per_min**power
    equation = f"{scale:g} × {number(rate_lb_per_min)}^{power:g} = {number(fitted, 3)} mi"
    if method == "equation":
        return _reported(fitted, equation)

    column = exhibit_column(data.exhibit, terrain)
    rates = [rate for rate in column if rate]
    # Midway between two rows, EPA's Example 4 reads the lower.
    row, higher = (nearest(rates, rate_lb_per_min, tie_upward=upward) for upward in (False, True))
    label = number(row)
    if 0 in column and round(rate_lb_per_min, 6) < rates[0]:
        row, label = 0, f"under {label}"
    cell = column[row]
    reading = f"Exhibit {data.exhibit}, row {label} lb/min: {cell} mi"
    if row and higher != row:
        reading += f" (row {number(higher)}, as near, gives {column[higher]})"
    if cell[0] in "<>":
        return Distance(float(cell[1:]), "or less" if cell[0] == "<" else "or more", reading)
    # The last row stands for rates up to half a step above it, as every other row does.
    if rate_lb_per_min > rates[-1] + (rates[-1] - rates[-2]) / 2 and fitted > float(cell):
        return _reported(fitted, f"past the end of Exhibit {data.exhibit}: {equation}")
    return Distance(float(cell), "or less" if round(rate_lb_per_min, 6) < rates[0] else None, reading)


def _reported(miles: float, working: str) -> Distance:
    """Held to the limits of EPA's models, and rounded as its tables are."""
    if miles < NEAREST_MILES:
        return Distance(NEAREST_MILES, "or less", working)
    if miles > FARTHEST_MILES:
        return Distance(FARTHEST_MILES, "or more", working)
    return Distance(round(miles, 1 if miles < 10 else 0), None, working)
