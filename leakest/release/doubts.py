"""What keeps a release from "below". Logic reads the code and the answer; the words can change freely."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum


class Ask(Enum):
    """Each is worded as what to do about it."""

    CORRECT = "Correct '{label}'."
    BARE_NUMBER = "Add the unit to '{label}': {text} could be {us} or {metric}."
    OPEN_END = "Only the least is known of '{label}'. Give the most that it could be, as a range."
    NOT_USED = "'{label}' is not used for this kind of leak. Clear it, change the kind, or add it as another opening."
    MISSING = "Give {what}."
    STATE = "Say whether it is vapor or liquid."
    RELIEF_STATE = "Say whether the valve passed vapor or liquid. An overfilled vessel relieves liquid."
    DURATION = "Give how long it leaked."
    START = "Say when it began: it may be within 24 hours of {others}."
    NEIGHBOUR_START = "Give when {others} began and stopped: it may be within 24 hours of this one."
    NEIGHBOUR_WIDE = "Closer answers for {others} may settle it."
    STEADY_YET_SHARED = (
        "It is said to be steady, yet to have leaked for only a share of the time. Clear one of them."
    )
    ONLY_OIL = "Say whether ammonia blew out after the oil."
    AFTER_THE_OIL = (
        "What followed the oil is not counted yet. Add it as another opening, or change the kind of leak."
    )
    RATE_CHANGED = "The rate changed, so give it as a range, from its least to its most."
    NOT_A_WEEP = "The {source} is too strong for a weep. Describe it as a hole, or give the ventilation."
    OTHER_WEATHER = (
        "The weather was changed after the reading downwind. Say yes to 'Read in this weather' if that was a "
        "correction; if not, put it back, or give a new reading."
    )
    NOT_ONLY_OIL = "Liquid ammonia was seen, so it was not only oil. If the puddle is the oil, clear it."
    VACUUM = (
        "In a vacuum air leaks in, not ammonia out. Was a pump or liquid behind the opening, or did the pressure "
        "rise after shutdown? Give that pressure, or confirm that it stayed in vacuum."
    )
    END_PRESSURE = "Give the pressure at the end, since it was rising."
    LIQUID_HEAD = "Give the height of liquid above the leak."
    QUALITY = "Give the vapor's share of the mixture."
    PRESET_INVENTORY = (
        "Only the preset inventory keeps this under the limit. Retype it if nothing else could feed the leak; "
        "else clear it."
    )
    CAME_AND_WENT = (
        "It came and went over more than a day, so most of it may have come within 24 hours. Give the times "
        "that it leaked, as periods or a pressure trend."
    )
    UNTIMED = (
        "Most of it may have come within 24 hours. Say that it was steady if you know so, or give the hole "
        "and the pressure."
    )
    ONWARD_RATE = "Its rate is not known. Say if it is steady, or give the hole and the pressure."
    RAN_ON = "It leaked on after '{label}' was typed. Type that again, for the whole release."
    TREND_MISSES = "The {trend} trend does not cover the release. Check its times and the time zone."
    TREND_NO_PRESSURE = "The pressure trend never rises above atmospheric. Check its column and unit."
    TREND_OFF_SCALE = "The pressure trend goes off its scale. Find the real peak pressure."
    TREND_NO_LIFT = (
        "The trend never reaches the lift pressure. Give the pressure at which the valve really lifted."
    )
    TREND_GAPS = "The detector trend has long gaps. Fill them, or give the hole and the pressure."
    TREND_ENDS_EARLY = (
        "Ammonia was still coming into the room when the detector trend ends. Give the time it stopped, or a longer "
        "trend."
    )
    TREND_OUTSIDE = (
        "The detector trend shows {pounds} more within 24 hours, outside the start and stop. Check those times, "
        "or cut that from the file and log it as another release."
    )
    TREND_NO_TIME = "{file} has {rows} with no readable time. Correct those times, or delete the rows."
    TREND_NO_READING = (
        "{file} lost readings during the release, and they may have been higher. Fill them in from another record, "
        "or type the highest that they could have been in place of the trend."
    )
    TREND_UNEXPLAINED = (
        "In {file}, '{column}' may mark bad readings or another sensor. Choose the right rows with --trend-tag, or "
        "delete that column if it does not matter."
    )
    TREND_OTHER_COLUMN = (
        "In {file}, '{column}' may be the right readings. Name the right column with --column."
    )
    TREND_OTHER_TABLE = (
        "In {file}, {place} may be more of the same trend. Give it the same headings and tag, or delete it."
    )
    TREND_ZIGZAG = "{file} may mix the readings of two sensors. Export the one sensor alone."
    TREND_EVENTS = "{file} may be a list of alarms, which misses the peak. Export the sensor's own trend."
    TREND_ZONE = (
        "{file} says '{text}', which leaves its time zone unclear. Put the zone in the heading of its times, "
        "like Time (UTC)."
    )
    TREND_DROPOUT = (
        "In {file}, the readings drop at once to nothing, as a failed sensor's do. If those are false, fill them in "
        "from another record. If they are true, give a start and stop that leave them out."
    )
    TREND_REMARK = (
        "{file} says '{text}', so readings may be missing or false. Correct them, or delete those words if "
        "they do not matter."
    )
    TREND_UNPLACED = (
        "The pressure trend has no dates, and is higher after its first {time}. Add the dates, or cut the file "
        "to the release."
    )
    TREND_SPARSE = (
        "The trend's readings are far apart, and each may have held until the next. Export it at a fixed, "
        "shorter interval."
    )
    READINGS_DISAGREE = "The room reading typed is far above the detector trend. Clear whichever is wrong."
    OFF_SCALE = "The detector was off its scale. Give the hole and the pressure, or a true reading."
    VENTILATION = (
        "A reading shows only what is in the air now. Give the ventilation, or the hole and the pressure."
    )
    FAN_FLOW = "The emergency fans ran. Give how much air they move."
    FANS_ON = "Say when the emergency fans started, or that they never did."
    LIQUID_UNSEEN = "Liquid on the floor is not in the reading. Give the hole and the pressure."
    ANY_LIQUID = (
        "Liquid on the floor is not in the reading. Say that there was no puddle, or that it was vapor."
    )
    OUTSIDE_THE_ROOM = "Not all of it need have passed the room's detector. Describe the leak itself."
    MORE_THAN_SEEN = "More escaped than can be seen. Give the hole and the pressure."
    SHOWS_MORE = "The {source} shows more than the other answers can explain. Correct whichever is wrong."
    NOT_ONLY_VAPOR = "Liquid was seen, so it was not only vapor. Check the state."
    AS_LIQUID = "Liquid was seen, so it was not only vapor: as liquid it is {pounds}. Check the state."
    NOT_IN_VACUUM = (
        "The {source} shows that ammonia came out, so it did not stay in vacuum. Give the real pressure."
    )
    SET_ASIDE = "The {source} gives {pounds}. Correct it if it is wrong."
    WITHIN_ERROR = (
        "The {source} gives {pounds}, but could as well be nothing. Read it more closely, or clear it."
    )
    DETERMINATION = "To rely on the capture, record a determination with its reason."
    CAPTURE_FILLS = "No capture can be relied on until the leak has stopped."
    NEIGHBOUR_LEAKING = "If {others} has stopped, log that."
    NEIGHBOUR_UNDECIDED = "It rests on {others}. Settle that first."
    NEIGHBOUR_OPEN = "Complete or void {others}: within 24 hours, with no upper limit."
    LOG_UNREAD = (
        "The log cannot be read in full, so other releases may not be counted. Find out whether there were any "
        "within 24 hours."
    )
    NARROW = "{action} could settle it."
    OTHER_EVIDENCE = (
        "Better answers would not narrow it. Only other evidence, such as a recharge, could settle it."
    )
    STOP_IT = "Stopping it in time would settle it."


@dataclass(frozen=True)
class Doubt:
    """`answer` names the question that would settle it, and `part` the part of the release, if not the first."""

    ask: Ask
    answer: str = ""
    facts: Mapping[str, str] = field(default_factory=dict, hash=False)
    part: str = ""

    def about(self, part: str) -> "Doubt":
        return replace(self, part=part)

    def __str__(self) -> str:
        words = self.ask.value.format(**self.facts)
        return f"{self.part}: {words}" if self.part else words


def missing(answer: str, what: str) -> Doubt:
    return Doubt(Ask.MISSING, answer, {"what": what})
