"""A forecast in sentences to read aloud, and its working."""

from collections.abc import Iterator, Sequence

from leakest.physics.dense_plume import DENSE_FROM
from leakest.physics.plume import CALM, FARTHEST
from leakest.physics.stability import PROFILE_EXPONENTS
from leakest.planning.footprint import Footprint, Neighbour, Zone, is_in_the_winds_path
from leakest.planning.forecast import MODEL_ERROR, Forecast
from leakest.planning.working import Notes, number
from leakest.regulations import ISOLATION_FEET
from leakest.units import compass
from leakest.units.constants import FOOT, MILE, MINUTE, POUND_PER_MINUTE, PPM
from leakest.units.display import System, figure, rounded, show, show_duration

CAUTION = "This is an estimate, and not an evacuation order."
ISOLATION = (
    f"The Emergency Response Guidebook says to isolate at least {ISOLATION_FEET} ft in all directions, which is "
    "its figure for a small spill."
)
LEVEL_MEANINGS = {
    "endpoint": "EPA's toxic endpoint",
    "aegl-1": "AEGL-1, irritating",
    "aegl-2": "AEGL-2, disabling",
    "aegl-3": "AEGL-3, can kill",
}


def show_reach(meters: float, system: System = "us") -> str:
    """Two digits, in the unit that a person would say.

    >>> show_reach(183), show_reach(2000), show_reach(2500, "si")
    ('600 ft', '1.2 miles', '2.5 km')
    """
    if system == "si":
        return f"{figure(meters, 2)} m" if rounded(meters, 2) < 1000 else f"{figure(meters / 1000, 2)} km"
    if rounded(meters / FOOT, 2) < MILE / FOOT:
        return f"{figure(meters / FOOT, 2)} ft"
    miles = rounded(meters / MILE, 2)
    return f"{figure(miles, 2)} {'miles' if miles > 1 else 'mile'}"


def zone_reach(meters: float, system: System) -> str:
    return f"over {show_reach(meters, system)}" if meters >= FARTHEST else show_reach(meters, system)


def zone_range(zone: Zone, system: System) -> str:
    low, high = zone_reach(zone.low_m, system), zone_reach(zone.high_m, system)
    if low == high:
        return high
    return f"{low} to {high}" if zone.low_m else f"up to {high}"


def direction(degrees: float) -> str:
    return compass.in_words(compass.nearest_point(degrees))


def _wind(footprint: Footprint, system: System) -> str:
    if footprint.calm:
        return "In calm air there is no direction:"
    speed = show(footprint.wind_m_per_s, "speed", system, 2)
    if footprint.toward_deg is None:
        return f"With the wind at {speed}, and no steady direction given,"
    return f"With the wind from the {direction(footprint.toward_deg + 180)} at {speed},"


def reach_sentence(footprint: Footprint, system: System) -> str:
    zone, toward = footprint.zone("endpoint"), footprint.toward_deg
    where = "on any side" if toward is None else f"to the {direction(toward)}"
    level = f"{_wind(footprint, system)} {zone.ppm:g} ppm"
    if not zone.high_m:
        return f"{level} is not expected beyond the leak itself."
    if not zone.reach_m:
        return f"{level} is not expected at face height, but could reach {zone_reach(zone.high_m, system)} {where}."
    about = "about " if zone.reach_m < FARTHEST else ""
    reach, between = zone_reach(zone.reach_m, system), zone_range(zone, system)
    return f"{level} may reach {about}{reach} {where}{'' if between == reach else f' ({between})'}."


def aegl_sentence(footprint: Footprint, system: System) -> str:
    reaches = [
        f"{figure(zone.ppm)} ppm ({LEVEL_MEANINGS[zone.level]}) "
        + (f"to {zone_reach(zone.reach_m, system)}" if zone.reach_m else "not expected")
        for zone in footprint.zones
        if zone.level != "endpoint"
    ]
    return f"For an exposure of {show_duration(footprint.exposure_min * MINUTE)}: {'; '.join(reaches)}."


def whereabouts(neighbour: Neighbour, system: System) -> str:
    distance, bearing = neighbour.distance_m, neighbour.bearing_deg
    return " ".join(
        (
            "distance not given," if distance is None else show_reach(distance, system),
            "(no bearing)" if bearing is None else compass.nearest_point(bearing),
        )
    )


def neighbours_sentences(neighbours: Sequence[Neighbour], toward: float | None, system: System) -> list[str]:
    if toward is None:
        groups = {"Within reach": list(neighbours)}
    else:
        groups = {
            "Downwind": [each for each in neighbours if is_in_the_winds_path(each, toward)],
            "Not downwind, but close enough to be reached": [
                each for each in neighbours if not is_in_the_winds_path(each, toward)
            ],
        }
    return [
        f"{title}: {'; '.join(f'{each.name} ({whereabouts(each, system)})' for each in group)}."
        for title, group in groups.items()
        if group
    ]


def assumptions(forecast: Forecast, system: System) -> Iterator[str]:
    weather, emission, best = forecast.outlook.weather, forecast.outlook.emission, forecast.best
    if not weather.is_class_known:
        yield f"With no sky given, the stability class is taken as {weather.stability}; the range allows for any."
    if weather.may_be_calm and weather.wind.high >= CALM:
        yield "The wind's range takes in a calm, so the longer distance is given, on every side."
    if weather.is_calm:
        yield f"A calm is worked as a wind of {show(CALM, 'speed', system, 2)}. Ammonia can also pool near the leak."
    if emission.height and best.dense:
        yield "A dense cloud sinks, so the vent's height earns no credit."
    elif emission.height:
        yield "The far end of the range allows for a building pulling the plume down from the vent."


def explain(forecast: Forecast, notes: Notes) -> None:
    best, outlook, zone = forecast.best, forecast.outlook, forecast.footprint.zone("endpoint")
    weather, emission, stability = outlook.weather, outlook.emission, forecast.best.stability
    origin = (
        "as given"
        if weather.stated_class
        else "from the sky, by Pasquill's table"
        if weather.sky
        else "assumed"
    )
    notes.step(
        "The day's weather",
        f"stability class {stability} ({origin}); {emission.terrain} terrain",
        f"u = {number(weather.wind_at(weather.wind_height, stability))} m/s × (2 m / {number(weather.wind_height)} m)"
        f"^{PROFILE_EXPONENTS[stability]:g} = {number(best.wind)} m/s at 2 m",
        f"Q = {number(emission.rate / POUND_PER_MINUTE)} lb/min = {number(emission.rate)} kg/s;"
        f" 1 ppm = {number(best.density)} mg/m³",
    )
    if best.source and best.cloud:
        source, cloud = best.source, best.cloud
        notes.step(
            "Dense plume (Britter and McQuaid)",
            f"once its droplets have boiled off: {cloud.concentration:.1%} ammonia at {number(cloud.temperature)} K,"
            f" {source.heaviness:.1%} heavier than air",
            f"q = {number(source.flow)} m³/s; wind at 10 m = {number(source.wind)} m/s;"
            f" D = sqrt(q / u) = {number(source.size)} m",
            f"(g' q / u³ D)^(1/3) = {number(source.denseness, 2)}, {'' if best.dense else 'not '}dense by their"
            f" {DENSE_FROM:g}; alpha = {number(source.alpha, 3)}",
            *(_dense_curve(forecast) if best.dense else ()),
        )
    distance = zone.reach_m
    if distance and not (best.dense and distance <= best.dense_curve[0][-1]):
        along = distance + (best.head_start if best.dense else 0)
        across, upward = best.spread(along)
        notes.step(
            "Gaussian plume (Briggs's coefficients)",
            "C = Q [exp(-(z - H)² / 2 sz²) + exp(-(z + H)² / 2 sz²)] / (2 pi u sy sz)",
            f"at x = {number(along)} m: sy = {number(across)} m, sz = {number(upward)} m,"
            f" z = {number(best.worst_height)} m, H = {number(best.height)} m",
        )
    lines = [f"{zone.ppm:g} ppm at {number(distance)} m" if distance else f"{zone.ppm:g} ppm is not reached"]
    if distance and emission.seconds and (share := best.short_share(distance)) < 0.995:
        lines.insert(
            0,
            f"a release of {show_duration(emission.seconds)} peaks at erf(u t / 2.83 sy) = {share:.2f} of that",
        )
    rates = (
        ""
        if outlook.less == outlook.more
        else f"{number(outlook.less, 2)} to {number(outlook.more, 2)} times the rate, "
    )
    notes.step(
        "Distance in the day's weather",
        *lines,
        f"range {number(zone.low_m)} to {number(zone.high_m)} m: {rates}a factor of {MODEL_ERROR:g} in concentration,"
        " and the ends of the wind and class",
    )


def _dense_curve(forecast: Forecast) -> list[str]:
    distances, concentrations = forecast.best.dense_curve
    points = (
        f"{number(each / PPM, 3)} ppm at {number(x, 3)} m"
        for x, each in zip(distances, concentrations, strict=True)
    )
    return [
        "; ".join(points),
        f"beyond that, a Gaussian plume goes on from there, with {number(forecast.best.head_start, 3)} m added to x",
    ]
