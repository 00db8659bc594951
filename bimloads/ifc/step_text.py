"""From a file as people bring it to plain, complete STEP text."""

import codecs
import io
import re
import zipfile
import zlib
from pathlib import Path

import numpy as np

from bimloads.errors import InputError
from bimloads.ifc import limits

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
_STRING = rb"'[^']*+'"
_STRING_OR_COMMENT = re.compile(rb"(" + _STRING + rb")|/\*.*?(?:\*/|\Z)", re.DOTALL)
_ENDING = re.compile(rb"ENDSEC\s*;\s*END-ISO-10303-21\s*;?")
_WELL_FORMED = re.compile(
    rb"""
    (?: (?! \s*+ DATA\b ) (?: [^';]++ | '[^']*+' )*+ ; )*+  # the header
    (?: [ \t\r\n]*+
        (?: \#\d++ [ \t\r\n]*+ = [ \t\r\n]*+ [A-Za-z]\w*+ [ \t\r\n]*+ \( (?: [^';=]++ | '[^']*+' )*+
          | DATA\b (?: [^';=]++ | '[^']*+' )*+
          | (?: ENDSEC | END-ISO-10303-21 ) \s*+
        )? ;
    )*+ \s*+
    """,
    re.VERBOSE,
)
_ALL_BUT_MARKS = bytes(set(range(256)) - set(b"();'"))
_OTHER_FORMATS = {
    b"<?xml": "is XML; ifcXML is not read",
    b"%PDF": "is a PDF document",
    b"\xd0\xcf\x11\xe0": "is a Revit or Office file",
    b"AC10": "is a DWG drawing",
    b"version https://git-lfs": "is a Git LFS pointer to a model that has not been fetched",
}


def file_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not an IFC file.")
        if (size := path.stat().st_size) > limits.FILE_BYTES:
            raise _too_large(path, "holds", size, limits.FILE_BYTES)
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES if not path.is_file() else -1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def step_text(path: Path, content: bytes) -> bytes:
    """Unzipped and in ASCII, ending as the standard says, and otherwise as it was written."""
    if content.startswith(b"PK"):
        content = _unzipped(path, content)
    if not content.strip(b" \t\r\n\0\xef\xbb\xbf"):
        raise InputError(f"{path.name} is empty.")
    for start, description in _OTHER_FORMATS.items():
        if content[:64].removeprefix(codecs.BOM_UTF8).startswith(start):
            raise InputError(f"{path.name} {description}. Export the model as an IFC STEP file (.ifc).")
    if b"ISO-10303-21" not in content[:4096].replace(b"\0", b""):
        raise InputError(f"{path.name} is not an IFC file: it does not start with ISO-10303-21.")
    text = _in_ascii(content)
    if b"\n" not in text:
        text = text.replace(b"\r", b"\n")
    return _with_plain_ends(path, text)


def bare_records(path: Path, text: bytes) -> bytes:
    """The text for the parsers: without comments, and checked for what would crash them."""
    if b"/*" in text:
        text = _STRING_OR_COMMENT.sub(rb"\1", text)
    marks = np.frombuffer(text.translate(None, _ALL_BUT_MARKS), np.uint8)
    quoted = np.logical_xor.accumulate(marks == ord("'"))
    marks = marks[~quoted]
    depth = np.cumsum((marks == ord("(")).view(np.int8) - (marks == ord(")")).view(np.int8), dtype=np.int32)
    if quoted[-1] or (open_ended := depth[marks == ord(";")] != 0).any():
        where = "" if quoted[-1] else f", in record {int(open_ended.argmax()) + 1:,} of the file"
        raise InputError(f"{path.name} is damaged: a quotation mark or a bracket is never closed{where}.")
    if depth.max() > limits.PARENTHESES:
        raise InputError(f"{path.name} nests lists deeper than the limit of {limits.PARENTHESES}.")
    _refuse_stray_text(path, text)
    return text


def _refuse_stray_text(path: Path, text: bytes) -> None:
    """The parser drops the record that follows it, and says nothing."""
    sound = _WELL_FORMED.match(text)
    assert sound
    if sound.end() < len(text):
        shown = re.sub(rb"[^ -~]", b"?", b" ".join(text[sound.end() :][:40].split())).decode()
        raise InputError(
            f'{path.name} is damaged: "{shown}" is not the start of a whole record. Export it again.'
        )


def schema_of(path: Path, records: bytes) -> str:
    found = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,60})'", records[:200_000])
    if not found:
        raise InputError(f"{path.name} is damaged: its header names no schema.")
    named = re.sub(r"[^\w {}.-]", "", found[1].decode()).upper()
    schema = named.split("_")[0]
    if schema in SCHEMAS:
        return schema
    if not named.startswith("IFC"):
        raise InputError(f"{path.name} is a STEP file in the schema {named}, and not an IFC model.")
    raise InputError(
        f"{path.name} uses the schema {named}, which is not read. Export it as IFC2X3, IFC4 or IFC4X3."
    )


def _too_large(path: Path, verb: str, size: int, limit: int) -> InputError:
    return InputError(
        f"{path.name} {verb} {size / 2**20:,.0f} MB, above the limit of {limit / 2**20:,.0f} MB. "
        "Export the structure and the envelope alone."
    )


def _unzipped(path: Path, content: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and not Path(entry.filename).name.startswith("._")
            ]
            if len(models) != 1:
                advice = " Unzip it and give them as parts of one building." if models else ""
                raise InputError(f"{path.name} is a zip with {len(models) or 'no'} .ifc files in it.{advice}")
            if models[0].file_size > limits.UNZIPPED_BYTES:
                raise _too_large(path, "unzips to", models[0].file_size, limits.UNZIPPED_BYTES)
            if models[0].flag_bits & 1:
                raise InputError(f"{path.name} is a zip locked with a password.")
            with archive.open(models[0]) as file:
                return file.read(models[0].file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError) as error:
        raise InputError(f"{path.name} is a zip that is truncated or damaged ({error}).") from None


def _in_ascii(content: bytes) -> bytes:
    if b"\0" in content[:4]:
        marked = content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        encoding = "utf-16" if marked else "utf-16-be" if content[0] == 0 else "utf-16-le"
        content = content.decode(encoding, "replace").encode()
    content = content.removeprefix(codecs.BOM_UTF8)
    return content if content.isascii() else re.sub(rb"[\x80-\xff]+", _escaped, content)


def _escaped(run: re.Match[bytes]) -> bytes:
    try:
        text = run[0].decode()
    except UnicodeDecodeError:
        text = run[0].decode("cp1252", "replace")
    if max(text) > "\uffff":
        return b"\\X4\\" + text.encode("utf-32-be").hex().upper().encode() + b"\\X0\\"
    return b"\\X2\\" + text.encode("utf-16-be").hex().upper().encode() + b"\\X0\\"


def _with_plain_ends(path: Path, text: bytes) -> bytes:
    """Parsers accept a file that stops short, and return part of the building."""
    text = text[max(text.find(b"ISO-10303-21;", 0, 4096), 0) :]
    last = text.rfind(b"END-ISO-10303-21")
    position = last
    for _ in range(8 if last > 0 else 0):
        position = text.rfind(b"ENDSEC", 0, position)
        tail = _STRING_OR_COMMENT.sub(rb"\1", text[max(position, 0) :]) if position > 0 else b""
        if _ENDING.match(tail):
            if _ENDING.fullmatch(text[position:].rstrip()) and text.rstrip().endswith(b";"):
                return text
            return text[:position] + b"ENDSEC;\nEND-ISO-10303-21;\n"
    raise InputError(f"{path.name} is truncated: it stops before END-ISO-10303-21. Export or copy it again.")
