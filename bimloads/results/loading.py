"""results.json, written and read back."""

import os
from itertools import islice
from pathlib import Path

from pydantic import ValidationError

from bimloads.errors import InputError
from bimloads.results.results import Results

RESULTS_FILE = "results.json"
_AT_ONCE = 20


def write_results(results: Results, file: Path) -> None:
    """The elements go a few at a time: whole, a tower's text would be held in memory three times over."""
    to_json, elements = results.__pydantic_serializer__.to_json, iter(results.elements.items())
    opening, separator = b'{"elements":{', b""
    with file.open("wb") as stream:
        stream.write(to_json(results, exclude={"elements"})[:-1] + b"," + opening[1:])
        while some := dict(islice(elements, _AT_ONCE)):
            text = to_json(results.model_copy(update={"elements": some}), include={"elements"})
            stream.writelines([separator, text[len(opening) : -2]])
            separator = b","
        stream.write(b"}}")


def load_results(source: str | os.PathLike[str]) -> Results:
    """Reads a results.json, or the one in an output folder."""
    file = Path(source)
    try:
        file = file / RESULTS_FILE if file.is_dir() else file
        return Results.model_validate_json(file.read_bytes().removeprefix(b"\xef\xbb\xbf"))
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
    if first["loc"] == ("schema_version",):
        raise InputError(
            f"{file} has schema version {first['input']!r}, which this release of bimloads cannot read. "
            "Upgrade bimloads, or analyse the model again."
        )
    where = ".".join(map(str, first["loc"]))
    raise InputError(
        f"{file} is not a results.json of bimloads: {where}{': ' if where else ''}{first['msg']}."
    )
