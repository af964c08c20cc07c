"""The year's losses as a document and as JSON."""

import calendar
from dataclasses import dataclass
from datetime import date
from itertools import accumulate
from typing import Any

from leakest.estimating.wording import incidents_named
from leakest.incidents.losses import NOT_GIVEN, Loss, Losses
from leakest.regulations import CURRENCY
from leakest.reports.document import Block, Chart, Document, Heading, Paragraph, Series, Table
from leakest.reports.documents.estimate import section
from leakest.site.plant import Site
from leakest.units.display import counted, figure, rounded

_MOST_PLACES = 25
_CONTINUOUS = (
    "A yearly total is not reportable by itself: the limit is 100 lb in any 24 hours. 40 CFR 302.8 would come in only "
    "if a release reached that as a matter of routine, such as from purging, and was continuous and stable in quantity "
    "and rate. The plant could then make one call, write within 30 days and again a year on, and after that report "
    "only changes and days above its normal range; 40 CFR 355.32 adds the LEPC and SERC. A leak or a failure is seldom "
    "predictable and regular enough to qualify, and leakest never assumes that one does."
)


@dataclass(frozen=True)
class YearsLosses:
    """`bought` is in pounds."""

    losses: Losses
    bought: float | None
    site: Site
    today: date

    @property
    def unaccounted(self) -> float | None:
        return None if self.bought is None else self.bought - self.losses.total.best + self.losses.recovered

    @property
    def repeats(self) -> dict[str, Loss]:
        """The places that leaked more than once, the most often first."""
        places = self.losses.places.items()
        again = [(name, loss) for name, loss in places if len(loss.ids) > 1 and name != NOT_GIVEN]
        return dict(sorted(again, key=lambda pair: -len(pair[1].ids)))


def _data(loss: Loss) -> dict[str, Any]:
    high = None if loss.high is None else rounded(loss.high, 4)
    return {
        "pounds": {"low": rounded(loss.low, 4), "best": rounded(loss.best, 4), "high": high},
        "count": len(loss.ids),
        "ids": sorted(loss.ids),
    }


def losses_data(year: YearsLosses) -> dict[str, Any]:
    losses = year.losses
    return {
        "year": losses.year,
        **_data(losses.total),
        "unknown_ids": sorted(losses.total.unknown),
        "recovered_lb": rounded(losses.recovered, 4),
        "bought_lb": None if year.bought is None else rounded(year.bought, 6),
        "unaccounted_lb": None if year.unaccounted is None else round(year.unaccounted, 1),
        "by_month": [{"month": number, **_data(loss)} for number, loss in enumerate(losses.months, 1)],
        "by_kind": [{"kind": name, **_data(loss)} for name, loss in losses.kinds.items()],
        "by_place": [{"place": name, **_data(loss)} for name, loss in losses.places.items()],
    }


def _pounds(amount: float) -> str:
    """Whole pounds from 100 up, so that the columns add up."""
    return f"{amount:,.0f}" if abs(amount) >= 100 else figure(amount)


def _range(loss: Loss) -> str:
    if loss.high is None:
        return f"{_pounds(loss.low)} or more"
    return " to ".join(dict.fromkeys(map(_pounds, (loss.low, loss.high))))


def _table(heading: str, rows: list[tuple[str, Loss]]) -> Table:
    cells = [
        (name, str(len(loss.ids)), _pounds(loss.best), _range(loss)) if loss.ids else (name, "0", "0", "")
        for name, loss in rows
    ]
    return Table((heading, "Releases", "Pounds", "Range"), cells, (0.48, 0.14, 0.14, 0.24), (1, 2, 3))


def _against_purchases(year: YearsLosses) -> str:
    total, bought, gap = year.losses.total, year.bought, year.unaccounted
    if bought is None or gap is None:
        return "Give the pounds bought in the year to see what the log does not account for."
    if gap < 0:
        return (
            f"That is {_pounds(-gap)} lb more than the {_pounds(bought)} lb bought. The charge has fallen, or some "
            "estimates are high."
        )
    share = f" ({100 * gap / bought:.0f} %)" if bought else ""
    text = f"Of the {_pounds(bought)} lb bought, {_pounds(gap)} lb{share} is unaccounted for."
    if total.high is not None and total.high - year.losses.recovered >= bought:
        return f"{text} The high figures would cover it."
    return f"{text} Purging, service work, added equipment and leaks that nobody logged all belong in that."


def _notes(year: YearsLosses) -> list[str]:
    losses, notes = year.losses, []
    if unknown := losses.total.unknown:
        notes.append(f"No pounds are counted for {incidents_named(unknown)}, with no figure yet.")
    if losses.recovered:
        notes.append(
            f"{_pounds(losses.recovered)} lb of it was recovered, and is not set against what was bought."
        )
    if losses.leaking:
        notes.append(f"Counted up to now, as still leaking: {incidents_named(losses.leaking)}.")
    return notes


def _chart(year: YearsLosses, months: list[Loss]) -> Chart:
    running = list(accumulate(months, initial=Loss()))
    highs = [each.high for each in running if each.high is not None]
    has_range = len(highs) == len(running)
    logged = Series(
        "Logged",
        list(range(len(running))),
        [each.best for each in running],
        [each.low for each in running] if has_range else (),
        highs if has_range else (),
    )
    levels = [(f"Bought, {_pounds(year.bought)} lb", year.bought)] if year.bought else []
    return Chart("Pounds lost so far in the year", "months", "lb", [logged], levels)


def losses_document(year: YearsLosses) -> Document:
    losses, total = year.losses, year.losses.total
    headline = f"{counted(len(total.ids), 'release')}: {_pounds(total.best)} lb"
    if total.high != total.low:
        headline += f" (range {_range(total)})"
    blocks: list[Block] = [
        Paragraph(headline if total.ids else "No releases are logged", "banner"),
        Paragraph(_against_purchases(year)),
        *(Paragraph(note, "warning") for note in _notes(year)),
    ]
    if total.ids:
        blocks += _breakdown(year)
    blocks += [Heading("Continuous releases"), Paragraph(_CONTINUOUS), Paragraph(CURRENCY, "note")]
    return Document(
        f"Ammonia losses in {losses.year}",
        blocks,
        subtitle=f"As logged by {year.today}. Pounds are what left the system, before any capture.",
        letterhead=[text for text in (year.site.text("name"), year.site.text("address")) if text],
    )


def _breakdown(year: YearsLosses) -> list[Block]:
    losses = year.losses
    last = max(number for number, loss in enumerate(losses.months, 1) if loss.ids)
    months = losses.months[: max(year.today.month, last) if losses.year == year.today.year else 12]
    places = list(losses.places.items())
    if len(places) > _MOST_PLACES:
        rest = places[_MOST_PLACES - 1 :]
        places[_MOST_PLACES - 1 :] = [
            (f"{len(rest):,} other places", sum((loss for _, loss in rest), Loss()))
        ]
    again = [
        f"{name}: {len(loss.ids)} times, {_pounds(loss.best)} lb ({incidents_named(loss.ids)})."
        for name, loss in list(year.repeats.items())[:_MOST_PLACES]
    ]
    return [
        _chart(year, months),
        *section("What keeps leaking", again),
        Heading("By month"),
        _table("Month", list(zip(calendar.month_name[1:], months, strict=False))),
        Heading("By kind"),
        _table("Kind", list(losses.kinds.items())),
        Heading("By place"),
        _table("Place", places),
    ]
