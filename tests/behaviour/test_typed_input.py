import math
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from leakest import InputError, estimate
from leakest.units.times import read_time

CHICAGO = ZoneInfo("America/Chicago")
MORNING = datetime(2026, 12, 20, 7, 0, tzinfo=CHICAGO)

FORMS = {
    ("pressure", "155.2 psig"): ["10.7 barg", "1070 kPa", "1,070 kPa"],
    ("pressure", "155 psig"): ["155", "155 psi", "155#", "155 PSIG", "169.7psia", "11.7bara", "about 155"],
    ("pressure", "10 inHg vacuum"): ["10 inHg vac", '10"Hg', "10” Hg"],
    ("pressure", "145 to 165 psig"): ["155±10", "155 +/- 10 psig", "145-165"],
    ("hole", "0.156 in across"): ["5/32", '5/32"', "0.156 in", ".156", "0,156"],
    ("hole", "0.157 in across"): ["4mm"],
    ("hole", "0.177 in across"): ["4,5 mm"],
    ("hole", "1.25 in across"): ["1-1/4", "1 1/4", "1¼″"],
    ("hole", "0.75 in across"): ["¾"],
    ("hole", "0.282 in across"): ["2x1/32in", "2 × 1/32", "0.0625 in2", "0.0625 sq in"],
    ("hole", "0.125 to 0.188 in across"): ["1/8..3/16", "1/8-3/16", "1/8 to 3/16 in"],
    ("length", "36 in"): ["3ft", "3'", "2ft 12in"],
    ("pipe", "bore 0.742 in (3/4 in sch 80)"): [
        "3/4 sch 80",
        '3/4" S80',
        "DN20 sch 80",
        "3/4 in schedule 80",
    ],
    ("pipe", "bore 1.38 in (1-1/4 in sch 40)"): ["1-1/4 sch40"],
    ("pipe", "sch 40 assumed, bore 0.824 in"): ["3/4", "DN20"],
    ("pipe", "bore 0.742 in"): ["0.742in", "18.85mm"],
    ("pipe", "bore 0.75 in"): ["0.75 bore", '3/4" ID'],
    ("duration", "13 min"): ["13", "13m", "13 min", "0:13:00"],
    ("duration", "1.5 min"): ["90s"],
    ("duration", "90 min"): ["1h 30m", "1.5 hours", "1h30m", "1 hour and 30 minutes"],
    ("duration", "2 days"): ["2 days"],
    ("duration", "10 min to 20 min"): ["10-20 min", "10 to 20", "15±5"],
    ("temperature", "-40 °F"): ["-40", "-40F", "−40 °F", "-40C"],
    ("temperature", "39.2 °F"): ["4C"],
    ("temperature", "38.93 °F"): ["277K"],
    ("temperature", "-40 to -20 °F"): ["-40 to -20", "-40--20"],
    ("open_fraction", "30 %"): ["30%", "30", "0.3"],
    ("open_fraction", "33.3 %"): ["1/3"],
    ("ppm", "21,120 ppm"): ["21120", "21,120 ppm"],
    ("ppm", "21,000 ppm"): ["2.1%", "14% LEL"],
    ("ppm", "over 1,000 ppm"): [">1000", "1000+"],
    ("room", "100,000 ft³"): [
        "100x50x20",
        "100 x 50 x 20 ft",
        "100,000 ft3",
        "100000 ft³",
        "100' x 50' x 20'",
    ],
    ("room", "98,881 ft³"): ["2800 m3"],
    ("room", "2.3528 ft³"): ["17.6 gal"],
    ("ventilation", "10,000 cfm"): ["10000 cfm", "10,000"],
    ("ventilation", "30 air changes/h"): ["30 ach"],
    ("ventilation", "10,006 cfm"): ["17000 m3/h"],
    ("ventilation", "sealed"): ["0", "sealed"],
    ("state", "vapor or hot gas"): ["v", "Hot Gas", "VAPOR"],
    ("state", "pumped liquid"): ["p", "pumped liquid"],
    ("state", "two-phase or wet suction"): ["two phase", "t", "wet suction"],
}


@pytest.mark.parametrize(
    ("name", "typed", "echo"),
    [(name, typed, echo) for (name, echo), forms in FORMS.items() for typed in forms],
)
def test_forms_that_people_type(name, typed, echo):
    assert estimate(**{name: typed}).understood[name] == echo


@pytest.mark.parametrize("typed", ["sat 20F", "20F sat"])
def test_a_saturation_temperature_is_a_pressure(typed):
    assert float(estimate(pressure=typed).understood["pressure"].split()[0]) == pytest.approx(33.5, abs=0.05)


@pytest.mark.parametrize(
    ("answers", "field", "words"),
    [
        ({"hole": "-1/4"}, "hole", "negative"),
        ({"hole": 0}, "hole", "more than zero"),
        ({"hole": math.nan}, "hole", "like 5/32in"),
        ({"hole": "1,250"}, "hole", "1.250 or 1250"),
        ({"hole": "1/0"}, "hole", "zero"),
        ({"hole": "1/4", "pipe": "1"}, "pipe", "not both"),
        ({"pipe": "0.8 sch 80"}, "pipe", "not a standard"),
        ({"pressure": math.inf}, "pressure", "like 155psig"),
        ({"pressure": 5000}, "pressure", "beyond ammonia's range"),
        ({"pressure": -20}, "pressure", "perfect vacuum"),
        ({"duration": "1:30"}, "duration", "1h 30m or 1m 30s"),
        ({"duration": "20-10"}, "duration", "backwards"),
        ({"open_fraction": 1}, "open_fraction", "1% or 100%"),
        ({"open_fraction": "130%"}, "open_fraction", "more than 100%"),
        ({"state": "vapor", "pressure": 155, "temperature": 20}, "temperature", "at least 86.2 °F"),
        ({"state": "liquid", "pressure": 25, "temperature": 90}, "temperature", "at most 11.4 °F"),
        ({"start": "2026-03-01 10:00", "stop": "2026-03-01 09:00"}, "stop", "after the start"),
        ({"start": "2026-03-01 10:00", "stop": "09:00"}, "stop", "before the start"),
        ({"start": "2026-03-01 10:00", "stop": "10:30", "duration": 5}, "duration", "30 min"),
        ({"start": "5 min ago", "duration": 40, "ongoing": True}, "start", "leaked for 40 min"),
        ({"stop": "now", "duration": 40, "ongoing": True}, "ongoing", "stop time"),
        ({"state": "pumped", "pressure": "sat -27F"}, "pressure", "leaves out the pump"),
        ({"hole": "1/2 x 0.5mm"}, "hole", "inches or mm"),
        ({"ppm": "200%"}, "ppm", "pure ammonia"),
        ({"state": "plasma"}, "state", "not one of"),
        ({"presure": 155}, "presure", "did you mean pressure"),
        ({"hole": "1" * 10**6}, "hole", "longer than"),
    ],
)
def test_bad_input_names_the_field_and_the_cause(answers, field, words):
    with pytest.raises(InputError) as error:
        estimate(**answers)
    assert error.value.field == field
    assert words in str(error.value)


@pytest.mark.parametrize(("answers", "words"), [({"pressure": 900}, "900 psig"), ({"hole": 40}, "40 in")])
def test_unlikely_input_is_worked_with_a_warning(answers, words):
    result = estimate(**{"state": "vapor", "hole": 0.1, "pressure": 100, "duration": 1} | answers)
    assert result.pounds.best > 0
    assert words in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("now", "12-20T07:00"),
        ("20 min ago", "12-20T06:40"),
        *(
            (form, "12-20T06:15")
            for form in (
                "6:15am",
                "6:15",
                "0615",
                "12/20/2026 6:15 AM",
                "Dec 20, 2026 6:15 a.m.",
                "20/12/2026 06:15",
            )
        ),
        *(
            (form, "12-20T06:15")
            for form in ("2026-12-20T06:15", "2026-12-20T12:15:00Z", "2026-12-20 07:15:00-05:00")
        ),
        ("18:15", "12-19T18:15"),
        ("yesterday 23:50", "12-19T23:50"),
    ],
)
def test_times(typed, expected):
    assert read_time(typed, MORNING).at.isoformat() == f"2026-{expected}:00-06:00"


@pytest.mark.parametrize(
    ("typed", "now", "words"),
    [
        ("6:15", MORNING.replace(hour=19), "6:15am or 6:15pm"),
        ("yesterday 11:50", MORNING, "11:50am or 11:50pm"),
        ("2026-11-01 01:30", MORNING, "01:30 CDT or 01:30 CST"),
        ("2026-03-08 02:30", MORNING, "went forward"),
        ("2/30/2026 06:00", MORNING, "no such date"),
    ],
)
def test_unclear_times_are_questioned(typed, now, words):
    with pytest.raises(InputError, match=words):
        read_time(typed, now)


@pytest.mark.parametrize(
    ("start", "stop", "minutes"),
    [
        ("yesterday 23:50", "00:10", 20),
        ("2025-11-02 00:30", "2025-11-02 02:30", 180),
        ("2025-11-02 01:30 CDT", "2025-11-02 01:30 CST", 60),
        ("2025-03-09 01:30", "03:30", 60),
    ],
)
def test_durations_past_midnight_and_across_clock_changes(work, start, stop, minutes):
    assert work({"start": start, "stop": stop}).duration_min == minutes
