"""Writes report.html."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from bimloads.display import Display
from bimloads.reports.html.attention import SEVERITIES, causes_of
from bimloads.reports.html.blocks import Chapter, Setter
from bimloads.reports.html.bundle import bundle
from bimloads.reports.html.chapters.basis import design_basis
from bimloads.reports.html.chapters.lateral import lateral_response
from bimloads.reports.html.chapters.quantities import quantities_and_cost
from bimloads.reports.html.chapters.snow import snow_loads
from bimloads.reports.html.chapters.storey_forces import seismic_loads, wind_loads
from bimloads.reports.html.chapters.summary import Governing, governing_checks, summary
from bimloads.reports.html.data.payload import pack_payload
from bimloads.reports.html.verdict import STANDINGS, headline
from bimloads.results.drawing import Drawing
from bimloads.results.results import Results

_HERE = Path(__file__).parent
_STYLES = ("page", "blocks", "drawings", "print")  # later ones override earlier


@cache
def report_template() -> Template:
    """With the templates that it uses already compiled."""
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # each template runs once, so folding its constants costs more than it saves
    )
    for name in environment.list_templates(["html"]):
        environment.get_template(name)
    return environment.get_template("report.html")


def write_report(results: Results, drawing: Drawing, file: Path) -> None:
    display = Display(results.display_units == "US")
    causes, governing = causes_of(results), governing_checks(results)
    page = report_template().render(
        results=results,
        headline=headline(results, causes),
        standings=STANDINGS,
        causes=causes,
        severities=SEVERITIES,
        chapters=list(_chapters(results, governing, Setter(display))),
        payload=pack_payload(results, drawing, causes, list(dict(governing)), display),
        styles="".join((_HERE / "styles" / f"{name}.css").read_text(encoding="utf-8") for name in _STYLES),
        script=bundle(_HERE / "scripts" / "main.js"),
    )
    file.write_bytes(page.encode(errors="replace"))


def _chapters(results: Results, governing: Governing, setter: Setter) -> Iterator[Chapter]:
    """The scripts draw the chapters that have no blocks."""
    yield Chapter("verdict", "Verdict", summary(results, governing, setter))
    yield Chapter("basis", "Design basis", design_basis(results, setter))
    yield Chapter("model", "Model and load path")
    yield Chapter("plans", "Plans")
    yield Chapter("columns", "Column schedule")
    yield Chapter("foundations", "Foundation loads")
    if results.snow:
        yield Chapter("snow", "Snow", list(snow_loads(results.snow, setter)))
    if results.wind:
        yield Chapter("wind", "Wind", list(wind_loads(results.wind, setter)))
    if results.seismic:
        yield Chapter("seismic", "Earthquake", list(seismic_loads(results.seismic, setter)))
    if results.lateral or results.stability:
        yield Chapter("lateral", "Lateral response", list(lateral_response(results, setter)))
    if results.quantities:
        levels = [level.name for level in results.levels]
        blocks = quantities_and_cost(results.quantities, levels, setter)
        yield Chapter("quantities", "Quantities and cost", list(blocks))
    yield Chapter("calculations", "Member calculations")
