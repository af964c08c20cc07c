"""`leakest.estimate`, the library's one function."""

from datetime import UTC, datetime

from leakest.errors import InputError
from leakest.estimating.result import Estimate
from leakest.questions.items import as_typed, refuse_unknown_names
from leakest.questions.sheet import Sheet
from leakest.release.edits import corrected
from leakest.release.refinements import RELEASE_ITEMS
from leakest.site.plant import Site


def estimate(**answers: str | float | bool | datetime | None) -> Estimate:
    """Estimate one release from the checklist's answers, typed as on the command line.

    It reads no log and no site file, so the verdict is for this release alone.

    >>> result = estimate(relief_slope=0.1753, pressure="95psig", open_fraction="30%", duration="100min")
    >>> result.verdict, result.pounds.best
    ('report', 451.0)
    """
    from leakest.estimating.assessment import Assessment

    refuse_unknown_names(answers, (name for name in RELEASE_ITEMS if name != "tag"))
    now, site = datetime.now(UTC).replace(microsecond=0), Site()
    sheet = corrected(Sheet(now, site.zone), {name: as_typed(value) for name, value in answers.items()}, now)
    result = Assessment(sheet, now, site).estimate({})
    for name, cause in result.problems.items():
        raise InputError(cause, name)
    return result
