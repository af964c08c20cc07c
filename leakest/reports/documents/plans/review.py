"""A hazard review for a team to fill in. It opens with the plant's own incidents."""

from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime
from itertools import product

from leakest.compliance.history import by_consequences
from leakest.incidents.incident import Incident
from leakest.incidents.recommendations import (
    Recommendation,
    changes_made,
    has_open_recommendations,
    recommendations,
)
from leakest.planning.review import Installed, Questions, questions_for
from leakest.questions.items import read_form
from leakest.reports.document import Table
from leakest.reports.documents.estimate import amount_text
from leakest.reports.render.workbook import Workbook, Worksheet
from leakest.site.items import SITE_LISTS
from leakest.site.plant import Site
from leakest.version import __version__

_SPARE_ROWS = 4
# The log and the site file are about this substance alone.
_PLANTS_OWN = "ammonia"
_YES_NO = ("Yes", "No")
_FINDINGS = {"Causes": 20, "Consequences": 20, "Safeguards": 20, "Enough?": 10, "Recommendations": 22}
_FIGURES = ("state", "pressure", "inventory", "set_pressure", "volume")
_TEAM = (
    "Process reviewed",
    "Dates of the review",
    "Leader, who knows the method",
    "Note taker",
    "Member who operates the process",
    "Member who maintains it",
    "Other members",
    "Drawings and procedures used, with their revisions",
    "Changes since the last review",
    "Accepted by, and date",
)


def _form(columns: dict[str, int], rows: Iterable[Sequence[str]], spare: int = _SPARE_ROWS) -> Table:
    """Each row is filled out with blanks, and some blank rows follow."""
    filled = [[*row, *[""] * (len(columns) - len(row))] for row in [*rows, *[()] * spare]]
    return Table(list(columns), filled, list(columns.values()), is_form=True)


def _numbered(letter: str, rows: Iterable[Sequence[str]]) -> list[Sequence[str]]:
    return [(f"{letter}{number}", *row) for number, row in enumerate(rows, 1)]


def _installed(site: Site) -> list[Installed]:
    found = []
    for kind in ("equipment", "relief_valve", "room"):
        for entry in site.lists.get(kind, ()):
            answers = read_form(SITE_LISTS[kind], entry, datetime.now(UTC), site.system)
            name = ", ".join(filter(None, (entry["tag"], entry.get("description"))))
            figures = ", ".join(answers.echoes[key] for key in _FIGURES if key in answers.values)
            found.append(
                Installed(kind, f"{name} ({figures})" if figures else name, answers.values.get("state", ""))
            )
    return found


def _said(incident: Incident, *names: str) -> str:
    echoes = incident.record.echoes
    return "\n".join(echoes[name] for name in names if incident.record.values.get(name))


def _recommended(recommendation: Recommendation) -> str:
    return (
        f"{recommendation.text} ({recommendation.source})" if recommendation.source else recommendation.text
    )


def _status(incident: Incident) -> str:
    changes = changes_made(incident)
    if has_open_recommendations(incident):
        return f"OPEN: made since the last change ({changes})" if changes else "OPEN: no change is recorded"
    if not changes:
        return "No recommendation is recorded"
    check = ". Check that this closes each one" if recommendations(incident) else ""
    return f"Changed: {changes}{check}"


def _incident_row(incident: Incident, site: Site, other: str) -> Sequence[str]:
    history = by_consequences(incident)
    what = [
        f"Anhydrous ammonia, not {other}." if other else "",
        incident.location,
        amount_text(incident.estimate, site.system).capitalize(),
        _said(incident, "description"),
        history.reason if history.status == "in" else "",
        "It could have been catastrophic." if incident.record.values.get("catastrophic") == "yes" else "",
    ]
    return (
        f"I{incident.id}",
        f"{incident.start:%Y-%m-%d}",
        "\n".join(filter(None, what)),
        _said(incident, "cause", "root_causes", "factors", "factors_other"),
        "\n".join(map(_recommended, recommendations(incident))),
        _status(incident),
    )


def _incidents_sheet(incidents: Sequence[Incident], site: Site, other: str) -> Worksheet:
    """`other` is the review's substance, if that is not the plant's own."""
    guidance = (
        "A Program 3 review must address earlier incidents that could have been catastrophic (40 CFR 68.67). "
    )
    if other:
        guidance += (
            f"The log holds only releases of anhydrous ammonia, so add those of {other} yourself. Any rows here are "
            "from the ammonia system, and are given only for what they may teach."
        )
    else:
        guidance += (
            "These are all the ammonia releases in the log, with open recommendations first. Add any near miss, or "
            "any release that is not logged."
        )
    columns = {
        "No.": 6,
        "Date": 11,
        "What happened": 30,
        "Why": 23,
        "Recommendations": 25,
        "Status": 17,
        "How this review addresses it": 24,
    }
    rows = [_incident_row(incident, site, other) for incident in incidents]
    return Worksheet(
        "Incidents", guidance if rows else f"The log holds no incidents. {guidance}", _form(columns, rows)
    )


def _question_sheets(questions: Questions) -> list[Worksheet]:
    deviations = [(node, *deviation) for node, deviation in product(questions.nodes, questions.deviations)]
    guide_words = "; ".join(f"{word.upper()}: {meaning.lower()}" for word, meaning in questions.guide_words)
    return [
        Worksheet(
            "What-if",
            "Take each question in turn. Say what could cause it, what would follow, what guards against it, and "
            "whether that is enough. Add the team's own questions as they come up.",
            _form(
                {"No.": 7, "Equipment or activity": 21, "Question": 29} | _FINDINGS,
                _numbered("W", questions.what_if),
            ),
            {"Enough?": _YES_NO},
        ),
        Worksheet(
            "Checklist",
            "Go through this after the what-if questions, to catch what they missed. Look, and do not answer from "
            "memory. Each No needs a comment or a recommendation.",
            _form(
                {
                    "No.": 6,
                    "Topic": 23,
                    "Question": 50,
                    "Yes, No or N/A": 10,
                    "Comments and recommendations": 45,
                },
                _numbered("C", questions.checklist),
            ),
            {"Yes, No or N/A": (*_YES_NO, "N/A")},
        ),
        Worksheet(
            "HAZOP",
            "A fuller method than the what-if. Mark each node on a drawing, agree what it is meant to do, and take "
            f"each deviation that can happen there. The guide words are {guide_words}.",
            _form(
                {"No.": 8, "Node": 22, "Parameter": 14, "Guide word": 10, "Deviation": 19} | _FINDINGS,
                _numbered("H", deviations),
            ),
            {"Enough?": _YES_NO},
        ),
    ]


def _action_rows(incidents: Sequence[Incident], other: str) -> list[Sequence[str]]:
    """A recorded change may not close every recommendation, so those follow the open ones, to be checked."""
    made = [(incident, each) for incident in incidents for each in recommendations(incident)]
    return [
        (
            f"I{incident.id}",
            f"{'For the ammonia system: ' if other else ''}{_recommended(each)}",
            "",
            "",
            "" if each.is_open else f"Check whether this change closed it: {changes_made(incident)}",
        )
        for incident, each in sorted(made, key=lambda pair: not pair[1].is_open)
    ]


def _actions_sheet(incidents: Sequence[Incident], other: str) -> Worksheet:
    return Worksheet(
        "Actions",
        "Copy each recommendation here with the number of its row, and give it an owner and a date. Those from "
        "incidents are filled in. Keep this sheet, with how each was resolved, for the life of the process.",
        _form(
            {
                "From": 7,
                "Recommendation": 50,
                "Owner": 17,
                "Due": 12,
                "How it was resolved": 38,
                "Date done": 12,
            },
            _action_rows(incidents, other),
            spare=10,
        ),
    )


def reviewed_incidents(incidents: Iterable[Incident]) -> list[Incident]:
    """Real releases: those with open recommendations first, and then the newest."""
    real = [incident for incident in incidents if not (incident.is_void or incident.is_drill)]
    return sorted(
        real, key=lambda incident: (not has_open_recommendations(incident), -incident.start.timestamp())
    )


def review_workbook(subject: str, site: Site, incidents: Sequence[Incident], today: date) -> Workbook:
    questions = questions_for(subject, _installed(site) if subject == _PLANTS_OWN else [])
    other = "" if subject == _PLANTS_OWN else questions.subject
    left_out = (
        f" The site file's equipment is for anhydrous ammonia, so add that for {other}." if other else ""
    )
    team = Worksheet(
        "Team",
        "These questions are a start, after Exhibits F-26 to F-37 of EPA's guidance on risk management programs. They "
        f"are not a complete review of any plant, and the team answers for what it covers.{left_out}",
        _form({"Item": 1, "Details": 2}, [(label,) for label in _TEAM], spare=0),
    )
    return Workbook(
        f"Hazard review of {questions.subject}",
        site.text("name"),
        [
            _incidents_sheet(incidents, site, other),
            team,
            *_question_sheets(questions),
            _actions_sheet(incidents, other),
        ],
        f"Written by leakest {__version__} on {today}, from the log and the site file.",
    )
