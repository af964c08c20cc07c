"""The one module that imports CoolProp. The phase is always stated, never inferred.

It imports nothing of leakest's, so that `tabulate_apart` can run this file as a program.
"""

import json
import os
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypedDict

_SKIP_SUPERANCILLARIES = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"


class States(TypedDict):
    """In K: where saturation is wanted, and each boiling point at which each superheat is."""

    saturated: list[float]
    boiling: list[float]
    superheats: list[float]


class Properties(TypedDict):
    """A row of `saturated` is as `_saturated` gives it. A row of `compressibility` is one boiling point."""

    saturated: list[list[float]]
    compressibility: list[list[float]]


def version() -> str:
    """That of the installed CoolProp, found without loading it."""
    # Its record's name says so, and importlib.metadata is slow to import.
    spec = find_spec("CoolProp")
    if spec and spec.origin:
        records = list(Path(spec.origin).parents[1].glob("[Cc]ool[Pp]rop-*.dist-info"))
        if len(records) == 1:
            return records[0].stem.partition("-")[2]
    from importlib import metadata

    try:
        return metadata.version("CoolProp")
    except metadata.PackageNotFoundError:
        return str(_library().get_global_param_string("version"))


def _library() -> Any:
    import CoolProp.CoolProp as library

    return library


def load_for_ammonia() -> None:
    """Skip the seconds that CoolProp's import spends on a hundred other fluids.

    That holds for the whole process, and CoolProp announces it on file descriptor 1.
    """
    if "CoolProp" in sys.modules or _SKIP_SUPERANCILLARIES in os.environ:
        return
    os.environ[_SKIP_SUPERANCILLARIES] = "1"
    try:
        library = _library()
    finally:
        del os.environ[_SKIP_SUPERANCILLARIES]
    # If this fails, CoolProp solves for saturation itself: slower, with the same values.
    with suppress(AttributeError, RuntimeError, ValueError):
        ammonia = library.get_fluid_param_string("Ammonia", "JSON")
        library.set_config_bool(library.OVERWRITE_FLUIDS, True)
        library.add_fluids_as_JSON("HEOS", ammonia)


def _saturated(state: Any, temperature: float) -> list[float]:
    """Pressure, liquid and vapor density, liquid and vapor enthalpy, and the liquid's heat capacity."""
    library = _library()
    state.update(library.QT_INPUTS, 0, temperature)
    liquid, vapor = state.saturated_liquid_keyed_output, state.saturated_vapor_keyed_output
    density, enthalpy = library.iDmass, library.iHmass
    return [
        state.p(),
        liquid(density),
        vapor(density),
        liquid(enthalpy),
        vapor(enthalpy),
        liquid(library.iCpmass),
    ]


def tabulate(states: States) -> Properties:
    """Compressibility is given as p / (rho T), which is Z times the gas constant."""
    library = _library()
    mixture, gas = (library.AbstractState("HEOS", "Ammonia") for _ in range(2))
    gas.specify_phase(library.iphase_gas)
    compressibility = []
    for boiling in states["boiling"]:
        pressure, _, saturated_density, *_ = _saturated(mixture, boiling)
        row = []
        for superheat in states["superheats"]:
            if superheat:
                gas.update(library.PT_INPUTS, pressure, boiling + superheat)
            density = gas.rhomass() if superheat else saturated_density
            row.append(pressure / (density * (boiling + superheat)))
        compressibility.append(row)
    saturated = [_saturated(mixture, temperature) for temperature in states["saturated"]]
    return {"saturated": saturated, "compressibility": compressibility}


def tabulate_apart(states: States) -> Properties:
    """The same from another process, where `load_for_ammonia` can spoil neither JSON nor the screens."""
    import subprocess

    try:
        done = subprocess.run(
            [sys.executable, "-P", __file__],
            input=json.dumps(states).encode(),
            capture_output=True,
            check=True,
            timeout=60,
        )
        # CoolProp's announcement may come before it or after.
        properties: Properties = json.loads(max(done.stdout.splitlines(), key=len))
    except (OSError, ValueError, subprocess.SubprocessError):
        return tabulate(states)
    return properties


if __name__ == "__main__":
    load_for_ammonia()
    print(f"\n{json.dumps(tabulate(json.load(sys.stdin)))}", flush=True)
    os._exit(0)  # leakest is waiting, and CoolProp takes a while to put its fluids away.
