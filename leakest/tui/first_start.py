"""Getting a plant started: its name and phone numbers, and then a practice drill."""

from functools import partial

from leakest.files.site.writer import write_entry
from leakest.questions.general import DRILL
from leakest.questions.items import Answers, Item
from leakest.questions.kinds import LINE
from leakest.regulations import LEPC, SERC
from leakest.site.items import SITE_ITEMS
from leakest.tui.dialogs.ask import Ask
from leakest.tui.dialogs.dialog import Choose, Way
from leakest.tui.page import Host

_FACTS = [item for item in SITE_ITEMS if item.name in ("name", "address", "contact_name", "contact_phone")]
_NUMBERS = {
    Item(LEPC.key, "LEPC's phone", LINE, "The 24-hour number of the local emergency planning committee."): (
        "Local emergency planning"
    ),
    Item(SERC.key, "SERC's phone", LINE, "The 24-hour number of the state emergency response commission."): (
        "State emergency response"
    ),
}
_THE_DRILL = (
    "DRILL: hot gas at 155 psig blew from a hole as wide as a pencil for 20 minutes. Answer, then press F2, but "
    "call nobody. Ctrl+N ends the drill."
)


async def start_drill(app: Host) -> None:
    await app.start_release({DRILL.name: "yes"}, _THE_DRILL)


async def set_up(app: Host) -> None:
    workspace = app.workspace

    def submit(answers: Answers) -> str:
        path = workspace.site_path
        write_entry(
            path, "", None, {item.name: answers[item.name] for item in _FACTS if item.name in answers}
        )
        for item, name in _NUMBERS.items():
            if item.name in answers:
                write_entry(
                    path, "contact", None, {"name": name, "role": item.name, "phone": answers[item.name]}
                )
        workspace.reload_site()
        app.is_first_start = False
        return ""

    async def not_now() -> None:
        app.say("The site file is saved. F8 adds rooms, equipment and relief valves. F9 has the drill.")

    ways = [Way("Start the drill", partial(start_drill, app), "s"), Way("Not now", not_now, "n")]
    offer = Choose("Try a drill?", ways, "It takes two minutes, and never counts toward any total.")
    note = "These go into the calls and the script. Any can be skipped."
    items = [*_FACTS, *_NUMBERS]
    await app.open_view(
        Ask(app, "Your plant", items, submit, kept_as="set up", note=note, then=partial(app.open_view, offer))
    )
