"""The most that a flow can put into any 24 hours.

The fastest and longest leak is not always the worst: a slower one is still running later, and a shorter pause brings
two bursts together. So the worst case's pounds are allowed for wherever the typed ranges could put them.
"""

from dataclasses import replace
from functools import reduce

import numpy as np

from leakest.physics.arrays import Array, sorted_distinct
from leakest.release.days import INSTANT, DayCurve
from leakest.release.flow.pieces import Chain, Piece, capped, total_by, worst_days
from leakest.release.sampling import ceiling
from leakest.units.constants import DAY

_SHORTEST = 1e-3


def bound_of(chains: list[Chain], times: Array, uncapped: Array, cap: Array | None) -> DayCurve:
    """`uncapped` is the chains' total by `times`. A share of time is not timing, so all of it may fall in one day."""
    if all(piece.wide_open is None for chain in chains for piece in chain.pieces):
        return _days(chains, times, uncapped, cap)
    timed = [_without_cap(chain, [_unless_shared(piece) for piece in chain.pieces]) for chain in chains]
    opened = [_without_cap(chain, [_wide_open(piece) for piece in chain.pieces]) for chain in chains]
    shared = Chain(tuple(piece for chain in chains for piece in chain.pieces if piece.wide_open is not None))

    def anywhere(total: Array) -> DayCurve:
        return DayCurve.anywhere(float(ceiling(total)), max(times[-1], *map(_latest, chains)))

    bunched = _days(timed, times, total_by(timed, times), None).plus(anywhere(shared.by(times[-1:])[0]))
    at_full_flow = _days(opened, times, total_by(opened, times), None)
    return bunched.least(at_full_flow).least(anywhere(capped(uncapped[-1], cap)))


def _without_cap(chain: Chain, pieces: list[Piece]) -> Chain:
    return replace(chain, pieces=tuple(pieces), cap=None)


def _unless_shared(piece: Piece) -> Piece:
    return piece if piece.wide_open is None else replace(piece, mass=0 * piece.mass, undrained=None)


def _wide_open(piece: Piece) -> Piece:
    if piece.wide_open is None:
        return piece
    return replace(piece, mass=piece.wide_open, cap=None, undrained=None)


def _latest(chain: Chain) -> float:
    """The samples seldom have every range at its end together."""
    return chain.begins.high + sum(float(piece.lasts.max()) for piece in chain.pieces)


def _days(chains: list[Chain], times: Array, uncapped: Array, cap: Array | None) -> DayCurve:
    sampled = worst_days(times, capped(uncapped, cap))
    runs_out = cap is not None and uncapped[-1].max() > cap.min()
    if not (runs_out or any(map(_can_move, chains))):
        return sampled
    days = reduce(DayCurve.plus, (_days_of_chain(chain) for chain in chains))
    return sampled.most(_no_more_than_is_left(days, cap, *_slowest(chains), DAY))


def _can_move(chain: Chain) -> bool:
    """Whether the worst case alone may not show when its pounds come out."""
    *followed, last = chain.pieces
    may_run_out = chain.cap is not None or any(
        piece.cap is not None or piece.undrained is not None for piece in chain.pieces
    )
    may_shift = chain.begins.is_range or any(len(piece.lasts) > 1 for piece in followed)
    return may_run_out or may_shift or bool(last.lasts.max() > last.lasts[-1])


def _days_of_chain(chain: Chain) -> DayCurve:
    lengths, begins = [piece.lasts for piece in chain.pieces], float(chain.pieces[0].begins[-1])
    # Shorter periods bring the rest closer together, but no 24 hours reach across one that is longer than they are.
    width = DAY + sum(float(lasts[-1] - lasts.min()) for lasts in lengths[:-1] if lasts.min() < DAY)
    days = reduce(DayCurve.plus, (_days_of_piece(piece, width) for piece in chain.pieces)).slid(
        early=begins - chain.begins.low + sum(float(lasts[-1] - lasts.min()) for lasts in lengths[:-1]),
        late=chain.begins.high - begins + sum(float(lasts.max() - lasts[-1]) for lasts in lengths),
    )
    while_open = DayCurve.anywhere(days.peak, _latest(chain) - chain.begins.low).shifted(chain.begins.low)
    return _no_more_than_is_left(
        days.least(while_open), chain.cap, *_slowest([replace(chain, cap=None)]), DAY
    )


def _days_of_piece(piece: Piece, width: float) -> DayCurve:
    times, slowest = _times(piece, piece.begins[-1], piece.lasts[-1]), piece.mass.min(axis=1)
    fastest = piece.mass if piece.undrained is None else piece.undrained
    days = DayCurve.of(times, fastest[:, -1], width)
    if piece.undrained is not None:
        days = _no_more_than_is_left(days, piece.mass[-1], times, slowest, width)
    return _no_more_than_is_left(days, piece.cap, times, slowest, width)


def _times(piece: Piece, begins: float, lasts: float) -> Array:
    return begins + piece.fractions * max(lasts, _SHORTEST)


def _up_to(most: float, times: Array, out: Array) -> tuple[Array, Array]:
    """A running total that stops at `most`, with the corner where it does."""
    with_corner = sorted_distinct(times, [np.interp(min(most, out[-1]), out, times)])
    return with_corner, np.minimum(np.interp(with_corner, times, out), most)


def _slowest(chains: list[Chain]) -> tuple[Array, Array]:
    """Times, and the least that is out by each: the slowest sample's mass, with every part as late as it can be."""
    lines = []
    for chain in chains:
        begins, room = chain.begins.high, np.inf if chain.cap is None else float(chain.cap.min())
        for piece in chain.pieces:
            most = room if piece.cap is None else min(room, float(piece.cap.min()))
            times, mass = _up_to(most, _times(piece, begins, piece.lasts.max()), piece.mass.min(axis=1))
            lines.append((times, mass))
            begins, room = begins + piece.lasts.max(), room - mass[-1]
    times = sorted_distinct(*(own for own, _ in lines))
    return times, np.sum([np.interp(times, own, mass) for own, mass in lines], axis=0)


def _no_more_than_is_left(
    days: DayCurve, cap: Array | None, times: Array, out: Array, width: float
) -> DayCurve:
    """What is left when the 24 hours begin, if no more than `out` had gone by then."""
    if cap is None:
        return days
    times, out = _up_to(float(cap.max()), times, out)
    left = cap.max() - out
    first, last = min(days.ends[0], times[0]) - INSTANT, max(days.ends[-1], times[-1] + width) + INSTANT
    ends = np.concatenate([[first], times + width, [last]])
    return days.least(DayCurve(ends, np.concatenate([left[:1], left, left[-1:]])))
