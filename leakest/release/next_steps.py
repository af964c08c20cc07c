"""What to find out next: the answers ranked by how much of the range each causes."""

from collections.abc import Iterator
from dataclasses import replace

from leakest.release.calculation import Calculation, calculate
from leakest.release.periods import head_matters
from leakest.release.refinements import RELEASE_ITEMS
from leakest.release.sampling import Sampler
from leakest.release.understanding import Understanding
from leakest.units.constants import POUND
from leakest.units.display import figure
from leakest.units.span import Span

_WORTH_SAYING = 0.03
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


def next_steps(understanding: Understanding, calculation: Calculation, threshold: float) -> list[str]:
    chosen = calculation.chosen
    steps = list(dict.fromkeys([*chosen.open_ends, *chosen.doubts]))
    if chosen.low is None or chosen.high is None or chosen.high <= chosen.low or chosen.open_ends:
        return steps
    narrowed = []
    for name, answered in _uncertain(understanding):
        figures = calculate(answered, threshold, Sampler(pinned=name)).figures
        known = next((other for other in figures if other.source == chosen.source), chosen)
        low, high = known.low or 0, chosen.high if known.high is None else known.high
        if high - low < (chosen.high - chosen.low) * (1 - _WORTH_SAYING):
            narrowed.append((high - low, name, low, high))
    for rank, (_, name, low, high) in enumerate(sorted(narrowed)):
        action, after = _action(name), _range(low, high)
        most = f"{action} would narrow this most: {_range(chosen.low, chosen.high)} lb becomes about {after}."
        steps.append(f"{action} would make it about {after} lb." if rank else most)
    if len(calculation.figures) == 1 and chosen.source != "quantity":
        opening = "The rest of the range" if narrowed else "The range"
        steps.append(
            f"{opening} is the method's own. A vessel level, the pounds recharged or a room trend would check it."
        )
    return steps


def ways_to_narrow(understanding: Understanding) -> str:
    """The same advice unranked, which is quick enough for every keystroke."""
    actions = [_action(name) for name, _ in _uncertain(understanding)]
    if head_matters(understanding.values):
        actions.append("Giving the height of liquid above the leak")
    if not actions:
        return "The range is the method's own, so only other evidence could settle it."
    return f"{', or '.join([actions[0], *map(str.lower, actions[1:3])])} could settle it."


def _action(name: str) -> str:
    label = RELEASE_ITEMS[name].label.lower() if name in RELEASE_ITEMS else name
    return _ACTIONS.get(name, f"Pinning down '{label}'")


def _range(low: float, high: float) -> str:
    return f"{figure(low / POUND, 2)} to {figure(high / POUND, 2)}"


def _uncertain(understanding: Understanding) -> Iterator[tuple[str, Understanding]]:
    """Each uncertain input, with an understanding in which it can be pinned."""
    values = understanding.values
    every = [
        {**values, "duration": understanding.timing.duration},
        *(part.reading.values for part in understanding.parts),
    ]
    ranged = set()
    for name, value in (pair for each in every for pair in each.items()):
        span = getattr(value, "bore", None) or getattr(value, "amount", value)
        if isinstance(span, Span) and span.is_range:
            ranged.add(name)
    for name in sorted(ranged):
        yield name, understanding
    unanswered = (
        {"state": "vapor"} if "state" not in values and values.get("leak") in ("hole", "pipe") else {}
    )
    blanks = (
        {"quality": Span.exactly(0.5)}
        if values.get("state") == "two-phase" and "quality" not in values
        else {}
    )
    for name, value in (*unanswered.items(), *blanks.items()):
        yield (
            name,
            replace(understanding, reading=replace(understanding.reading, values={**values, name: value})),
        )
