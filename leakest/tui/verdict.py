"""The verdict, which stays in view: the bar, the gauge and what to do."""

import math

from textual.content import Content

from leakest.compliance import urgency
from leakest.estimating.result import Estimate
from leakest.estimating.wording import wait
from leakest.incidents.incident import Incident
from leakest.release.refinements import RELEASE_ITEMS
from leakest.reports.documents.estimate import amount_text, rate_text
from leakest.tui.flags import without_commands
from leakest.tui.gauge import Gauge
from leakest.tui.look import ALARM, QUIET, VERDICT_COLOURS, WARNING, fitted, wrapped
from leakest.units.constants import HOUR, MINUTE
from leakest.units.display import System, figure, show_clock, show_duration, show_pounds
from leakest.workspace.editor import IncidentEditor

_NOTHING_YET = (
    "People first. Then answer what you can: Enter moves on or skips, and the verdict follows each key. If you "
    "are in doubt after 15 minutes, press F2 and call."
)
CALL_NOBODY = "This is a drill: call nobody."
_THE_REST = "(F1)"
_CLOCKS_WIDTH, _WIDEST_GAUGE = 22, 110


def plain_amount(estimate: Estimate, system: System = "us") -> str:
    best = estimate.pounds.best
    if best is None or estimate.pounds.high is not None:
        return amount_text(estimate, system)
    amount = show_pounds(best, system)
    amount = f"at least {amount}" if estimate.at_least else f"{amount} or more"
    return f"{amount} so far" if estimate.ongoing else amount


def bar(editor: IncidentEditor, incident: Incident, width: int) -> Content:
    """`incident` is the editor's preview."""
    if editor.sheet.is_blank:
        return Content.styled(fitted(" NO VERDICT YET", width), f"bold reverse {QUIET}")
    estimate, site = editor.estimate, editor.workspace.site
    shown = urgency.banner(incident, site)
    headline = f"DRILL: {shown.headline}" if estimate.drill else shown.headline
    if shown.level == "below" and estimate.taken_as_stopped:
        headline += " IF IT HAS STOPPED"
    left, right = f" {headline}   {plain_amount(estimate, site.system)}", ""
    if estimate.ongoing and estimate.duration_min is not None:
        right = f" LEAKING {show_clock(estimate.duration_min * MINUTE)} "
    elif estimate.ongoing:
        right = f" LEAKING {show_clock(editor.seconds_open)}+ "
    elif len(left) + len(rate := rate_text(estimate, site.system)) + 4 < width:
        right = f"{rate} "
    return Content.styled(
        fitted(left, width - len(right)) + right, f"bold reverse {VERDICT_COLOURS[shown.level]}"
    )


def _gauge(editor: IncidentEditor, incident: Incident) -> Gauge:
    estimate, standing = editor.estimate, incident.standing
    if editor.sheet.is_blank:
        return Gauge(None, None, None, estimate.threshold_lb, standing.verdict)
    best, high = standing.total_24h_lb, estimate.high_24h_lb
    if best != estimate.total_24h_lb or standing.verdict != estimate.verdict:
        high = None  # The stored one is out of date.
    # With other releases, or over several days, the 24 hours have no low figure of their own.
    low = estimate.pounds.low if best == estimate.pounds.best else None
    is_worst = low is not None and (high or 0) > (estimate.pounds.high or math.inf)
    return Gauge(low, best, high, estimate.threshold_lb, standing.verdict, is_worst)


def _roughly(seconds: float) -> str:
    return show_clock(seconds) if seconds < HOUR else show_duration(round(seconds / HOUR) * HOUR)


def _clocks(editor: IncidentEditor, incident: Incident) -> list[tuple[str, str]]:
    """The minutes left to call, and those until it is reportable."""
    estimate, workspace = editor.estimate, editor.workspace
    clock = None if editor.sheet.is_blank else urgency.call_clock(incident, workspace.site, workspace.now())
    to_call = "", ""
    if clock and clock.is_met:
        to_call = "calls dealt with", QUIET
    elif clock and clock.is_past:
        to_call = f"{_roughly(-clock.seconds_left)} LATE to call", ALARM
    elif clock:
        to_call = (
            f"{show_clock(clock.seconds_left)} left to {'call' if clock.verdict == 'report' else 'decide'}",
            WARNING,
        )
    minutes, to_limit = estimate.minutes_to_reportable, ""
    if minutes and editor.verdict != "report":
        when = "after" if estimate.duration_min is None else "in"
        to_limit = f"{figure(estimate.threshold_lb)} lb {when} {wait(minutes)}"
    return [to_call, (to_limit, "")]


def marked_as_stopped(editor: IncidentEditor) -> str:
    at = editor.stopped_at
    return f"Marked as stopped at {at:%H:%M}. If it has not, press F4 again." if at else ""


def advice(editor: IncidentEditor) -> list[str]:
    """Its sentences, in the order to read them."""
    estimate = editor.estimate
    if editor.sheet.is_blank:
        return [_NOTHING_YET]
    sentences = [estimate.reason, *estimate.advice]
    if editor.incident and editor.verdict != estimate.verdict:
        sentences = [editor.incident.standing.reason, f"When it was saved: {estimate.headline}."]
    if editor.incident and urgency.banner(editor.preview(ranked=False), editor.workspace.site).is_dealt_with:
        sentences = [sentences[0], "F2 shows the calls."]
    elif editor.verdict == "report":
        sentences.append("F2 has the numbers and what to say.")
    if estimate.ongoing:
        sentences.insert(0, "F4 when it stops.")
    elif editor.verdict == "below" and editor.stopped_at:
        sentences.insert(0, marked_as_stopped(editor))
    return [CALL_NOBODY, *sentences] if estimate.drill else sentences


def _advice_lines(editor: IncidentEditor, width: int, most: int) -> list[Content]:
    """As many whole sentences as fit. The one that says to call is never the one left out."""
    sentences, estimate = advice(editor), editor.estimate
    lines = wrapped(" ".join(sentences), width)
    if len(lines) <= most:
        return lines
    to_call = estimate.advice[-1:] if editor.verdict == estimate.verdict != "below" else []
    kept = {CALL_NOBODY, *to_call}.intersection(sentences) or {sentences[0]}

    def joined(chosen: set[str]) -> str:
        return " ".join(each for each in sentences if each in chosen)

    for sentence in sentences:
        if len(wrapped(f"{joined(kept | {sentence})} {_THE_REST}", width)) <= most:
            kept.add(sentence)
    return wrapped(f"{joined(kept)} {_THE_REST}", width, most=most)


def problems(estimate: Estimate) -> list[str]:
    """What is wrong with each answer that the advice says to correct."""
    return [
        f"{RELEASE_ITEMS[name].label if name in RELEASE_ITEMS else name}: {cause.rstrip('.')}."
        for name, cause in estimate.problems.items()
    ]


def warnings(editor: IncidentEditor) -> str:
    estimate = editor.estimate
    said_elsewhere = (*estimate.advice, *editor.workspace.site.warnings)
    found = [*problems(estimate), *(each for each in estimate.warnings if each not in said_elsewhere)]
    return without_commands(" ".join(found))


def _warning_lines(words: str, width: int, most: int) -> list[Content]:
    lines = wrapped(f"! {words}", width, WARNING)
    if len(lines) <= most or most <= 0:
        return lines[: max(most, 0)]
    rest = " ".join(line.plain for line in lines[most - 1 :])
    last = f"{fitted(rest, width - len(_THE_REST) - 1)} {_THE_REST}"
    return [*lines[: most - 1], Content.styled(last, WARNING)]


def verdict_lines(editor: IncidentEditor, width: int, height: int) -> list[Content]:
    incident = editor.preview(ranked=False)
    room = min(width - _CLOCKS_WIDTH - 2, _WIDEST_GAUGE)
    lines = [bar(editor, incident, width)]
    for drawn, (clock, style) in zip(
        _gauge(editor, incident).lines(room), _clocks(editor, incident), strict=True
    ):
        gap = " " * (width - 2 - drawn.cell_length - len(clock))
        lines.append(Content.assemble(" ", drawn, gap, (clock, style)))
    warned = warnings(editor)
    left = height - len(lines)
    words = _advice_lines(editor, width - 2, left - 1 if warned else left)
    if warned:
        words += _warning_lines(warned, width - 2, left - len(words))
    return lines + [Content.assemble(" ", line) for line in words]
