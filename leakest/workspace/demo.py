"""A log of the four worked examples of Reindl and Jekel (2008), marked as drills."""

import os
from datetime import UTC, datetime
from pathlib import Path

from leakest.errors import InputError, LeakestError
from leakest.site.plant import Site
from leakest.workspace.workspace import Workspace

EXAMPLES = {
    "Dock evaporator, hot gas pinhole": {
        "state": "vapor",
        "hole": "5/32in",
        "pressure": "155psig",
        "duration": "13min",
    },
    "Oil pot drain line, sheared by a lift truck": {
        "state": "liquid",
        "pipe": "3/4 sch 80",
        "pressure": "25psig",
        "duration": "15min",
    },
    "Roof surge drum relief valve, power outage": {
        "relief_slope": "0.1753",
        "pressure": "95psig",
        "open_fraction": "30%",
        "duration": "100min",
    },
    "Closed room, detector reading": {
        "ppm": "21120",
        "room": "100x50x20ft",
        "room_temperature": "40F",
        "ongoing": "no",
    },
}
_AUTHOR = "example"


def write_examples(path: Path) -> None:
    """Replaces an earlier example log, and nothing else. The dates are those of the paper's conference."""
    if path.exists():
        with Workspace(path).log().reading() as store:
            authors = {each.author for incident in store.incidents() for each in incident.revisions}
            authors |= {each.author for incident in store.incidents() for each in incident.events}
            if authors - {_AUTHOR} or store.drafts():
                raise InputError(
                    f"{path} holds records of its own, so it is not replaced; run this in another folder",
                    "write",
                )
    fresh = path.with_name(f".{os.getpid()}-{path.name}")
    for day, (location, answers) in enumerate(EXAMPLES.items(), 16):
        now = datetime(2008, 3, day, 15, tzinfo=UTC)
        workspace = Workspace(fresh, clock=now.astimezone, author=_AUTHOR)
        workspace.site = Site(values={"time_zone": "America/Denver"})
        sheet = workspace.new_sheet().with_answers(
            answers | {"start": "6:15am", "location": location, "drill": "yes"}, workspace.now()
        )
        workspace.save(
            sheet, "Worked example from Reindl and Jekel (2008)", uid=f"reindl-jekel-example-{day - 15}"
        )
    try:
        fresh.replace(path)
    except OSError as error:
        fresh.unlink()
        raise LeakestError(f"cannot write {path}: {error.strerror}") from None
