"""A few rounds of the searches that `make trials` runs in full."""

from tests.trials import keys, verdicts


def test_no_false_below():
    assert "no fault" in verdicts.run(1500)


def test_random_keys_and_resizes():
    assert "no crash" in keys.run(2)
