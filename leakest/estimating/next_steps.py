"""What to find out next: the answers ranked by how much of the range each causes."""

from collections.abc import Iterator
from datetime import datetime

from leakest.estimating.claims import Claims, claims_of
from leakest.questions.conditions import QUALITY, STATE
from leakest.questions.general import DURATION
from leakest.release.doubts import Ask, Doubt
from leakest.release.evidence.quantity import KIND as KNOWN_QUANTITY
from leakest.release.line import Line
from leakest.release.parse import ParsedSheet, parse_sheet
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.sampling import Sampler
from leakest.units.constants import POUND
from leakest.units.display import figure
from leakest.units.span import Span

_WORTH_SAYING = 0.03
_MOST_ACTIONS = 3
_ACTIONS = {
    "hole": "Measuring the hole",
    "pipe": "Measuring the line",
    "duration": "Pinning down how long it leaked",
    "pressure": "Finding the pressure from a trend",
    "open_fraction": "Timing how much it was open",
    "state": "Finding out whether it was vapor or liquid",
    "quality": "Working out the vapor share",
    "ppm": "Getting the detector's trend",
}
# What the best figure takes these blanks to be.
_USUAL = {STATE.name: "vapor", QUALITY.name: "50%"}


def next_steps(parsed: ParsedSheet, claims: Claims, quoted: Line, now: datetime) -> list[str]:
    if quoted.curve is None or quoted.high is None:
        has_an_opening = claims.flow.bound is not None
        return [
            str(doubt)
            for doubt in quoted.open_ends
            if not (has_an_opening and doubt.ask is Ask.MORE_THAN_SEEN)
        ]
    whole, narrowed = quoted.curve.total, []
    if not whole.is_range:
        return []
    for name, answered in _pinnable(parsed, quoted, now):
        line = claims_of(answered, Sampler(pinned=name)).line(quoted.source)
        known = line.curve.total if line and line.curve else whole
        if known.high - known.low < (whole.high - whole.low) * (1 - _WORTH_SAYING):
            narrowed.append((name, known))
    steps: list[str] = []
    for name, known in sorted(narrowed, key=lambda pair: (pair[1].high - pair[1].low, pair[0])):
        if steps:
            steps.append(f"{_action(name)} would make it about {_range(known)} lb.")
        else:
            steps.append(
                f"{_action(name)} would narrow this most: {_range(whole)} lb becomes about {_range(known)}."
            )
    if len(claims.worked) == 1 and quoted.source != KNOWN_QUANTITY.source:
        opening = "The rest of the range" if narrowed else "The range"
        steps.append(
            f"{opening} is the method's own. A vessel level, the pounds recharged or a room trend would check it."
        )
    return steps


def narrowing(parsed: ParsedSheet) -> Doubt:
    """The same advice unranked, which is quick enough for every keystroke."""
    ranged = _ranged(parsed)
    if not ranged:
        return Doubt(Ask.OTHER_EVIDENCE)
    first, *rest = map(_action, ranged[:_MOST_ACTIONS])
    return Doubt(Ask.NARROW, ranged[0], {"action": ", or ".join([first, *map(str.lower, rest)])})


def _action(name: str) -> str:
    label = RELEASE_ITEMS[name].label.lower() if name in RELEASE_ITEMS else name
    return _ACTIONS.get(name, f"Pinning down '{label}'")


def _range(mass: Span) -> str:
    return f"{figure(mass.low / POUND, 2)} to {figure(mass.high / POUND, 2)}"


def _ranged(parsed: ParsedSheet) -> list[str]:
    """The answers that were typed as ranges, the widest first."""
    every = [{**parsed.answers.values, DURATION.name: parsed.release.first.duration}]
    every += [part.answers.values for part in parsed.parts]
    widths: dict[str, float] = {}
    for name, value in (pair for each in every for pair in each.items()):
        span = getattr(value, "bore", None) or getattr(value, "amount", value)
        if isinstance(span, Span) and span.is_range:
            power = 2 if name in ("hole", "pipe") else 1
            widths[name] = max(widths.get(name, 0), (span.high / span.best) ** power if span.best > 0 else 1)
    return sorted(widths, key=lambda name: (-widths[name], name))


def _pinnable(parsed: ParsedSheet, quoted: Line, now: datetime) -> Iterator[tuple[str, ParsedSheet]]:
    """Each uncertain input, with a sheet on which it can be pinned."""
    for name in _ranged(parsed):
        yield name, parsed
    for name in dict.fromkeys(doubt.answer for doubt in quoted.widened_by if not doubt.part):
        if name in _USUAL:
            yield name, parse_sheet(parsed.sheet.with_answers({name: _USUAL[name]}, now), now)
