"""The written follow-up to the LEPC and SERC (40 CFR 355.40(b))."""

from itertools import pairwise

from leakest.reports.document import Blanks, Block, Document, Heading, Paragraph, SideBySide, Table
from leakest.reports.paperwork.common import NOT_RECORDED, Case, capital, facts, long_date, under
from leakest.rules import calls
from leakest.rules import regulations as law
from leakest.rules.duties import reached

_ADDRESSEES = {"lepc": "Local Emergency Planning Committee", "serc": "State Emergency Response Commission"}


def follow_up_document(case: Case) -> Document:
    incident, site = case.incident, case.site
    dated = "" if incident.estimate.start_known == "assumed" else f" of {long_date(incident.start)}"
    where = f"at {site.text('name')}" if site.text("name") else "at this facility"
    name, phone = calls.contact(incident, site)
    release = [
        *case.facility_rows(),
        ("Location", incident.location),
        ("Chemical", f"{capital(law.CHEMICAL)}, an extremely hazardous substance"),
        ("Began", case.began()),
        ("Duration", case.lasted()),
        *case.quantity_rows(),
        ("Basis", "" if incident.estimate.pounds.best is None else incident.estimate.why),
        ("Released into", case.media()),
    ]
    harm = facts([*case.rows("health_risks"), *case.impact_rows()])
    health = [
        ("Health risks (general)", law.HEALTH_RISKS),
        ("Medical advice (general)", law.MEDICAL_ADVICE),
    ]
    precautions = [
        ("Taken in this release", case.answer("precautions") or NOT_RECORDED),
        ("To take (general)", law.PRECAUTIONS),
    ]
    person = f"{name or case.gap('contact_name')}, {phone or case.gap('contact_phone')}"
    return case.document(
        f"Anhydrous ammonia release{dated} · {law.FOLLOW_UP_RULE}",
        [
            Paragraph(long_date(case.now)),
            _addressees(case),
            *([] if site.text("name") else [Blanks(["From (facility)", "Address"])]),
            Paragraph(
                f"This is our written follow-up on a release of anhydrous ammonia {where}. It gives what we know "
                "today, and we will write again if we learn more."
            ),
            *under("The release", facts(release)),
            *under("What happened", case.prose("description")),
            *under("Cause", case.prose("cause")),
            Heading("Actions taken to respond to and contain the release"),
            *case.prose("response_actions"),
            *facts(case.rows("responders")),
            *under("Effects of this release", harm or [Paragraph(f"{NOT_RECORDED}.")]),
            *under("Acute and chronic health risks, and medical advice", facts(health)),
            *under("Precautions, including evacuation", facts(precautions)),
            *under("Calls made", _calls(case)),
            *under("The quantity since the calls", _since_the_calls(case)),
            Heading("Contact"),
            # One column, so that the signature never stands alone on a page.
            SideBySide(
                [
                    [
                        Paragraph(f"For further information: {person}."),
                        Blanks(["Signed", "Name and title", "Date"]),
                    ]
                ]
            ),
        ],
    )


def _addressees(case: Case) -> Block:
    def address(role: str, title: str) -> list[Block]:
        return [
            Paragraph("\n".join(filter(None, (f"To: {title}", entry.get("name"), entry.get("address")))))
            for entry in case.site.contacts(role) or [{}]
        ]

    return SideBySide([address(role, title) for role, title in _ADDRESSEES.items()])


def _calls(case: Case) -> list[Block]:
    rows = [
        (
            case.time(event.at),
            event.details["name"],
            calls.describe_call(event)
            + ("" if event.details["caller"] == event.author else f"; called by {event.details['caller']}"),
        )
        for event in sorted(case.incident.happened("call"), key=lambda event: event.at.timestamp())
    ]
    if not rows:
        return [Paragraph("The plant's log holds no record of a call.")]
    return [Table(("When", "To", "Outcome"), rows, (0.24, 0.32, 0.44))]


def _since_the_calls(case: Case) -> list[Block]:
    incident = case.incident
    told = reached(incident, *(agency.key for agency in case.site.agencies() if agency.rule))
    if not told:
        return []
    best = incident.estimate.pounds.best
    stated = list(dict.fromkeys(case.pounds(event.details["stated_lb"]) for event in told))
    if stated == [case.pounds(best)]:
        return [Paragraph(f"By phone we gave the quantity as {stated[0]}. That is unchanged.")]
    summary = f"By phone we gave the quantity as {' and as '.join(stated)}. It is now {case.pounds(best)}."
    rows = [
        (
            case.time(after.saved_at),
            case.pounds(before.estimate.pounds.best),
            case.pounds(after.estimate.pounds.best),
            after.reason,
        )
        for before, after in pairwise(incident.revisions[min(event.revision for event in told) - 1 :])
        if before.estimate.pounds.best != after.estimate.pounds.best
    ]
    table = Table(("Revised", "From", "To", "Reason"), rows, (0.24, 0.14, 0.14, 0.48))
    return [Paragraph(summary), *([table] if rows else [])]
