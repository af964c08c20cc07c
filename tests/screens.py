"""Driving the screens in a test."""

import asyncio

from textual import events


async def press(pilot, *keys):
    """Keys sent at once, as a fast typist or a paste sends them, without Pilot's wait after each."""
    for key in keys:
        pilot.app.post_message(events.Key(key, key if len(key) == 1 else None))
    handled = asyncio.Event()
    pilot.app.call_later(handled.set)
    if pilot.app.is_running:
        await asyncio.wait_for(handled.wait(), 30)
        await pilot.pause(0)


async def type_in(pilot, text):
    """Each `|` is Enter."""
    await press(pilot, *("enter" if char == "|" else char for char in text))


def screen_text(app):
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())
