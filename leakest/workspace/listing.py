"""The log as a list, with each incident's verdict and duties as they stand now."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from leakest.compliance.urgency import call_clock
from leakest.estimating.result import URGENCY
from leakest.incidents.incident import Incident
from leakest.log.place import LogError
from leakest.log.summary import Summary, summary_of
from leakest.questions.items import clean_text
from leakest.units.constants import HOUR
from leakest.workspace.workspace import Workspace

if TYPE_CHECKING:
    from leakest.log.store import Store

# Any change of standing shows on a running leak or on the release that caused it. The newest are looked at too.
_NEWEST_LOOKED_AT = 25
_NEWEST_IN_HAND = 3


def _standing(workspace: Workspace, store: "Store", ids: Iterable[int]) -> Iterator[Incident]:
    neighbours = workspace.neighbours(store)
    return (neighbours.with_standing(store.incident(number)) for number in ids)


@dataclass(frozen=True)
class Order:
    """`by` is one of SORTS."""

    by: str = "start"
    descending: bool = True

    def of(self, store: "Store", ids: list[int]) -> list[int]:
        """Sorted on what is stored, which is quick in a long log. `ids` come newest first."""
        if self.by == "start":
            return ids if self.descending else ids[::-1]
        return sorted(ids, key=lambda number: SORTS[self.by](store.listing(number)), reverse=self.descending)


def _first_due(row: Mapping[str, Any]) -> float:
    return min(
        (moment for moment in (row["due"], row["written_from"]) if moment is not None), default=math.inf
    )


SORTS: dict[str, Callable[[Mapping[str, Any]], Any]] = {
    "id": lambda row: row["incident_id"],
    "start": lambda row: row["covers_from"],
    "pounds": lambda row: -1 if row["best_lb"] is None else row["best_lb"],
    "verdict": lambda row: URGENCY[row["verdict"]],
    "location": lambda row: row["location"].casefold(),
    "duties": _first_due,
}
NEWEST_FIRST = Order()


def summaries(
    workspace: Workspace,
    *,
    search: str = "",
    owing: bool = False,
    limit: int | None = None,
    order: Order = NEWEST_FIRST,
) -> list[Summary]:
    """Every word searched for must appear somewhere in the incident."""
    log, is_quick = workspace.log(), bool(limit) and not owing and order == NEWEST_FIRST
    with log.reading() if is_quick else log.snapshot() as store:
        ids = order.of(store, store.newest(clean_text(search), limit if is_quick else None))
        found = (summary_of(incident, workspace.site) for incident in _standing(workspace, store, ids))
        return list(islice((summary for summary in found if summary.owed or not owing), limit))


def overdue(workspace: Workspace, limit: int = 100) -> list[Summary]:
    now = workspace.now()
    with workspace.log().reading() as store:
        ids = [
            *store.leaking(),
            *store.newest("", _NEWEST_LOOKED_AT),
            *store.once_due(now, workspace.site.follow_up_days),
        ]
        found = (
            summary_of(incident, workspace.site)
            for incident in _standing(workspace, store, dict.fromkeys(ids))
        )
        late = (summary for summary in found if any(duty.is_overdue(now) for duty in summary.owed))
        return list(islice(late, limit))


def awaiting_calls(workspace: Workspace) -> list[int]:
    """Those whose 15 minutes are running, or ran out within the hour, with a call still to make. Newest first."""
    now, waiting = workspace.now(), []
    with suppress(LogError), workspace.log(patience=0.5).reading() as store:
        for incident in _standing(workspace, store, store.newest("", _NEWEST_IN_HAND)):
            clock = None if incident.is_drill else call_clock(incident, workspace.site, now)
            if clock and not clock.is_met and clock.seconds_left > -HOUR:
                waiting.append(incident.id)
    return waiting


def cleared_by_the_first_rule(workspace: Workspace) -> list[int]:
    """The incidents that may have to be flagged, newest first."""
    with workspace.log().reading() as store:
        return store.cleared_in_format_1()


def flagged(workspace: Workspace, ids: list[int]) -> list[Summary]:
    """Those of them whose stored "below" today's rule would not give."""
    log = workspace.log()
    with log.snapshot() if len(ids) > _NEWEST_LOOKED_AT else log.reading() as store:
        found = _standing(workspace, store, ids)
        return [summary_of(incident, workspace.site) for incident in found if incident.standing.is_flagged]
