"""What the three documents share: the frame, the gaps, and the facts of the release."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property

from leakest.compliance import contents, script
from leakest.estimating.result import Estimate
from leakest.estimating.wording import incidents_named
from leakest.incidents.incident import Incident
from leakest.incidents.known_times import KnownTimes, known_times
from leakest.questions.impacts import CONSEQUENCES
from leakest.questions.record import RECORD_ITEMS
from leakest.reports.document import Block, Document, Facts, Heading, Paragraph
from leakest.reports.documents.estimate import amount_text, rate_text
from leakest.reports.documents.incident import as_stored, has_moved, verdict_words
from leakest.reports.documents.paperwork.leak_words import evidence_text, leak_text
from leakest.reports.documents.paperwork.time_words import length_text, window_text
from leakest.site.plant import Site
from leakest.units.constants import DAY, MINUTE
from leakest.units.display import show_pounds, show_time

Row = tuple[str, str]
UNKNOWN = "Unknown"
NOT_RECORDED = "Not recorded"
_MOST_NONES = 4
# lb/min. A slower rate means more by the day.
_SLOW_RATE = 0.1


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def long_time(moment: datetime) -> str:
    return f"{long_date(moment)}, {moment:%H:%M} {moment.tzname()}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def facts(rows: Iterable[Row]) -> list[Block]:
    filled = [(label, text) for label, text in rows if text]
    return [Facts(filled)] if filled else []


def under(title: str, blocks: Sequence[Block]) -> list[Block]:
    return [Heading(title), *blocks] if blocks else []


def standing(estimate: Estimate) -> str:
    """The verdict without its order to call, which is stale by the time that anything is written."""
    return verdict_words(estimate.verdict, estimate.headline) + net_note(estimate)


def net_note(estimate: Estimate) -> str:
    return ", net of what was caught" if estimate.profile.share < 1 else ""


@dataclass(frozen=True)
class DocumentContext:
    """One incident, as one kind of document sees it."""

    incident: Incident
    site: Site
    kind: str
    now: datetime

    @cached_property
    def gaps(self) -> dict[str, contents.Gap]:
        return {gap.name: gap for gap in contents.gaps(self.incident, self.site, self.kind)}

    def gap(self, name: str) -> str:
        return f"[MISSING: {self.gaps[name].what.lower()}]" if name in self.gaps else ""

    def answer(self, name: str) -> str:
        """The record's answer. A person's own words stay as typed."""
        echo = self.incident.record.echoes.get(name, "")
        return (echo if RECORD_ITEMS[name].kind.free_text else capital(echo)) or self.gap(name)

    def rows(self, *names: str) -> list[Row]:
        return [(RECORD_ITEMS[name].label, self.answer(name)) for name in names]

    def prose(self, name: str) -> list[Block]:
        text = self.answer(name)
        return [Paragraph(text, "warning" if name in self.gaps else "body")] if text else []

    def time(self, moment: datetime) -> str:
        return show_time(self.incident.sheet.local(moment))

    def pounds(self, pounds: float | None) -> str:
        return "unknown" if pounds is None else show_pounds(pounds, self.site.system)

    @cached_property
    def times(self) -> KnownTimes:
        return known_times(self.incident)

    def began(self) -> str:
        incident = self.incident
        if self.times.start:
            return capital(window_text(self.times.start, lambda at: long_time(incident.sheet.local(at))))
        if incident.estimate.start_known == "date":
            return f"{long_date(incident.start)}; the time of day is not recorded"
        blank = UNKNOWN if contents.said_unknown(incident, "start") else NOT_RECORDED
        logged = long_time(incident.sheet.local(incident.sheet.opened_at))
        return self.gap("start") or f"{blank}; it was logged on {logged}"

    def lasted(self) -> str:
        incident, length = self.incident, self.times.length
        if incident.estimate.ongoing:
            as_of = long_time(incident.sheet.local(incident.latest.saved_at))
            return f"Still leaking on {as_of}" + (f". Time so far: {length_text(length)}" if length else "")
        if length is None:
            unknown = contents.said_unknown(incident, "duration", "stop")
            return self.gap("duration") or (UNKNOWN if unknown else NOT_RECORDED)
        return capital(length_text(length))

    def leak_rows(self) -> list[Row]:
        return [
            ("What leaked", capital(leak_text(self.incident))),
            ("Evidence", capital(evidence_text(self.incident.estimate))),
        ]

    def mean_rate(self) -> str:
        estimate, length = self.incident.estimate, self.times.length
        text, rate = rate_text(estimate, self.site.system), estimate.rate_lb_per_min
        if rate and rate < _SLOW_RATE and length and length.seconds.best >= DAY:
            return f"{text} ({self.pounds(rate * DAY / MINUTE)} a day)"
        return text

    def released(self) -> str:
        estimate = self.incident.estimate
        if estimate.pounds.best is not None:
            return capital(amount_text(estimate, self.site.system))
        most = "" if estimate.pounds.high is None else f"; at most {self.pounds(estimate.pounds.high)}"
        unknown = contents.said_unknown(self.incident, "quantity")
        return (self.gap("quantity") or (UNKNOWN if unknown else "Not yet worked out")) + most

    def media(self) -> str:
        incident, fate = self.incident, self.incident.estimate.fate
        if contents.found_in_water(incident):
            return self._media_with_water()
        if contents.media_in_doubt(incident):
            what = "of the oil " if incident.estimate.leak == "oil" else ""
            return f"Air. The record does not say whether any {what}reached the ground or water."
        if "media" in incident.record.echoes:
            return self.answer("media")
        return capital(script.media(self.incident)) if fate and fate.ground_lb else "Air"

    def _media_with_water(self) -> str:
        """Water that was sampled may have stayed in a closed loop, so an answer that leaves it out stands."""
        incident, found = self.incident, "Ammonia was found in water or brine."
        if incident.record.values.get("media"):
            return f"{self.answer('media')}. {found}"
        if incident.estimate.leak in (None, "water") and incident.estimate.methods.keys() <= {"water"}:
            return f"Water. {found} Some may also have gone to the air."
        fate = incident.estimate.fate
        return f"{'Air, ground' if fate and fate.ground_lb else 'Air'} and water. {found}"

    def quantity_rows(self) -> list[Row]:
        """The gross figure always comes first; what was caught and the 24-hour total follow where they differ."""
        estimate, fate = self.incident.estimate, self.incident.estimate.fate
        rows = [("Estimated quantity", self.released()), ("Mean rate", self.mean_rate())]
        if fate:
            shares = (
                ("To ground or water", fate.ground_lb),
                ("Recovered", fate.recovered_lb),
                ("Captured", fate.captured_lb),
            )
            rows += [(label, self.pounds(pounds)) for label, pounds in shares if pounds]
            if fate.recovered_lb or fate.captured_lb:
                basis = estimate.understood["determination"] if estimate.determined else ""
                net = f"{self.pounds(fate.net_lb)}{'' if basis else ', as claimed; no determination is recorded'}"
                rows += [("Net, to the environment", net), ("Determination", basis or "")]
        now = self._total_now()
        rows += now
        if estimate.total_24h_lb is not None and estimate.total_24h_lb != estimate.pounds.best:
            total = self.pounds(estimate.total_24h_lb)
            if estimate.counted_ids:
                total += f", with {incidents_named(estimate.counted_ids)} of the plant's log"
            label = "Most in any 24 hours, as stored" if now else "Most in any 24 hours"
            rows.append((label, total + net_note(estimate)))
        return rows

    def _total_now(self) -> list[Row]:
        """The calculation explains the stored figures, so it keeps to them."""
        now = self.incident.standing
        if self.kind == "calculation" or not has_moved(self.incident) or now.total_24h_lb is None:
            return []
        total = self.pounds(now.total_24h_lb)
        if now.counted:
            total += f", with {incidents_named([each.id for each in now.counted])} of the plant's log"
        return [("Most in any 24 hours, now", total)]

    def finding(self) -> str:
        """The verdict as it stands, and as it was stored if that differs."""
        estimate, now = self.incident.estimate, self.incident.standing
        if has_moved(self.incident):
            return f"{verdict_words(now.verdict, now.headline)}. {now.reason} {as_stored(self.incident)}"
        return f"{standing(estimate)}. {estimate.reason}"

    def impact_rows(self) -> list[Row]:
        """Each count that was given. A plain 'no' stands for all the counts that it sets to none."""
        record, typed = self.incident.record, self.incident.sheet.answers
        names = [item.name for item in CONSEQUENCES if item.name in typed and item.name in record.echoes]
        rows, nones = [], []
        for name, (label, text) in zip(names, self.rows(*names), strict=True):
            value = record.values.get(name)
            if value in (0, ()) or (name in ("onsite_impacts", "offsite_impacts") and value == "no"):
                text = "None"
                nones.append(label)
            rows.append((label, text))
        if len(nones) <= _MOST_NONES:
            return rows
        suffered = [(label, text) for label, text in rows if label not in nones]
        return [*suffered, ("None of these", capital("; ".join(nones).lower()))]

    def facility_rows(self) -> list[Row]:
        number = self.site.text("epa_facility_id")
        return [("EPA facility ID", " ".join(number[at : at + 4] for at in range(0, len(number), 4)))]

    def imported_blocks(self) -> list[Block]:
        """An RMP record is mostly unticked boxes and zeros, which the answers already show."""
        sheet = self.incident.sheet
        idle = ("No", "0") if sheet.origin == "rmp" else ()
        cells = [(column, text) for column, text in sheet.imported.items() if text not in idle]
        return under("As imported from the plant's earlier records", facts(cells))

    def document(self, subtitle: str, blocks: Sequence[Block]) -> Document:
        incident, latest = self.incident, self.incident.latest
        marks = (
            ("VOID", incident.is_void, f"This incident was voided: {latest.void_reason}"),
            ("DRILL", incident.is_drill, "This is the record of a drill, not of a real release."),
            (
                "DRAFT",
                bool(self.gaps),
                f"Still missing: {'; '.join(gap.what for gap in self.gaps.values())}.",
            ),
        )
        notices = [Paragraph(f"{word}. {why}", "warning") for word, applies, why in marks if applies]
        name, address = self.site.text("name"), self.site.text("address")
        return Document(
            contents.KINDS[self.kind],
            [*notices, *blocks],
            subtitle=subtitle,
            letterhead=[line for line in (name, address) if line],
            footer=f"Incident {incident.id}, revision {latest.number} of {self.time(latest.saved_at)}. "
            f"Written {show_time(self.now)} with leakest.",
            stamp=" · ".join(word for word, applies, _ in marks if applies),
        )
