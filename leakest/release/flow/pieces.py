"""Adding sampled masses that come out over stretches of time."""

from dataclasses import dataclass, replace

import numpy as np

from leakest.physics.arrays import Array, sorted_distinct
from leakest.release.days import INSTANT, DayCurve
from leakest.release.sampling import WIDTH, ceiling, percentiles, stated
from leakest.units.constants import DAY
from leakest.units.span import Span

_CHART_STEPS = 24
_AT_THE_START = Span.exactly(0)


@dataclass(frozen=True)
class Piece:
    """`mass` at `fractions` of a stretch of time, for each sample. `cap` limits this piece alone.

    `wide_open` is set where the leak came and went at times that are not known, and `undrained` is the mass
    if its vessel never ran down.
    """

    begins: Array
    lasts: Array
    fractions: Array
    mass: Array
    cap: Array | None = None
    wide_open: Array | None = None
    undrained: Array | None = None

    def by(self, times: Array) -> Array:
        share = np.clip((times[:, None] - self.begins) / np.maximum(self.lasts, 1e-9), 0, 1)
        position = np.interp(share, self.fractions, np.arange(len(self.fractions)))
        node = np.minimum(position.astype(np.intp), len(self.fractions) - 2)
        mass = np.broadcast_to(self.mass, (len(self.mass), WIDTH))
        if node.shape[1] == 1:  # With no range on the times, whole rows are taken, which is far quicker.
            before, after = mass[node[:, 0]], mass[node[:, 0] + 1]
        else:
            before, after = (np.take_along_axis(mass, index, axis=0) for index in (node, node + 1))
        return capped(before + (after - before) * (position - node), self.cap)


@dataclass(frozen=True)
class Chain:
    """An opening's pieces. `cap` limits them together."""

    pieces: tuple[Piece, ...]
    cap: Array | None = None
    begins: Span = _AT_THE_START

    def by(self, times: Array) -> Array:
        return capped(sum((piece.by(times) for piece in self.pieces), np.zeros((len(times), 1))), self.cap)


def capped(mass: Array, cap: Array | None) -> Array:
    return np.asarray(mass if cap is None else np.minimum(mass, cap))


def total_by(chains: list[Chain], times: Array) -> Array:
    return sum((chain.by(times) for chain in chains), np.zeros((len(times), 1)))


def times_of(chains: list[Chain]) -> Array:
    pieces = [piece for chain in chains for piece in chain.pieces]
    nodes = [stated(piece.begins) + piece.fractions * stated(piece.lasts) for piece in pieces]
    worst_ends = [[piece.begins[-1], piece.begins[-1] + piece.lasts[-1]] for piece in pieces]
    end = max(max(float((piece.begins + piece.lasts).max()) for piece in pieces), INSTANT)
    times = sorted_distinct(*nodes, *worst_ends, np.linspace(0, end, _CHART_STEPS + 1), [min(DAY, end)])
    for chain in chains:
        for piece in chain.pieces:
            times = with_corners(times, [Chain((replace(piece, cap=None),))], piece.cap)
        times = with_corners(times, [replace(chain, cap=None)], chain.cap)
    return times


def with_corners(times: Array, chains: list[Chain], cap: Array | None) -> Array:
    """A curve turns where the ammonia runs out, and the 24-hour total needs that corner."""
    if cap is None:
        return times
    uncapped = total_by(chains, times)
    corners = [np.interp(stated(cap), line, times) for line in percentiles(uncapped)]
    return sorted_distinct(times, corners, [np.interp(cap[-1], uncapped[:, -1], times)])


def worst_days(times: Array, sample: Array) -> DayCurve:
    """The most in each 24 hours of a sampled running total."""
    ends = sorted_distinct(times, times + DAY)

    def by(moments: Array) -> Array:
        position = np.interp(moments, times, np.arange(len(times)))
        row = np.minimum(position.astype(np.intp), len(times) - 2)
        return np.asarray(sample[row] + (sample[row + 1] - sample[row]) * (position - row)[:, None])

    if len(ends) == 2 * len(times) and times[-1] < times[0] + DAY:
        # Within one day every end is one of the times, so a long trend need not be interpolated.
        days = np.concatenate([sample - sample[0], sample[-1] - sample])
    else:
        days = by(ends) - by(ends - DAY)
    high = DayCurve(ends, ceiling(days))
    # Where the samples have their worst day at different times, no one moment shows it.
    unplaced = float(ceiling(days.max(axis=0))) - high.peak
    return high.plus(DayCurve.anywhere(unplaced, times[-1])) if unplaced > 1e-9 * high.peak else high
