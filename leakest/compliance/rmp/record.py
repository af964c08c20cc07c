"""An incident as an RMP accident record. What is not known stays blank: it is never 0 or No."""

from dataclasses import replace

from leakest.compliance.rmp import columns as rmp
from leakest.compliance.rmp.answers import (
    BETWEEN_CHEMICALS,
    Cells,
    Chemical,
    ammonia_pounds,
    answers_of,
    chemicals_in,
)
from leakest.compliance.rmp.columns import Boxes, Field, number_cell
from leakest.incidents.incident import Incident
from leakest.incidents.known_times import Window, known_times
from leakest.incidents.record import read_record
from leakest.questions.items import Context, ParsedAnswers
from leakest.questions.kinds import QUANTITY
from leakest.release.edits import same_answers
from leakest.site.plant import Site
from leakest.units.constants import POUND, to_fahrenheit
from leakest.units.display import rounded
from leakest.units.times import WATCH_ERROR, seconds_between

AMMONIA = "Ammonia (anhydrous)"


def rmp_record(incident: Incident, site: Site) -> dict[str, str]:
    """Every column, in order. An imported cell comes back as it came, until what it says is revised."""
    cells = dict.fromkeys(rmp.FIELDS, "") | _release_cells(incident) | _record_cells(incident.record)
    if incident.sheet.origin == "rmp":
        revised = _revised_columns(incident, cells)
        cells |= {column: incident.sheet.imported.get(column, "") for column in cells.keys() - revised}
    for field, name in ((rmp.FACILITY, "epa_facility_id"), (rmp.NAICS, "naics")):
        cells[field.column] = cells[field.column] or site.text(name)
    return cells


def _revised_columns(incident: Incident, cells: Cells) -> set[str]:
    sheet = incident.sheet
    if len(incident.revisions) == 1:
        return set()
    filed = replace(sheet, answers=answers_of(sheet.imported, sheet.zone), parts=(), trends={})
    before = _record_cells(read_record(filed))
    revised = {column for column, cell in before.items() if cell != cells[column]}
    if sheet.answers.get("start") != filed.answers["start"]:
        revised |= {rmp.DATE.column, rmp.TIME.column}
    if not same_answers(sheet, filed, ("duration", "stop")) or incident.estimate.ongoing:
        revised.add(rmp.DURATION.column)
    pounds = ammonia_pounds(sheet.imported.get(rmp.CHEMICALS.column, ""))
    if _as_cell(pounds) != _as_cell(_pounds(incident)):
        revised.add(rmp.CHEMICALS.column)
    return revised


def _as_cell(pounds: float | None) -> str:
    return "" if pounds is None else number_cell(pounds)


def _pounds(incident: Incident) -> float | None:
    """A known quantity keeps all its digits; a calculated one has the three that are shown."""
    best, typed = incident.estimate.pounds.best, incident.sheet.answers.get("quantity")
    if best is None or not typed or incident.estimate.method != "quantity":
        return best
    span = QUANTITY.read(typed.strip(), Context(incident.start))
    known = rounded(span.best / POUND, 12)
    return (
        known if not span.is_range and known == round(known, 6) and abs(known - best) <= best / 100 else best
    )


def is_a_time(window: Window | None) -> bool:
    """It is known about as well as a watch would tell it."""
    if window is None or window.earliest is None or window.latest is None:
        return False
    return seconds_between(window.earliest, window.latest) <= 2 * WATCH_ERROR


def _release_cells(incident: Incident) -> dict[str, str]:
    estimate, imported = incident.estimate, incident.sheet.imported
    filed = chemicals_in(imported.get(rmp.CHEMICALS.column, "")) if incident.sheet.origin == "rmp" else []
    name = next((chemical.name for chemical in filed if chemical.is_ammonia), AMMONIA)
    chemicals = [Chemical(name, _pounds(incident)), *(each for each in filed if not each.is_ammonia)]
    cells = {
        rmp.DATE.column: incident.start.date().isoformat(),
        rmp.CHEMICALS.column: BETWEEN_CHEMICALS.join(map(str, chemicals)),
    }
    times = known_times(incident)
    if is_a_time(times.start):
        cells[rmp.TIME.column] = f"{incident.start:%H%M}"
    # The rule asks for an approximate duration, so the middle of a range will do. A floor or a guess will not.
    is_known = times.length and not (times.length.is_floor or times.length.is_assumed)
    if estimate.duration_min and is_known and not estimate.ongoing:
        hours, minutes = divmod(max(int(estimate.duration_min + 0.5), 1), 60)
        cells[rmp.DURATION.column] = f"{hours:03}{minutes:02}"
    return cells


def _record_cells(record: ParsedAnswers) -> dict[str, str]:
    values = record.values
    cells = {field.column: _cell(field, record) for field in rmp.RECORDED}
    wind = values.get("wind_speed")
    cells[rmp.WIND_UNIT.column] = rmp.WIND_UNIT.codes[wind.unit] if wind else ""
    if "weather_known" not in values and any(cells[field.column] for field in rmp.WEATHER):
        cells[rmp.WEATHER_UNKNOWN.column] = "No"
    for boxes in rmp.BOXES:
        ticked = values.get(boxes.answer)
        if ticked == () and f"{boxes.answer}_other" not in values:
            ticked = (rmp.NO_CHANGE.key,)
        for column, choice in boxes.choices.items():
            if ticked is None:
                cells[column] = ""
            else:
                cells[column] = "Yes" if choice.key in ticked else "No"
    return cells


def _cell(field: Field, record: ParsedAnswers) -> str:
    codes = field.codes
    if field.answer not in record.values:
        # An answer that was understood but has no value is one that says "I don't know".
        return codes.get("unknown", "") if field.answer in record.echoes else ""
    value = record.values[field.answer]
    if field is rmp.WIND_SPEED:
        value = value.amount.best
    elif field is rmp.WIND_DIRECTION:
        value = value.point
    elif field is rmp.TEMPERATURE:
        value = round(to_fahrenheit(value.best), 1)
    return codes.get(value, value) if isinstance(value, str) else number_cell(value, field.form)


def is_blank(entry: Field | Boxes, cells: Cells) -> bool:
    if isinstance(entry, Boxes):
        return not any(cells[field.column] for field in entry.fields)
    if entry is rmp.CHEMICALS:
        return ammonia_pounds(cells[entry.column]) is None
    if entry is rmp.WEATHER_UNKNOWN:
        return cells[entry.column] != "Yes" and not any(cells[field.column] for field in rmp.WEATHER)
    return not cells[entry.column]


def still_needed(cells: Cells) -> list[Field | Boxes]:
    """The blanks among what 40 CFR 68.42(b) asks for."""
    return [
        entry
        for entry in rmp.ENTRIES
        if (isinstance(entry, Boxes) or entry.required) and is_blank(entry, cells)
    ]
