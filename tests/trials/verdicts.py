"""A seeded search of typed answers, some left out and some wrong, for a crash, a nan or a false "below"."""

import json
import random
import warnings
from collections import Counter
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from leakest.estimating.assessment import Assessment
from leakest.estimating.day_totals import Placed
from leakest.questions.sheet import Sheet
from leakest.questions.trend import Trend
from leakest.questions.weather import DOWNWIND_ANSWERS
from leakest.site.plant import Site

FULL_ROUNDS = 100_000

NOW = datetime(2026, 3, 8, 18, tzinfo=UTC)
SITE = Site(values={"time_zone": "America/Chicago"})
JUNK = ["nan", "inf", "-1", "0", "1e12", "1e-12", "1/0", "?", "1:30", "[/]", "0-0", "9" * 200, "0..1e6", "1"]


def quantity(low, high, *units):
    def typed(rng):
        number = low * (high / low) ** rng.random()
        upper = f" to {number * rng.uniform(1, 3):.4g}" if rng.random() < 0.15 else ""
        end = rng.choice(["at least ", "under "]) if not upper and rng.random() < 0.04 else ""
        return f"{end}{number:.4g}{upper}{rng.choice(units or [''])}"

    return typed


def word(*words):
    return lambda rng: rng.choice(words)


def pressure(rng):
    if rng.random() < 0.15:
        return rng.choice(["10 inHg vac", "0", "sat 20F", "sat -40F", "-5 to 5", "1600", "14.7 psia"])
    return quantity(0.1, 300, "", " psig", " kPa")(rng)


def temperature(rng):
    return f"{rng.uniform(-100, 250):.1f}"


SHARE = quantity(1.5, 33, "%")
TIME = word(
    "now",
    "20 min ago",
    "10-30 min ago",
    "0130",
    "3:15am",
    "yesterday 23:50",
    "3 days ago",
    "yesterday",
    "2026-03-09 10:00",
    "before 9am",
    "after 11am",
    "6am-7:40am",
)
VENTILATION = word("sealed", "500", "6 ach", "2-30 ach")
OPENINGS = {
    "hole": quantity(0.004, 0.6, "", "in", "mm"),
    "pipe": word("1/8 sch 80", "1/4", "3/4 sch 80", "0.05 bore", "2mm", "1/4-1/2"),
    "relief_slope": quantity(0.005, 1),
    "relief_capacity": quantity(1, 100),
}
OTHER_KINDS = [
    {"leak": word("weep")},
    {
        "oil": quantity(1, 500, "", "L", "lb"),
        "ammonia_followed": word("no", "no", "yes"),
        "oil_ammonia": SHARE,
    },
    {"leak": word("trapped"), "volume": quantity(0.01, 50), "fill": SHARE},
    {"cv": quantity(0.01, 20), "valve_open": word("half", "cracked", "10-100%"), "pipe": word("1/2")},
    {"leak": word("relief"), "pipe": word("1/2", "3/8 tube"), "relief_count": word("2", "1-3")},
]
CORE = {
    "state": word("vapor", "vapor", "liquid", "pumped", "two-phase"),
    "pressure": pressure,
    "duration": quantity(0.05, 60, "", "", "s", "h"),
}
OF_AN_OPENING = {
    "temperature": temperature,
    "length": quantity(0.01, 500, "", "in", "ft"),
    "quality": SHARE,
    "liquid_head": quantity(0.1, 50),
    "behavior": word("steady", "intermittent", "rising", "falling"),
    "open_fraction": SHARE,
    "end_pressure": pressure,
    "inventory": quantity(1, 5000),
}
EXTRAS = [
    *({name: typed} for name, typed in OF_AN_OPENING.items()),
    {"start": TIME},
    {"stop": TIME},
    {"ongoing": word("yes", "no")},
    {"elevation": quantity(10, 12000)},
    {"stayed_in_vacuum": word("yes", "no")},
    {"leak": word("hole", "sheared", "relief", "detector")},
    {"behavior": word("emptying"), "vessel_volume": quantity(1, 500), "inventory": quantity(1, 5000)},
    {
        "ppm": quantity(1, 50000),
        "room": quantity(1000, 1e6),
        "room_temperature": temperature,
        "ventilation": VENTILATION,
    },
    {"emergency_ventilation": VENTILATION, "fans_on": word("2min", "never", "0130")},
    {"rate": quantity(0.001, 10, "", "lb/h")},
    {"water": quantity(10, 5000), "water_ppm": quantity(1, 9000)},
    {
        "ppm": quantity(1, 5000),
        "ppm_where": word("outdoors", "water"),
        "downwind_distance": quantity(20, 900),
    },
    {"wind_speed": quantity(0.5, 30), "sky": word("overcast")},
    {"fittings": word("2 elbows", "1 globe valve", "none")},
    {"puddle": quantity(0.01, 30)},
    {"quantity": quantity(0.1, 300)},
    {"recharge": quantity(1, 300), "figure": word("", "flow", "recharge"), "figure_reason": word("weighed")},
    {
        "vessel": word("24x6"),
        "vessel_orientation": word("h", "v"),
        "level_before": word("12", "50%"),
        "level_after": quantity(1, 14),
    },
    {
        "capture": word("tank", "flare"),
        "capture_efficiency": word("90", "50-100%"),
        "tank_water": quantity(10, 2000),
        "determination": word("", "sampled"),
    },
    {"recovered": word("20", "50%"), "ground": word("5", "60%")},
]


def answered(rng, questions, share):
    return {
        name: rng.choice(JUNK) if rng.random() < 0.015 else typed(rng)
        for name, typed in questions.items()
        if rng.random() < share
    }


def opening(rng):
    if rng.random() < 0.25:
        return answered(rng, rng.choice(OTHER_KINDS) | CORE, 0.85)
    name = rng.choice(["hole", "hole", *OPENINGS])
    nameplate = {"set_pressure": word("150", "250")} if name == "relief_capacity" else {}
    return answered(rng, {name: OPENINGS[name]} | nameplate | CORE, 0.92)


def part(rng):
    kind = rng.choice(["opening", "period", "residual"])
    usual = {
        "opening": opening(rng),
        "period": answered(rng, CORE, 0.7),
        "residual": answered(rng, {"volume": quantity(0.01, 20), "fill": SHARE}, 0.8),
    }
    return {"kind": kind} | usual[kind] | answered(rng, OF_AN_OPENING, 0.05 * (kind != "residual"))


def trend(rng, scale, offset):
    dated, count = rng.random() < 0.5, rng.randint(2, 12)
    times = np.cumsum([0, *(rng.uniform(1, 400) for _ in range(count - 1))]) + dated * (
        NOW.timestamp() - 2000
    )
    return Trend(
        times,
        offset + scale * np.array([rng.random() for _ in range(count)]),
        "trend.csv",
        "value",
        (),
        rng.random() < 0.1,
        dated,
    )


def case(rng):
    answers = opening(rng) if rng.random() < 0.9 else {}
    for extra in rng.sample(EXTRAS, rng.choice([0, 1, 1, 2, 3, 6])):
        answers |= answered(rng, extra, 0.9)
    trends = {
        name: trend(rng, *size)
        for name, size in (("pressure_log", (1.2e6, 5e4)), ("ppm_log", (2e-3, 0)))
        if rng.random() < 0.04
    }
    parts = tuple(part(rng) for _ in range(rng.choice([0] * 12 + [1, 3])))
    return replace(Sheet(NOW, SITE.zone).with_answers(answers, NOW), parts=parts, trends=trends)


def check(sheet, others):
    result = Assessment(sheet, NOW, SITE).estimate(others, ranked=len(sheet.answers) % 8 == 0)
    json.dumps(result.to_dict(), allow_nan=False)
    known = [
        pounds for pounds in (result.pounds.low, result.pounds.best, result.pounds.high) if pounds is not None
    ]
    assert known == sorted(known) and min(known, default=0) >= 0
    if result.verdict == "below":
        assert result.high_24h_lb < 100 and not result.problems.keys() - DOWNWIND_ANSWERS
        # Only a release of more than a day, or a recorded determination, can be below with 100 lb in all.
        most = max(result.pounds.best or 0, *(each.pounds.best for each in result.cross_checks), 0)
        assert most < 100 or result.profile.claims.longest_min > 1440 or "determination" in sheet.answers
    softening = {"capture", "recovered", "figure", "vessel"} & sheet.answers.keys()
    could_be_nothing = any(
        text.startswith(("0..", "-5 to", "under"))
        for each in (sheet.answers, *sheet.parts)
        for text in each.values()
    )
    if (result.total_24h_lb or 0) >= 100 and not (softening or could_be_nothing or others):
        assert result.verdict == "report"
    return result


def run(rounds):
    rng, verdicts, others = random.Random(100), Counter(), {}
    for number in range(rounds):
        sheet = case(rng)
        try:
            with warnings.catch_warnings(action="error"):
                result = check(sheet, others if number % 5 == 0 else {})
                verdicts[result.verdict] += 1
        except Exception as error:
            raise AssertionError(
                f"case {number}: {sheet.answers} {sheet.parts} {sheet.trends}: {error!r}"
            ) from error
        others = {1: Placed(result.profile, NOW)}
    assert len(verdicts) == 3
    return (
        f"{rounds:,} cases "
        f"({', '.join(f'{count:,} {verdict}' for verdict, count in sorted(verdicts.items()))}); no fault"
    )
