"""New entities, numbered on from those of the file."""

import binascii
import hashlib
import re
import time
from collections.abc import Iterable
from math import isfinite

from bimloads.version import __version__

Value = str | float | int | bool | None
PRODUCT = "bimloads"
LONGEST_LABEL = 255
_GUID_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
# Readers that scan for comments or cut at semicolons without minding strings are common.
_UNSAFE = re.compile(r"[^ -~]+|[\\;]|(?<=/)\*|(?<=\*)/")
_DOUBTFUL = re.compile(r"[^ -&(-)+-:<-\[\]-~]")  # much quicker to search for


class Entities:
    def __init__(self, last: int, schema: str) -> None:
        self.lines: list[bytes] = []
        self.ifc2x3 = schema.upper().startswith("IFC2X")
        self._last = last
        self._owner = self._owner_history() if self.ifc2x3 else "$"

    def add(self, text: str) -> str:
        self._last += 1
        reference = f"#{self._last}"
        self.lines.append(f"{reference}={text};".encode())
        return reference

    def copy(self, text: bytes) -> int:
        self._last += 1
        self.lines.append(b"#%d=%s" % (self._last, text))
        return self._last

    def rooted(self, name: str, key: str, rest: str) -> str:
        """An entity with a GlobalId that is the same for the same key, from run to run."""
        return self.add(f"{name}('{global_id(name + key)}',{self._owner},{rest})")

    def property_set(self, entity: int, key: str, name: str, members: Iterable[str]) -> None:
        pset = self.rooted("IFCPROPERTYSET", key + name, f"'{name}',$,({','.join(members)})")
        self.rooted("IFCRELDEFINESBYPROPERTIES", key + name, f"$,$,(#{entity}),{pset}")

    def group(self, key: str, name: str, description: str, entities: Iterable[int]) -> None:
        group = self.rooted("IFCGROUP", key + name, f"{string(name)},{string(description)},$")
        members = ",".join(f"#{entity}" for entity in entities)
        self.rooted("IFCRELASSIGNSTOGROUP", key + name, f"$,$,({members}),$,{group}")

    def _owner_history(self) -> str:
        maker = self.add(f"IFCORGANIZATION($,'{PRODUCT}',$,$,$)")
        person = self.add(f"IFCPERSON($,'{PRODUCT}',$,$,$,$,$,$)")
        user = self.add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        program = self.add(f"IFCAPPLICATION({maker},'{__version__}','{PRODUCT}','{PRODUCT} results')")
        return self.add(f"IFCOWNERHISTORY({user},{program},$,.NOCHANGE.,$,$,$,{int(time.time())})")


def global_id(key: str) -> str:
    digest = hashlib.blake2b(key.encode(errors="replace"), digest_size=16).digest()
    return binascii.b2a_base64(b"\0\0" + digest)[2:24].translate(_GUID_DIGITS).decode()


def string(text: str) -> str:
    if not _DOUBTFUL.search(text):
        return f"'{text}'"
    return "'" + _UNSAFE.sub(_encoded, text).replace("'", "''") + "'"


def _encoded(unsafe: re.Match[str]) -> str:
    text = unsafe[0]
    digit, encoding = ("4", "utf-32-be") if max(text) > "\uffff" else ("2", "utf-16-be")
    return f"\\X{digit}\\{text.encode(encoding, 'replace').hex().upper()}\\X0\\"


def typed(value: Value) -> str:
    if isinstance(value, str):
        return f"{'IFCTEXT' if len(value) > LONGEST_LABEL else 'IFCLABEL'}({string(value)})"
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    if isinstance(value, int):
        return f"IFCINTEGER({value})"
    return "$" if value is None else real(value, ".6f")


def real(value: float, decimals: str) -> str:
    digits = format(value, decimals).rstrip("0")
    return "$" if not isfinite(value) else "IFCREAL(0.)" if digits == "-0." else f"IFCREAL({digits})"
