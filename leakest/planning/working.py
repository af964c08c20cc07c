"""What a calculation says about itself as it goes."""

from dataclasses import dataclass, field

from leakest.units.display import figure
from leakest.units.numbers import LARGEST_NUMBER


@dataclass
class Notes:
    working: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def step(self, title: str, *lines: str) -> None:
        self.working += [title, *(f"  {line}" for line in lines)]


def number(value: float, digits: int = 4) -> str:
    """A figure in a line of working, however large.

    >>> number(1234.56), number(3e200)
    ('1,235', '3e+200')
    """
    return figure(value, digits) if abs(value) < LARGEST_NUMBER else f"{value:.3g}"
