"""A plume in one weather, with no incident."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from leakest.physics.plume import FACE_HEIGHT
from leakest.planning import forecast_words as words
from leakest.planning.footprint import Neighbour, all_but, downwind_of
from leakest.planning.forecast import Forecast
from leakest.planning.working import Notes
from leakest.reports.document import Block, Document, Heading, Paragraph, Table
from leakest.reports.documents.footprint import footprint_map, neighbours_table, zones_table
from leakest.reports.documents.plans.common import Json, notes_json, plan_document, tidy_number
from leakest.site.plant import Site
from leakest.units.constants import MINUTE, PPM
from leakest.units.display import figure, show, show_duration

# m: the first arc of the Prairie Grass trials.
_NEAREST_TESTED = 50


@dataclass(frozen=True)
class PlumeReport:
    forecast: Forecast
    distances: Sequence[float]
    site: Site

    @property
    def neighbours(self) -> list[Neighbour]:
        footprint = self.forecast.footprint
        return downwind_of(self.site.neighbours, footprint.toward_deg, footprint)

    @property
    def ppms(self) -> list[float | None]:
        fractions = map(self.forecast.best.concentration, self.distances)
        return [None if fraction is None else round(fraction / PPM, 9) for fraction in fractions]

    def notes(self) -> Notes:
        forecast, system = self.forecast, self.site.system
        emission = forecast.outlook.emission
        notes = Notes(warnings=list(forecast.outlook.weather.cautions()))
        words.explain(forecast, notes)
        if forecast.footprint.calm:
            notes.warnings.append("In calm air there is no direction, and a plume is only a rough guide.")
        if None in self.ppms:
            notes.warnings.append(
                "No concentration is given close to a dense release, where the curves say nothing."
            )
        elif any(distance < _NEAREST_TESTED for distance in self.distances):
            nearest = words.show_reach(_NEAREST_TESTED, system)
            notes.warnings.append(
                f"The plume has not been checked against measurements closer than {nearest}."
            )
        notes.assumptions += words.assumptions(forecast, system)
        if not emission.flashing:
            notes.assumptions.append("It is vapor (--state), and takes no credit for rising.")
        if emission.seconds is None:
            notes.assumptions.append("The release goes on (--duration).")
        notes.assumptions.append(f"The ground is flat and {emission.terrain} (--terrain).")
        return notes


def plume_json(report: PlumeReport) -> Json:
    concentrations = [
        {"distance_m": tidy_number(distance), "ppm": tidy_number(ppm)}
        for distance, ppm in zip(report.distances, report.ppms, strict=True)
    ]
    return {
        "concentrations": concentrations,
        **asdict(report.forecast.footprint),
        "neighbours": [asdict(neighbour) for neighbour in report.neighbours],
        **notes_json(report.notes()),
    }


def plume_document(report: PlumeReport) -> Document:
    footprint, system, downwind = report.forecast.footprint, report.site.system, report.neighbours
    others = all_but(report.site.neighbours, downwind)
    exposure = show_duration(footprint.exposure_min * MINUTE)
    body: list[Block] = []
    if report.distances:
        rows = [
            (show(distance, "distance", system), "not given" if ppm is None else figure(ppm))
            for distance, ppm in zip(report.distances, report.ppms, strict=True)
        ]
        body += [
            Heading(
                f"In the middle of the plume, {show(FACE_HEIGHT, 'distance', system, 2)} above the ground"
            ),
            Table(("Downwind", "ppm"), rows),
        ]
    body += [
        Heading(f"Distances in class {footprint.stability}, for {exposure} of exposure"),
        zones_table(footprint, system),
        footprint_map(footprint, downwind, others, system),
        *([neighbours_table(downwind, footprint, system)] if downwind else []),
        Paragraph(f"{words.ISOLATION} {words.CAUTION}"),
    ]
    source = "Briggs (1973) and Pasquill (1961)"
    if report.forecast.best.dense:
        source = f"Britter and McQuaid (1988); {source}"
    return plan_document(
        "Ammonia downwind", words.reach_sentence(footprint, system), body, report.notes(), f"{source}."
    )
