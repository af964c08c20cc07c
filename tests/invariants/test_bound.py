""" "Below" must hold wherever the typed ranges let a release's pounds lie."""

from random import Random

import numpy as np
import pytest

from tests.releases import estimate, part, save

# Reindl and Jekel's pinhole passes 2.88 lb/min, so each burst is 52 lb.
PINHOLE, RATE, BURST = "--state vapor --hole 5/32 --pressure 155", 2.88, 18
QUIET = "--hole 0.0001"
START = "--start '2026-02-20 06:00' --ongoing no"


def two_bursts(between):
    return [
        part("period", f"{QUIET} --duration '{between}'"),
        part("period", f"--hole 5/32 --duration {BURST}"),
    ]


@pytest.mark.parametrize(
    ("between", "verdict"), [("23.2 h", "report"), ("23-60 h", "maybe"), ("24.5-60 h", "below")]
)
def test_two_bursts_that_could_fall_in_one_day_are_not_below(workspace, between, verdict):
    result = estimate(workspace, f"{PINHOLE} {START} --duration {BURST}", two_bursts(between))
    assert result.verdict == verdict


@pytest.mark.parametrize(("quiet", "verdict"), [("20-90 h", "maybe"), ("25-90 h", "below")])
def test_a_late_burst_could_be_near_an_earlier_release(workspace, quiet, verdict):
    save(workspace, f"{PINHOLE} --start '2026-02-20 03:00' --duration {BURST}")
    burst = part("period", f"--hole 5/32 --duration {BURST}")
    line = f"--state vapor --pressure 155 {QUIET} {START} --duration '{quiet}'"
    assert estimate(workspace, line, [burst]).verdict == verdict


@pytest.mark.parametrize(("delay", "verdict"), [("0-27 h", "maybe"), ("0-24 h", "below")])
def test_a_second_opening_could_be_late_enough_to_meet_a_burst(workspace, delay, verdict):
    parts = [
        part("period", f"--hole 5/32 --duration {BURST}"),
        part("opening", f"{PINHOLE} --duration {BURST} --delay '{delay}'"),
    ]
    line = f"--state vapor --pressure 155 {QUIET} {START} --duration 50h"
    assert estimate(workspace, line, parts).verdict == verdict


@pytest.mark.parametrize("delay", ["25-30 h", "25-60 h", "48-100 h"])
def test_an_opening_that_is_over_a_day_later_however_late_is_no_alarm(workspace, delay):
    second = part("opening", f"{PINHOLE} --duration {BURST} --delay '{delay}'")
    assert estimate(workspace, f"{PINHOLE} {START} --duration {BURST}", [second]).verdict == "below"


# A 1/64 in hole passes a hundredth of the pinhole's rate: 41.5 lb a day.
@pytest.mark.parametrize("runs_down", ["", "--behavior emptying --vessel-volume 4000"])
@pytest.mark.parametrize(("hole", "verdict"), [("1/64..1/16", "maybe"), ("1/16", "below")])
def test_a_slower_leak_has_not_run_out_when_the_next_release_comes(workspace, hole, verdict, runs_down):
    save(workspace, "--quantity 60 --start '2026-02-22 06:00' --duration 10")
    line = f"--state vapor --pressure 155 --hole {hole} --inventory 90 {START} --duration 50h {runs_down}"
    assert estimate(workspace, line).verdict == verdict


def test_a_slower_opening_has_not_run_out_when_the_rest_is_let_go(workspace):
    parts = [
        part("opening", "--hole 1/64..1/16 --inventory 80"),
        part("residual", "--volume 2 --state liquid"),
    ]
    line = f"--state vapor --pressure 155 {QUIET} {START} --duration 48h"
    assert estimate(workspace, line, parts).verdict == "maybe"


@pytest.mark.parametrize("seed", range(15))
def test_no_size_inside_the_ranges_gives_a_worse_day_with_a_later_release(workspace, seed):
    rng = Random(seed)
    hours, held, smallest = rng.randint(30, 90), rng.randint(20, 90), rng.uniform(0.03, 0.1)
    later_hour = rng.randint(25, hours + 20)
    save(workspace, f"--quantity 300 --start '{200 - later_hour} h ago' --duration 1s")
    ranged = f"--hole {5 / 32 * smallest:.6f}..{5 / 32 * 4 * smallest:.6f} --inventory {held}"
    result = estimate(
        workspace,
        f"--state vapor --pressure 155 {ranged} --start '200 h ago' --duration {hours}h --ongoing no",
    )
    for share in np.linspace(smallest, 4 * smallest, 30):
        out = np.minimum(RATE * share**2 * 60 * np.minimum([later_hour - 24, later_hour], hours), held)
        assert result.high_24h_lb >= 0.995 * (300 + out[1] - out[0])


def test_an_amount_that_was_lost_steadily_may_have_taken_its_longest(workspace):
    save(workspace, "--quantity 90 --start '2026-02-25 06:00' --duration 10")
    oil = f"--oil 2000lb --oil-ammonia 3% --ammonia-followed no --behavior steady {START}"
    exact, ranged = (estimate(workspace, f"{oil} --duration {hours}") for hours in ("120h", "24-120h"))
    assert exact.total_24h_lb == pytest.approx(90 + 60 / 5, rel=0.01) and ranged.verdict == "maybe"


def worst_day(minutes, rates):
    so_far = np.concatenate(
        [[0], np.cumsum(np.repeat(rates, minutes)), np.full(1440, np.dot(rates, minutes))]
    )
    return (so_far[1440:] - so_far[:-1440]).max()


@pytest.mark.parametrize("seed", range(25))
def test_no_lengths_inside_the_ranges_give_a_worse_day(workspace, seed):
    rng, ranges, shares = Random(seed), [], []
    for index in range(rng.randint(3, 5)):
        is_quiet = index % 2
        low = rng.randint(300, 1500) if is_quiet else rng.randint(2, 20)
        ranges.append((low, low + rng.randint(0, 3000 if is_quiet else 20)))
        shares.append(0.01 if is_quiet else rng.uniform(0.5, 1))
    periods = [
        f"--hole {5 / 32 * share:.6f} --duration '{low}..{high} min'"
        for share, (low, high) in zip(shares, ranges, strict=True)
    ]
    result = estimate(
        workspace,
        f"--state vapor --pressure 155 {START} {periods[0]}",
        [part("period", each) for each in periods[1:]],
    )
    rates = [1.25 * RATE * share**2 for share in shares]  # The top of the vapor method's spread.
    for _ in range(16):
        assert result.high_24h_lb >= 0.99 * worst_day([rng.choice(ends) for ends in ranges], rates)
