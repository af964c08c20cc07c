"""The one module that imports CoolProp. The phase is always stated, never inferred."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from leakest import startup

_SKIP_SUPERANCILLARIES = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_per_thread = threading.local()


@cache
def _library() -> Any:
    # Seconds of CoolProp's import go on saturation curves for a hundred other fluids. Skipping them is
    # process-wide, so only the `leakest` command asks for it.
    if not startup.ammonia_only or "CoolProp" in sys.modules or _SKIP_SUPERANCILLARIES in os.environ:
        import CoolProp.CoolProp as library

        return library
    os.environ[_SKIP_SUPERANCILLARIES] = "1"
    try:
        with _stdout_silenced():
            import CoolProp.CoolProp as library
    finally:
        del os.environ[_SKIP_SUPERANCILLARIES]
    try:
        ammonia = library.get_fluid_param_string("Ammonia", "JSON")
        library.set_config_bool(library.OVERWRITE_FLUIDS, True)
        library.add_fluids_as_JSON("HEOS", ammonia)
    except (AttributeError, RuntimeError, ValueError):
        pass  # CoolProp then solves for saturation itself: slower, with the same values.
    return library


@contextmanager
def _stdout_silenced() -> Iterator[None]:
    """CoolProp announces the switch on file descriptor 1, which would corrupt JSON."""
    try:
        saved = os.dup(1)
    except OSError:
        yield
        return
    null = os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, 1)
    try:
        yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)
        os.close(null)


def _state(name: str) -> Any:
    if not hasattr(_per_thread, name):
        state = _library().AbstractState("HEOS", "Ammonia")
        if name == "gas":
            state.specify_phase(_library().iphase_gas)
        setattr(_per_thread, name, state)
    return getattr(_per_thread, name)


def version() -> str:
    return str(_library().get_global_param_string("version"))


def saturated(temperature: float) -> tuple[float, float, float, float, float, float]:
    """Pressure, liquid and vapor density, liquid and vapor enthalpy, and the liquid's heat capacity."""
    library, state = _library(), _state("saturated")
    state.update(library.QT_INPUTS, 0, temperature)
    liquid, vapor = state.saturated_liquid_keyed_output, state.saturated_vapor_keyed_output
    density, enthalpy = library.iDmass, library.iHmass
    return (
        state.p(),
        liquid(density),
        vapor(density),
        liquid(enthalpy),
        vapor(enthalpy),
        liquid(library.iCpmass),
    )


def gas_density(pressure: float, temperature: float) -> float:
    state = _state("gas")
    state.update(_library().PT_INPUTS, pressure, temperature)
    return float(state.rhomass())
