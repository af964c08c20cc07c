"""Pages about one release, with its verdict in view."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from textual.binding import BindingType
from textual.content import Content
from textual.widget import Widget

from leakest.compliance.exposure import reading_against_limits
from leakest.questions.general import DURATION, ONGOING, TAG
from leakest.questions.items import Item
from leakest.questions.weather import WIND_DIRECTION, WIND_SPEED
from leakest.release.evidence.room.answers import READING
from leakest.reports.document import Paragraph
from leakest.reports.documents.footprint import footprint_blocks
from leakest.reports.documents.incident import downwind_in_brief, neighbour_blocks
from leakest.site.plant import Site
from leakest.tui import verdict
from leakest.tui.dialogs.dialog import Report
from leakest.tui.form.form import Form
from leakest.tui.form.rows import Offer, Row, action_row, rows_for
from leakest.tui.keys import STOP_KEYS, key
from leakest.tui.look import HEADING, wrapped
from leakest.tui.page import Page
from leakest.tui.widgets.words import SnugWords, Words
from leakest.workspace.editor import IncidentEditor
from leakest.workspace.entering import tag_problem

Sections = Mapping[str, Sequence[Item]]
_SECONDS_BETWEEN_LOOKS = 5
_MOST_TAGS_LISTED = 60


def _tag_row(row: Row, site: Site) -> Row:
    matches = site.matching(row.text) if row.text.strip() else site.presets()
    row = replace(row, offers=[Offer(each.tag, each.description) for each in matches[:_MOST_TAGS_LISTED]])
    if not row.text.strip():
        kind = replace(row.item.kind, example="a few letters, or Enter to skip")
        return replace(row, item=replace(row.item, kind=kind), wanted=bool(matches))
    if problem := tag_problem(row.text, site):
        return replace(row, problem=problem, must_pick=len(matches) > 1)
    return replace(row, echo=f"{matches[0].tag} {matches[0].description}".strip())


def settling_question(editor: IncidentEditor) -> str | None:
    estimate = editor.estimate
    if editor.sheet.is_blank:
        return None
    return ONGOING.name if estimate.verdict == "below" and estimate.taken_as_stopped else estimate.settle_by


def release_rows(editor: IncidentEditor, sections: Sections) -> list[Row]:
    sheet, site, settling = editor.sheet, editor.workspace.site, settling_question(editor)
    rows = []
    for row in rows_for(sections, sheet.answers, editor.reading(), sheet.presets):
        if row.name == TAG.name:
            row = _tag_row(row, site)
        elif row.name == READING.name and row.text:
            row = replace(row, echo=reading_against_limits(sheet) or row.echo)
        elif row.preset and row.name in site.answers:
            row = replace(row, can_wait=True)  # A fact of the whole plant needs no checking now.
        rows.append(replace(row, settles=True) if row.name == settling else row)
    return rows


class ReleasePage(Page):
    editor: IncidentEditor

    def __init__(self, editor: IncidentEditor) -> None:
        super().__init__()
        self.editor, self._ticks, self._answered_at = editor, 0, 0
        self.verdict = Words(
            lambda width, height: verdict.verdict_lines(self.editor, width, height), id="verdict"
        )
        self.downwind = SnugWords(self._downwind_lines, id="downwind")

    def _downwind_lines(self, width: int) -> list[Content]:
        if self.editor.sheet.answers.keys().isdisjoint((WIND_SPEED.name, WIND_DIRECTION.name)):
            return []
        words = downwind_in_brief(self.editor.preview(ranked=False), self.workspace.site)
        return wrapped(words, width, HEADING, 3)

    def title_text(self) -> str:
        incident = self.editor.incident
        marks = [f"incident {incident.id}" if incident else "new release"]
        if incident and incident.is_void:
            marks.append("VOID")
        if self.editor.estimate.drill:
            marks.append("DRILL")
        return ", ".join(filter(None, (*marks, self.caption, self._how_kept())))

    def _how_kept(self) -> str:
        if self.editor.failure:
            return "NOT SAVED"
        if self.editor.is_changed:
            return "draft saved"
        return "logged" if self.editor.incident else ""

    def help_text(self) -> str:
        return "\n\n".join(
            filter(None, (" ".join(verdict.advice(self.editor)), verdict.warnings(self.editor), self.about))
        )

    def redraw(self) -> None:
        self.verdict.reload()
        self.downwind.reload()
        super().redraw()

    def answered(self, name: str, text: str) -> None:
        clock = self.editor.estimate.ongoing, self.editor.stopped_at
        self.editor.answer({name: text})
        self.leakest.notice, self._answered_at = "", self._ticks
        if (self.editor.estimate.ongoing, self.editor.stopped_at) != clock:
            self.refresh_bindings()
        self.redraw()

    def tick(self) -> None:
        """The clocks run, a failed save is tried again, and now and then other people's releases are looked for."""
        self._ticks += 1
        editor, before = self.editor, self.editor.estimate.verdict
        is_due = editor.is_changed and (self._ticks - self._answered_at) % _SECONDS_BETWEEN_LOOKS == 0
        if editor.estimate.ongoing or editor.failure or is_due:
            editor.refresh()
            if editor.failure or editor.estimate.verdict != before:
                editor.keep()
            if editor.estimate.verdict == "report" and before != "report":
                self.app.bell()
        if editor.estimate.verdict != before or self._ticks % 60 == 0:
            self.reload()  # Deadlines and notices move with the time.
        else:
            self.redraw()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "stopped":
            return self.editor.estimate.ongoing
        if action == "not_stopped":
            return self.editor.stopped_at is not None and not self.editor.estimate.ongoing
        return super().check_action(action, parameters)

    async def action_map(self) -> None:
        incident, site = self.editor.preview(ranked=False), self.workspace.site
        downwind = incident.estimate.downwind
        words = [Paragraph(" ".join(downwind.summary))] if downwind else []
        blocks = [*footprint_blocks(downwind, site.system), *neighbour_blocks(incident, site), *words]
        await self.leakest.open_view(Report("Downwind", blocks))

    def map_rows(self) -> list[Row]:
        downwind = self.editor.estimate.downwind
        about = "Where it may reach in this wind, with the neighbours. It is no evacuation order."
        return [action_row("map", "Map of the cloud", about)] if downwind and downwind.footprint else []

    def action_stopped(self) -> None:
        self.editor.stop_now()
        self.reload()
        self.refresh_bindings()
        if self.form and self.editor.estimate.duration_min is None:
            self.form.go_to(DURATION.name)
        if self.leakest.commit(self.editor, "It stopped"):
            self.leakest.say(f"{verdict.marked_as_stopped(self.editor)} {self.leakest.notice}")

    def action_not_stopped(self) -> None:
        self.editor.undo_stop()
        self.reload()
        self.refresh_bindings()
        if self.leakest.commit(self.editor, "It had not stopped"):
            self.leakest.say(f"It is still leaking, and the clock runs on. {self.leakest.notice}")


class AnswersPage(ReleasePage):
    """Some of the later questions, on a page of their own, as the calls need them."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("f2", "app.calls", "Calls"),
        *STOP_KEYS,
        key("escape,ctrl+s", "back", "Done"),
    ]
    form: Form

    def __init__(self, editor: IncidentEditor, caption: str, items: Sequence[Item]) -> None:
        super().__init__(editor)
        self.caption, self.sections = caption, {"": items}
        self.form = Form(self.rows, self.answered)

    def rows(self) -> list[Row]:
        rows = release_rows(self.editor, self.sections)
        return [*rows, *self.map_rows()] if rows[0].name == WIND_SPEED.name else rows

    def body(self) -> Iterable[Widget]:
        return self.verdict, self.downwind, self.form

    async def action_back(self) -> None:
        await self.leakest.close_view()
        # Nothing is asked on the way back to the script.
        if self.editor.incident:
            self.leakest.commit(self.editor, f"Given during the calls: {self.caption}")
