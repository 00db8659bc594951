"""What a run has to tell the engineer: findings and assumptions."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

Severity = Literal["error", "warning", "info"]


@dataclass(frozen=True, slots=True)
class Finding:
    """One cause, with all the elements that it touches."""

    code: str
    severity: Severity
    elements: tuple[str, ...]
    message: str


@dataclass(frozen=True, slots=True)
class Assumption:
    """A value that the user did not give. `key` is the criteria key that sets it, where there is one."""

    key: str
    value: str
    reason: str


@dataclass
class Notes:
    """Collects findings and assumptions; a repeated one is merged with the first."""

    _elements: dict[tuple[str, Severity, str], dict[str, None]] = field(default_factory=dict)
    _assumptions: dict[Assumption, None] = field(default_factory=dict)

    def find(self, code: str, severity: Severity, message: str, elements: Iterable[str] = ()) -> None:
        self._elements.setdefault((code, severity, message), {}).update(dict.fromkeys(elements))

    def assume(self, key: str, value: str, reason: str = "default") -> None:
        self._assumptions[Assumption(key, value, reason)] = None

    def extend(self, later: "Notes") -> None:
        for (code, severity, message), elements in later._elements.items():
            self.find(code, severity, message, elements)
        self._assumptions |= later._assumptions

    @property
    def findings(self) -> list[Finding]:
        found = [
            Finding(code, severity, tuple(elements), message)
            for (code, severity, message), elements in self._elements.items()
        ]
        return sorted(found, key=lambda finding: ("error", "warning", "info").index(finding.severity))

    @property
    def assumptions(self) -> list[Assumption]:
        return list(self._assumptions)
