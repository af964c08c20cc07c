"""The words that go with a verdict."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from leakest.estimating.verdict import Decision, Ground
from leakest.regulations import REPORTABLE_POUNDS
from leakest.units.constants import MINUTE
from leakest.units.display import figure, inch_fraction, reaches, rounded, show_duration

if TYPE_CHECKING:
    from leakest.estimating.day_totals import DayTotals

CALL_ANYWAY = "If you cannot settle it within 15 minutes, call."
IF_STOPPED = "That holds only if it has stopped."
_UNSETTLED = "It cannot be cleared yet."
_MOST_NAMED = 5


def incidents_named(releases: Iterable[int | str]) -> str:
    """A number is an incident of this log; any other release is already described in words."""
    names = list(releases)
    numbers = sorted(each for each in names if isinstance(each, int))
    words = [each for each in names if isinstance(each, str)]
    if not numbers:
        return " and ".join(words)
    shown = ", ".join(map(str, numbers[:_MOST_NAMED]))
    if len(numbers) > _MOST_NAMED:
        shown += f" and {len(numbers) - _MOST_NAMED} more"
    return " and ".join([f"{'incident' if len(numbers) == 1 else 'incidents'} {shown}", *words])


def headline(decision: Decision, threshold: float) -> str:
    if decision.verdict == "report":
        return "REPORTABLE: CALL NOW"
    if decision.verdict == "maybe":
        return "MAY BE REPORTABLE"
    return f"BELOW {figure(threshold)} LB" if threshold else "NOTHING RELEASED"


def reason(
    decision: Decision, totals: "DayTotals", threshold: float, *, at_least: bool = False, shown_by: str = ""
) -> str:
    """`shown_by` names the line behind the 24-hour total, where that is not the one quoted."""
    pounds, limit = f"{figure(decision.total.pounds)} lb", f"{figure(threshold)} lb"
    within = "in 24 hours"
    if decision.total.others:
        within += f", with {incidents_named(decision.total.others)}"
    best = f"At least {pounds} {within}" if at_least else f"{pounds} {within}"
    if shown_by:
        best += f", by the {shown_by}"
    match decision.ground:
        case Ground.REACHED if reaches(totals.firm.pounds, REPORTABLE_POUNDS):
            return f"{best}."
        case Ground.REACHED:
            state = f"The state's threshold is {limit}." if threshold else "The state has no minimum."
            return f"{best}. {state}"
        case Ground.SOFTENED:
            return f"It may be {pounds} {within}, but that is not certain yet."
        case Ground.UNBOUNDED:
            return f"From what is known so far, it could be {limit} or more." if threshold else _UNSETTLED
        case Ground.IN_DOUBT:
            return _UNSETTLED
        case Ground.HIGH_REACHES:
            return f"It could be as much as {pounds} {within}."
        case Ground.GOES_ON:
            leaking = "It is" if totals.own.ongoing else "Another release is"
            return f"{leaking} still leaking, and could reach {limit} within 24 hours."
        case Ground.PROVED:
            return f"At the most it is {pounds} {within}{', so far' if totals.own.ongoing else ''}."


def whom_to_call(*, is_federal: bool) -> str:
    if is_federal:
        return (
            "Call the National Response Center, the LEPC and the SERC now. Do not wait for a better number."
        )
    return "Call the SERC and the LEPC now. It is likely under the federal 100 lb."


def whose_limit(threshold: float) -> str:
    whose = "the federal quantity" if threshold == REPORTABLE_POUNDS else "your state's threshold"
    return f"{figure(threshold)} lb is {whose}. Injuries and state rules have their own duties."


def reportable_size(holes: Mapping[str, float], opening: str) -> str:
    sizes = [
        f"{inch_fraction(hole)} ({state})" if len(holes) > 1 else inch_fraction(hole)
        for state, hole in holes.items()
    ]
    return f"At this pressure and duration, any {opening} above {' or '.join(sizes)} is reportable."


def reportable_slope(slopes: Mapping[str, float]) -> str:
    sizes = [
        f"{figure(slope, 2)} ({state})" if len(slopes) > 1 else figure(slope, 2)
        for state, slope in slopes.items()
    ]
    return (
        f"At this pressure and duration, any slope above {' or '.join(sizes)} is reportable. Small valves often "
        "have 0.17 to 0.40."
    )


def wait(minutes: float) -> str:
    """Whole minutes or seconds, rounded down: a tenth of one is more than anybody knows.

    >>> wait(21.7), wait(0.51), wait(0.0007)
    ('21 min', '30 s', '1 s')
    """
    minutes = rounded(minutes)  # As it is stored, so that a screen's clock says the same.
    if minutes >= 1:
        return show_duration(int(minutes) * MINUTE)
    return show_duration(max(int(minutes * MINUTE), 1) if minutes else 0)


def time_left(minutes: float, threshold: float, *, from_now: bool, as_vapor: bool) -> str:
    # The time is the best figure's. The high one gets there first, so it is not how long one can wait.
    return (
        f"{'As vapor' if as_vapor else 'At this rate'} it reaches {figure(threshold)} lb in "
        f"{wait(minutes)} {'more, or sooner' if from_now else 'from its start'}."
    )
