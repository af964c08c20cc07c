"""The calls and letters that the pounds require (40 CFR 302.6 and 355), and decisions not to make them."""

from dataclasses import replace

import pytest

from leakest import InputError
from leakest.compliance.calls import callees
from leakest.compliance.duty import earliest, latest
from leakest.compliance.urgency import Banner, banner, call_clock
from leakest.estimating.result import Pounds
from leakest.reports.documents.incident import standing_blocks
from leakest.workspace.events import mark_done, record_call
from tests.duties import (
    BIG,
    CALLS,
    DOUBTFUL,
    FORTY_DAYS,
    RUNNING,
    SMALL,
    TWO_OF_EACH,
    at,
    change,
    decline,
    due,
    listed,
    set_site,
    standing_at,
)

QUARTER_PAST = at("12:15")


def calls_due(workspace, incident):
    written = ("follow-up", "update", "investigation", "rmp", "meeting")
    return {key: moment for key, moment in due(workspace, incident).items() if key not in written}


@pytest.mark.parametrize(
    ("threshold", "quantity", "keys", "question"),
    [
        ("100", "60-110", {"settle"}, "it is 100 lb"),
        ("10", "5", set(), ""),
        ("10", "5-12", {"settle"}, "it is 10 lb"),
        ("10", "50", {"lepc", "serc"}, ""),
        ("10", "60-110", {"lepc", "serc", "settle"}, "it is 100 lb"),
        ("10", "500", CALLS, ""),
        ("any", "unknown", {"settle"}, "any came out"),
    ],
)
def test_each_threshold_has_its_own_calls(work, workspace, threshold, quantity, keys, question):
    set_site(workspace, f'state_threshold = "{threshold}"')
    incident = work(BIG | {"quantity": quantity}, save=True)
    assert calls_due(workspace, incident) == dict.fromkeys(keys, QUARTER_PAST)
    assert bool(call_clock(incident, workspace.site, workspace.now())) == bool(keys)
    if question:
        assert listed(workspace, incident)["settle"].label == f"Settle whether {question}, or call"


def test_doubt_about_the_states_threshold_is_no_matter_for_the_nrc(work, workspace):
    set_site(workspace, 'state_threshold = "10"')
    incident = work(BIG | {"quantity": "5-12"}, save=True)
    assert [callee.due for callee in callees(incident, workspace.site)] == [None, QUARTER_PAST, QUARTER_PAST]
    assert listed(workspace, incident)["settle"].rule == "40 CFR 355.42"
    for agency in ("lepc", "serc"):
        assert "settle" in due(workspace, incident)
        incident = record_call(workspace, incident, agency, {})
    assert due(workspace, incident).keys() == {"follow-up"}


@pytest.mark.parametrize(("quantity", "key"), [("500", "nrc"), ("60-110", "settle")])
def test_the_federal_clock_starts_when_the_federal_verdict_is_known(work, workspace, clock, quantity, key):
    set_site(workspace, 'state_threshold = "10"')
    incident = record_call(workspace, work(BIG | {"quantity": 50}, save=True), "lepc", {})
    clock.wait(hours=2)
    incident = change(workspace, incident, quantity=quantity)
    assert due(workspace, incident)["serc"] == QUARTER_PAST
    incident = record_call(workspace, incident, "serc", {})
    assert calls_due(workspace, incident) == {key: at("14:15")}
    running = call_clock(incident, workspace.site, at("14:05"))
    assert (running.since, running.seconds_left, running.is_past) == (at("14:00"), 600, False)


def test_the_clock(work, workspace):
    incident = work(DOUBTFUL, save=True)
    assert call_clock(incident, workspace.site, at("12:00")).verdict == "maybe"
    incident = change(workspace, incident, quantity=500)
    moments = ("12:15:00", "12:15:01")
    clocks = [call_clock(incident, workspace.site, at(moment)) for moment in moments]
    assert [(each.verdict, each.is_past) for each in clocks] == [("report", False), ("report", True)]
    assert [listed(workspace, incident)["nrc"].is_overdue(at(moment)) for moment in moments] == [False, True]
    met = call_clock(decline(workspace, incident), workspace.site, at("13:00"))
    assert (met.is_met, met.is_past) == (True, False)


def test_each_lepc_and_serc_is_owed_its_own_call(work, workspace):
    set_site(workspace, TWO_OF_EACH)
    incident = work(BIG, save=True)
    for agency in ("nrc", "lepc", "wisconsin"):
        incident = record_call(workspace, incident, agency, {})
    assert calls_due(workspace, incident) == {"Rock County": QUARTER_PAST, "Illinois EMA": QUARTER_PAST}
    assert not call_clock(incident, workspace.site, workspace.now()).is_met
    for typed in ("ROCK COUNTY", "illinois"):
        incident = mark_done(workspace, incident, typed)
    assert calls_due(workspace, incident) == {}
    assert listed(workspace, incident)["Rock County"].done == "done 2026-03-02 12:00 CST"


def test_settling_by_calling_takes_every_one_of_them(work, workspace, clock):
    set_site(workspace, TWO_OF_EACH)
    incident = work(DOUBTFUL, save=True)
    assert listed(workspace, incident)["settle"].rule == "40 CFR 302.6"
    for agency in ("rock", "nrc", "SERC: Illinois EMA", "serc", "lepc"):
        assert "settle" in due(workspace, incident)
        clock.wait(minutes=4)
        incident = record_call(workspace, incident, agency, {})
    assert listed(workspace, incident)["settle"].done == "called 2026-03-02 12:20 CST"


def test_a_decision_for_all_covers_those_that_the_quantity_calls_for(work, workspace):
    set_site(workspace, TWO_OF_EACH)
    incident = decline(workspace, work(BIG | {"workers_admitted": 1}, save=True))
    assert calls_due(workspace, incident).keys() == {"csb", "osha"}
    assert "follow-up" not in listed(workspace, incident)
    assert callees(incident, workspace.site)[-1].outcome is None


def test_a_decision_about_one_agency_covers_no_other(work, workspace):
    set_site(workspace, TWO_OF_EACH)
    incident = work(BIG, save=True)
    for agency in ("lepc", "serc", "rock"):
        incident = decline(workspace, incident, agency)
    assert due(workspace, incident).keys() == {"nrc", "Illinois EMA", "follow-up", "investigation"}


def test_a_call_stays_with_its_agency_when_the_site_file_is_reordered(work, workspace):
    set_site(workspace, TWO_OF_EACH)
    incident = record_call(workspace, work(BIG, save=True), "lepc", {})
    set_site(workspace, '[[contact]]\nname = "Iowa County"\nrole = "lepc"\n' + TWO_OF_EACH)
    assert {"lepc", "Dane County"} & due(workspace, incident).keys() == {"lepc"}


def test_a_contact_named_like_a_key_gets_its_own(work, workspace):
    set_site(workspace, TWO_OF_EACH.replace("Illinois EMA", "SERC"))
    incident = record_call(workspace, work(BIG, save=True), "serc-2", {})
    assert calls_due(workspace, incident).keys() == CALLS | {"Rock County"}


def test_a_call_to_a_second_lepc_brings_the_letter_and_its_update(work, workspace, clock):
    set_site(workspace, TWO_OF_EACH)
    incident = record_call(workspace, work(SMALL, save=True), "rock", {"outcome": "no answer"})
    assert due(workspace, incident) == {}
    incident = record_call(workspace, incident, "rock", {})
    clock.wait(days=10)
    incident = change(workspace, change(workspace, incident, cause="rust"), quantity=7)
    assert due(workspace, incident) == {
        "follow-up": at("12:00", "2026-04-01"),
        "update": at("13:00", "2026-04-11"),
    }
    assert listed(workspace, incident)["update"].label == "Update the agencies: 5 lb is now 7 lb"


def test_an_update_is_owed_until_every_agency_has_the_new_figure(work, workspace, clock):
    incident = work(BIG, save=True)
    for agency in ("nrc", "lepc"):
        incident = record_call(workspace, incident, agency, {})
    incident = record_call(workspace, change(workspace, incident, quantity=700), "nrc", {})
    assert "update" in due(workspace, incident)
    assert "update" not in due(workspace, record_call(workspace, incident, "lepc", {}))
    assert "update" not in due(workspace, change(workspace, incident, quantity="unknown"))


def test_a_letter_with_no_call_can_need_an_update_too(work, workspace):
    incident = mark_done(workspace, work(BIG, save=True), "follow-up")
    assert "update" not in due(workspace, incident)
    incident = change(workspace, incident, quantity=700)
    assert "update" in due(workspace, incident)
    assert "update" not in due(workspace, mark_done(workspace, incident, "update"))


def test_a_running_leak_that_passes_100_lb_undoes_the_decision(work, workspace):
    incident = decline(workspace, work(RUNNING, save=True))
    assert due(workspace, incident) == {}
    passed = standing_at(incident, "report", at("12:45"))
    assert calls_due(workspace, passed) == dict.fromkeys(CALLS, at("13:00"))
    assert {"follow-up", "investigation"} <= due(workspace, passed).keys()
    assert banner(passed, workspace.site) == Banner("REPORTABLE: CALL NOW", "report")
    assert call_clock(passed, workspace.site, at("12:50")).since == at("12:45")


def test_a_decision_made_after_it_passed_holds(work, workspace):
    incident = decline(workspace, standing_at(work(RUNNING, save=True), "report", at("12:00")))
    assert calls_due(workspace, standing_at(incident, "report", at("12:00"))) == {}


@pytest.mark.parametrize(
    ("edit", "lapses"),
    [
        ({"cause": "rust"}, False),
        ({"stop": "now"}, False),
        ({"location": "roof"}, False),
        ({"pressure": 170}, True),
        ({"start": "11:45am"}, True),
    ],
)
def test_the_clock_alone_does_not_undo_a_decision(work, workspace, clock, edit, lapses):
    incident = decline(workspace, work(RUNNING, save=True))
    clock.wait(minutes=20)
    incident = standing_at(change(workspace, incident, **edit), "maybe", at("12:00"))
    assert due(workspace, incident) == ({"settle": at("12:35")} if lapses else {})


def settle(workspace, incident):
    return mark_done(workspace, incident, "settle", "measured")


def decline_in_the_first_release(workspace, incident):
    incident = decline(workspace, incident)
    details = {key: value for key, value in incident.events[0].details.items() if key != "grounds"}
    return replace(incident, events=(replace(incident.events[0], details=details),))


@pytest.mark.parametrize("decide", [decline, settle, decline_in_the_first_release])
def test_a_decision_lapses_with_more_pounds_or_more_harm(work, workspace, clock, decide):
    decided = decide(workspace, work(DOUBTFUL | {"worker_injuries": 1}, save=True))

    def settle_by(**edit):
        clock.wait(hours=1)
        incident = replace(change(workspace, decided, **edit), events=decided.events)
        return calls_due(workspace, incident).get("settle")

    assert settle_by(cause="rust") is None
    assert settle_by(quantity="70-110") == at("14:15")
    assert settle_by(cause="corrosion") == at("14:15")
    assert settle_by(quantity="50-105") is None
    assert settle_by(quantity="40-120") == at("17:15")
    assert settle_by(quantity="60-110") is None
    assert settle_by(worker_injuries=2) == at("19:15")
    assert settle_by(worker_injuries=1) is None
    assert settle_by(environment="fish") == at("21:15")
    assert settle_by(environment="none") is None
    assert settle_by(quantity="unknown") == at("23:15")


def test_a_decision_made_with_no_figure_lapses_when_there_is_one(work, workspace):
    incident = decline(workspace, work(BIG | {"quantity": "unknown"}, save=True))
    assert due(workspace, change(workspace, incident, cause="rust")) == {}
    assert "settle" in due(workspace, change(workspace, incident, quantity="60-110"))


def test_a_decision_on_a_reportable_release_lapses_with_more_pounds(work, workspace, clock):
    incident = decline(workspace, work(BIG, save=True))
    clock.wait(hours=1)
    assert calls_due(workspace, change(workspace, incident, quantity=501)) == dict.fromkeys(
        CALLS, at("13:15")
    )


@pytest.mark.parametrize(
    ("then", "now", "keys"),
    [
        (("below", "below"), ("maybe", "below"), {"settle"}),
        (("maybe", "below"), ("report", "below"), {"lepc", "serc"}),
        (("report", "maybe"), ("report", "report"), CALLS),
        (("report", "report"), ("maybe", "maybe"), set()),
    ],
)
def test_a_decision_lapses_when_either_verdict_rises(work, workspace, then, now, keys):
    incident = work(SMALL, save=True)
    incident = decline(workspace, standing_at(incident, then[0], at("12:00"), federal_verdict=then[1]))
    since = at("12:00" if then[0] == now[0] else "13:00")
    incident = standing_at(incident, now[0], since, federal_verdict=now[1], federal_since=at("13:00"))
    assert calls_due(workspace, incident) == dict.fromkeys(keys, at("13:15"))


def test_nothing_is_owed_once_the_neighbour_is_voided(work, workspace):
    work(BIG | {"quantity": 60}, save=True)
    second = standing_at(work(BIG | {"quantity": 60}, save=True), "below", at("12:00"))
    assert second.estimate.verdict == "report"
    assert listed(workspace, second) == {}
    assert banner(second, workspace.site) == Banner("BELOW 100 LB", "below")


@pytest.fixture
def pair(work, clock):
    """Two 60 lb leaks, logged at noon and at 14:00."""
    first = work(BIG | {"quantity": 60}, save=True)
    clock.wait(hours=2)
    return first, work(BIG | {"quantity": 60, "start": "13:00"}, save=True)


def raised(first, second, verdict="report", since="14:00"):
    return standing_at(first, verdict, at(since), counted=(second,))


def test_two_leaks_need_one_round_of_calls(workspace, pair):
    first, second = pair
    assert due(workspace, raised(first, second)).keys() == CALLS | {"follow-up"}
    for agency in CALLS:
        second = record_call(workspace, second, agency, {})
    second = mark_done(workspace, second, "follow-up")
    assert {key: duty.done for key, duty in listed(workspace, raised(first, second)).items()} == {
        **dict.fromkeys(CALLS, "called 2026-03-02 14:00 CST under incident 2"),
        "follow-up": "done 2026-03-02 14:00 CST under incident 2",
    }
    assert due(workspace, raised(first, second, since="14:00:01")).keys() == CALLS | {"follow-up"}


def test_a_neighbours_decision_holds_until_either_release_is_worse(workspace, pair, clock):
    first = change(workspace, pair[0], quantity=65)
    second = decline(workspace, pair[1])
    assert due(workspace, raised(first, second)) == {}
    clock.wait(hours=1)
    again = dict.fromkeys(CALLS, at("15:15"))
    assert calls_due(workspace, raised(change(workspace, first, quantity=70), second)) == again
    assert calls_due(workspace, raised(first, change(workspace, second, quantity=70))) == again


def test_a_neighbours_call_about_its_own_casualty_meets_nothing(workspace, pair):
    first, second = (change(workspace, each, workers_admitted=1) for each in pair)
    for agency in ("csb", "osha"):
        second = record_call(workspace, second, agency, {})
    assert {"csb", "osha"} <= due(workspace, raised(first, second)).keys()


def test_a_long_leak_is_not_overdue_on_the_day_that_it_becomes_reportable(work, workspace):
    owed = due(workspace, standing_at(work(FORTY_DAYS, save=True), "report", at("12:00")))
    assert (owed["investigation"], owed["follow-up"]) == (
        at("12:00", "2026-03-04"),
        at("13:00", "2026-04-01"),
    )


def test_a_flagged_below_is_to_be_reworked_or_accepted(work, workspace):
    def flagged(incident):
        return standing_at(incident, "below", at("12:00"), is_flagged=True)

    incident = flagged(work(SMALL, save=True))
    review = listed(workspace, incident)["review"]
    assert "rework it (`leakest revise 1 --rework`) or accept it" in review.label
    assert (review.due, review.rule) == (at("12:00"), "40 CFR 302.6")
    assert banner(incident, workspace.site) == Banner("NEEDS REVIEW", "maybe")
    imported = replace(incident.latest, sheet=replace(incident.sheet, origin="rmp"))
    assert due(workspace, replace(incident, revisions=(imported,))).keys() == {"review"}
    with pytest.raises(InputError, match="reason"):
        mark_done(workspace, incident, "review", " ")
    accepted = flagged(mark_done(workspace, incident, "review", "the recharge was of oil"))
    assert (due(workspace, accepted), banner(accepted, workspace.site).level) == ({}, "below")
    assert listed(workspace, flagged(workspace.void(1, "entered twice"))) == {}
    assert listed(workspace, flagged(work(SMALL | {"drill": "yes"}, save=True))) == {}


def test_a_voided_or_imported_incident_owes_nothing(work, workspace):
    incident = work(BIG | {"worker_deaths": 1}, save=True)
    imported = replace(incident.latest, sheet=replace(incident.sheet, origin="rmp"))
    assert listed(workspace, replace(incident, revisions=(imported,))) == {}
    assert listed(workspace, workspace.void(1, "entered twice")) == {}


def test_each_duty_cites_its_rule(work, workspace, clock):
    clock.wait(days=500)
    incident = record_call(workspace, work(BIG | {"worker_deaths": 1, "evacuated": 3}, save=True), "nrc", {})
    found = listed(workspace, change(workspace, incident, quantity=600))
    assert [(key, duty.rule) for key, duty in found.items()] == [
        ("nrc", "40 CFR 302.6"),
        ("lepc", "40 CFR 355.42"),
        ("serc", "40 CFR 355.42"),
        ("csb", "40 CFR 1604.3"),
        ("osha", "29 CFR 1904.39"),
        ("investigation", "40 CFR 68.81"),
        ("follow-up", "40 CFR 355.40(b)"),
        ("update", "40 CFR 355.40(b)"),
        ("meeting", "40 CFR 68.210(b)"),
        ("rmp", "40 CFR 68.195(a)"),
        ("root-cause", "40 CFR 68.81(h)"),
    ]
    assert all(duty.label for duty in found.values())


@pytest.mark.parametrize(
    ("best", "high", "edit", "lapses"),
    [
        (18, 25, {"stop": "now"}, False),
        (19, 25, {"stop": "now"}, True),
        (18, 26, {"stop": "now"}, True),
        (60, 90, {"cause": "rust"}, False),
    ],
)
def test_a_running_leak_with_no_known_rate(work, workspace, clock, best, high, edit, lapses):
    def with_pounds(revision, pounds):
        curve = replace(revision.estimate.profile, rate_lb_per_min=None, high_rate_lb_per_min=None)
        return replace(revision, estimate=replace(revision.estimate, pounds=pounds, profile=curve))

    incident = work(RUNNING, save=True)
    then = with_pounds(incident.latest, Pounds(10, 18, 25))
    decline(workspace, replace(incident, revisions=(then,)))
    clock.wait(minutes=20)
    incident = change(workspace, incident, **edit)
    incident = replace(incident, revisions=(then, with_pounds(incident.latest, Pounds(10, best, high))))
    assert bool(due(workspace, standing_at(incident, "maybe", at("12:00")))) == lapses


def test_even_half_a_pound_is_more_than_no_figure(work, workspace):
    incident = decline(workspace, work(BIG | {"quantity": "unknown"}, save=True))
    incident = standing_at(change(workspace, incident, quantity=0.5), "maybe", at("12:00"))
    assert "settle" in due(workspace, incident)


def test_a_neighbours_decision_rests_on_this_release_as_it_then_stood(work, workspace, pair, clock):
    first = change(workspace, change(workspace, pair[0], quantity=62), quantity=65)
    second = decline(workspace, pair[1])
    assert due(workspace, raised(first, second)) == {}
    clock.wait(hours=1)
    logged_later = work(SMALL, save=True)
    assert due(workspace, raised(logged_later, second)) == {}
    assert due(workspace, raised(change(workspace, logged_later, quantity=6), second)).keys() >= CALLS


def test_an_update_follows_a_call_that_could_give_no_figure(work, workspace):
    incident = record_call(workspace, work(BIG | {"quantity": "unknown"}, save=True), "nrc", {})
    update = listed(workspace, change(workspace, incident, quantity=500))["update"]
    assert update.label == "Update the agencies: an unknown quantity is now 500 lb"


def test_more_harm_is_news_for_the_agencies_until_they_are_told(work, workspace, clock):
    incident = record_call(workspace, work(BIG, save=True), "lepc", {})
    clock.wait(days=1)
    incident = change(workspace, incident, offsite_treated=2)
    update = listed(workspace, incident)["update"]
    assert (update.label, update.due) == (
        "Update the agencies: more harm is recorded",
        at("13:00", "2026-04-02"),
    )
    assert "update" not in due(workspace, record_call(workspace, incident, "lepc", {}))
    assert "update" not in due(workspace, change(workspace, incident, offsite_treated=0))


def test_an_incident_says_call_now_only_while_a_call_is_owed(work, workspace):
    incident = work(BIG, save=True)
    for agency in sorted(CALLS):
        assert standing_blocks(incident, workspace.site)[0].text == "REPORTABLE: CALL NOW"
        incident = record_call(workspace, incident, agency, {})
    assert standing_blocks(incident, workspace.site)[0].text == "REPORTABLE: CALLS DEALT WITH"
    hurt = standing_blocks(change(workspace, incident, workers_admitted=1), workspace.site)
    assert hurt[0].text == "REPORTABLE. CALL THE CSB AND OSHA FOR THE HARM"
    assert "National Response Center" not in str(hurt)


def test_an_update_goes_by_the_figure_that_was_stated(work, workspace):
    incident = work(BIG | {"quantity": 532}, save=True)
    assert "update" not in due(workspace, record_call(workspace, incident, "nrc", {"stated": "540"}))
    incident = record_call(workspace, incident, "nrc", {"stated": "100"})
    assert listed(workspace, incident)["update"].label == "Update the agencies: 100 lb is now 532 lb"
    assert "update" not in due(workspace, change(workspace, incident, quantity=100))


def test_a_letter_puts_right_what_a_call_said_and_a_later_call_what_the_letter_said(work, workspace):
    incident = record_call(workspace, work(BIG, save=True), "nrc", {"stated": "100"})
    incident = mark_done(workspace, incident, "follow-up")
    assert "update" not in due(workspace, incident)
    incident = record_call(workspace, change(workspace, incident, quantity=700), "nrc", {})
    assert "update" not in due(workspace, incident)


def test_times_are_compared_rightly_in_the_hour_that_comes_twice():
    first, second = at("01:50", "2026-11-01"), at("01:10", "2026-11-01").replace(fold=1)
    assert (earliest(first, second).minute, latest(first, second).minute) == (50, 10)
