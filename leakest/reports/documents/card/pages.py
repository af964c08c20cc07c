"""Two pages, and more only for a site whose lists cannot be read on the first."""

from dataclasses import dataclass, fields, replace
from datetime import date
from io import BytesIO
from typing import Any

from reportlab.lib.pagesizes import LETTER
from reportlab.platypus import BaseDocTemplate, Frame, PageBreak, PageTemplate

from leakest.reports.documents.card import front
from leakest.reports.documents.card.back import back
from leakest.reports.documents.card.content import Card, Lists, PressureRow
from leakest.reports.documents.card.look import FOOTER, HEIGHT, MARGIN, WIDTH, gap, height_of, text
from leakest.reports.render.pdf.typography import ACCENT, MUTED, REGULAR, Styles
from leakest.site.plant import Site
from leakest.version import __version__

# The fewest rows of each list that page 1 keeps while another list can still give way, and the most worth trying.
_FEWEST = {"contacts": 6, "vapor": 4, "liquid": 4, "valves": 5, "rooms": 5}
_MOST = 24
_MOST_AIR = 12
_WORDS = {"vapor": "vapor pressures", "liquid": "liquid pressures", "valves": "relief valves"}


@dataclass(frozen=True)
class Printed:
    """`notes` are for the person who prints it."""

    pdf: bytes
    pages: int
    notes: list[str]


def render_card(site: Site, today: date) -> Printed:
    Styles()  # It registers the fonts.
    card = Card(site)
    shown = _fitted(card)
    cut = [each.name for each in fields(Lists) if _is_cut(card.lists, shown, each.name)]
    spare = (HEIGHT - 1 - height_of(front.front(card, shown))) / max(len(shown.vapor) + len(shown.liquid), 1)
    story = [*front.front(card, shown, min(max(spare, 0), _MOST_AIR)), PageBreak(), *back(card)]
    notes = list(card.notes)
    if cut:
        story += [PageBreak(), *_in_full(card, cut)]
        words = ", ".join(_WORDS.get(name, name) for name in cut)
        notes.append(f"Page 1 cannot hold all the {words}. They are in full after page 2: post every page.")

    def decorate(canvas: Any, template: Any) -> None:
        elevation = card.plant.read({}).answers.echoes.get("elevation", "sea level")
        fault = " SITE FILE HAS FAULTS: run 'leakest site'." if site.warnings else ""
        canvas.setFont(REGULAR, 7)
        canvas.setFillColor(MUTED)
        footer = (
            f"Estimates after Reindl and Jekel (2008), at {elevation}. leakest {__version__}, {today}.{fault}"
        )
        canvas.drawString(MARGIN, MARGIN, footer)
        canvas.drawRightString(MARGIN + WIDTH, MARGIN, f"Page {template.page}")

    data, frame = BytesIO(), Frame(MARGIN, MARGIN + FOOTER, WIDTH, HEIGHT, 0, 0, 0, 0)
    document = BaseDocTemplate(
        data,
        pagesize=LETTER,
        title="Ammonia leak wall card",
        creator="leakest",
        initialFontName=REGULAR,
        pageTemplates=[PageTemplate("card", [frame], onPageEnd=decorate)],
    )
    document.build(story)
    return Printed(data.getvalue(), document.page, notes)


def _own(rows: list[Any]) -> list[Any]:
    """The rows that come from the site file. A typical pressure can go without a word."""
    return [row for row in rows if not isinstance(row, PressureRow) or row.tags]


def _is_cut(whole: Lists, shown: Lists, name: str) -> bool:
    return len(_own(getattr(shown, name))) < len(_own(getattr(whole, name)))


def _fitted(card: Card) -> Lists:
    """As much as page 1 holds at full size. Typical pressures give way first, then the list furthest over its share."""
    shown = card.lists
    while (
        max(len(getattr(shown, name)) for name in _FEWEST) > _MOST
        or height_of(front.front(card, shown)) > HEIGHT
    ):
        lists = {name: getattr(shown, name) for name in _FEWEST}
        padded = [name for name, rows in lists.items() if len(rows) > max(len(_own(rows)), _FEWEST[name] - 1)]
        name = max(padded or lists, key=lambda name: len(lists[name]) / _FEWEST[name])
        if not lists[name]:
            break
        shorter: Any = _thinned(lists[name]) if name in ("vapor", "liquid") else lists[name][:-1]
        shown = replace(shown, **{name: shorter})
    return shown


def _thinned(rows: list[PressureRow]) -> list[PressureRow]:
    """Drop the row that the next one up best stands in for. The highest pressure stays."""

    def loss(at: int) -> tuple[bool, bool, float]:
        row, above = rows[at], rows[at + 1]
        ratios = [
            upper.pounds_per_minute / own.pounds_per_minute
            for own, upper in zip(row.cells, above.cells, strict=True)
        ]
        return bool(row.tags), min(ratios) < 1, max(ratios)

    dropped = min(range(len(rows) - 1), key=loss, default=0)
    return rows[:dropped] + rows[dropped + 1 :]


def _in_full(card: Card, names: list[str]) -> list[Any]:
    lists = card.lists
    tables = {
        "contacts": front.contacts(lists.contacts, 0),
        "vapor": [front.rates(card, "VAPOR", lists.vapor)],
        "liquid": [front.rates(card, "LIQUID", lists.liquid)],
        "valves": [front.valves(card, lists.valves, 0, WIDTH)],
        "rooms": [front.rooms(card, lists.rooms, 0, WIDTH)],
    }
    heading = text("The lists from page 1, in full. If in doubt, call.", 13, bold=True, colour=ACCENT)
    return [heading, *(flowable for name in names for flowable in (gap(), *tables[name]))]
