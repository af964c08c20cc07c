import itertools
import math
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from leakest.planning.reach import reach
from leakest.units import constants as si

EXTREMES = [5e-324, 1e-200, 1.0, 1e200, sys.float_info.max]
rates = st.floats(1e-4, 1e4)


def test_any_positive_finite_input_gives_a_sound_answer():
    for rate, duration, volume, changes, liquid in itertools.product(
        EXTREMES, EXTREMES, [None, *EXTREMES], [None, 0.0, *EXTREMES], [True, False]
    ):
        result = reach(
            rate=rate, duration=duration, liquid=liquid, urban=None, room_volume=volume, air_changes=changes
        )
        assert 0.1 <= result.typical_miles <= result.worst_miles <= 25
        assert 0 <= result.building_factor <= 1
        assert 0 <= result.rate_to_air <= rate
        assert len(result.sentences) == (3 if volume is None else 4)


@given(rates, rates, st.booleans())
def test_a_faster_leak_never_reaches_less_far(one, other, urban):
    slow, fast = (reach(rate=rate, duration=600, liquid=True, urban=urban) for rate in sorted((one, other)))
    assert slow.typical_miles <= fast.typical_miles
    assert slow.worst_miles <= fast.worst_miles


@given(rates, st.floats(1, 1e5), st.floats(10, 1e5), st.floats(0, 40), st.booleans())
def test_a_building_holds_back_less_as_time_passes_or_when_its_fans_are_unknown(
    rate, duration, volume, changes, liquid
):
    leak = {"rate": rate, "liquid": liquid, "urban": False, "room_volume": volume}
    known = reach(**leak, duration=duration, air_changes=changes / si.HOUR).building_factor
    assert reach(**leak, duration=2 * duration, air_changes=changes / si.HOUR).building_factor >= known
    assert reach(**leak, duration=duration).building_factor >= known - 1e-12


def test_the_building_factor_follows_the_actual_duration():
    # An hour at 5 air changes an hour is x = 5 in eq. 6-2.
    result = reach(
        rate=0.01, duration=3600, liquid=False, urban=False, room_volume=3000, air_changes=5 / 3600
    )
    assert result.building_factor == pytest.approx(1 - (1 - math.exp(-5)) / 5)
    assert result.cloud == "buoyant"
    assert "rise" in result.sentences[1]


def test_the_sentences_own_up_to_limits_and_guesses():
    small = reach(rate=1e-4, duration=60, liquid=True, urban=None, room_volume=1000)
    assert "0.1 mile or less" in small.sentences[0]
    assert "open country" in small.sentences[0]
    assert "hug the ground" in small.sentences[1]
    assert "assuming 40 air changes" in small.sentences[2]
    assert "not an evacuation order" in small.sentences[3]
    huge = reach(rate=1e4, duration=600, liquid=True, urban=False, room_volume=10)
    assert "25 miles or more" in huge.sentences[0]
    assert huge.building_factor == 1
