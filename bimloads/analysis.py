"""The pipeline, from IFC files to results."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import degrees
from pathlib import Path
from typing import Any, NamedTuple

from bimloads.assembly.elements import element_results
from bimloads.assembly.totals import level_results, totals
from bimloads.checks.members import check_members
from bimloads.collector import collector_paused
from bimloads.criteria.criteria import Criteria
from bimloads.criteria.loading import load_criteria
from bimloads.demands.demands import Demands
from bimloads.demands.envelopes import design_envelopes
from bimloads.geometry.quiet import quiet_geometry
from bimloads.ifc.read import read_building
from bimloads.lateral.analysis import analyse_lateral
from bimloads.lateral.frame import Frame, build_frame
from bimloads.loadpath.connect import connect
from bimloads.loadpath.path import LoadPath
from bimloads.loadpath.takedown import head_start, take_down
from bimloads.loads.combinations import load_combinations
from bimloads.loads.gravity import gravity_loads
from bimloads.loads.reduction import member_loads
from bimloads.loads.roofs import roof_outlines
from bimloads.loads.seismic.analysis import analyse_seismic
from bimloads.loads.seismic.masses import storey_masses
from bimloads.loads.snow.analysis import analyse_snow
from bimloads.loads.stability import overall_stability
from bimloads.loads.storey_loads import StoreyCase, StoreyMasses
from bimloads.loads.wind.analysis import analyse_wind
from bimloads.model.building import Building
from bimloads.model.loads import ElementLoad, Load, PointLoad
from bimloads.model.notes import Notes
from bimloads.model.shapes import Outline
from bimloads.parallel import run_both
from bimloads.quantities.rates import RateTable, load_rates
from bimloads.quantities.take_off import take_quantities
from bimloads.results.drawing import Drawing, TributaryRegion
from bimloads.results.results import Results, SourceFile
from bimloads.results.site import OverallStability, SeismicResult, SnowResult, WindResult
from bimloads.version import __version__

FileName = str | os.PathLike[str]
Progress = Callable[[str, float], None]

PARALLEL_FROM = 1000  # spans and segments


def analyze(
    model: FileName | Iterable[FileName], criteria: FileName | Mapping[str, Any] | None = None
) -> Results:
    """Analyses an IFC file, or several that are parts of one building, and writes nothing.

    `criteria` is a TOML or JSON file, or the same keys as a dictionary. Raises InputError on bad input.
    """
    models = [model] if isinstance(model, str | os.PathLike) else model
    return run([Path(each) for each in models], load_criteria(criteria), lambda stage, fraction: None)[0]


@collector_paused()
@quiet_geometry()
def run(models: list[Path], criteria: Criteria, progress: Progress) -> tuple[Results, Drawing]:
    notes = Notes()
    rates = load_rates(criteria)
    progress("reading the model", 0.0)
    return analyse_building(read_building(models, criteria, notes), criteria, rates, notes, progress)


def analyse_building(
    building: Building, criteria: Criteria, rates: RateTable | None, notes: Notes, progress: Progress
) -> tuple[Results, Drawing]:
    progress("load path", 0.25)
    exposure = roof_outlines(building)
    loads = gravity_loads(building, exposure, criteria, notes)
    path = connect(building, criteria, notes, [load for load in loads if isinstance(load, PointLoad)])

    progress("snow, wind and earthquake", 0.4)
    snow, snow_loads = analyse_snow(building, exposure, criteria, notes)
    is_large = len(path.spans) + len(path.segments) >= PARALLEL_FROM
    site, start = run_both(
        lambda: _site_loads(building, path, exposure, loads, snow, criteria, notes),
        lambda: head_start(building, path, [*loads, *snow_loads]),
        long=is_large,
    )
    masses, frame, wind, seismic, stability, storey_cases, uplift = site

    progress("takedown", 0.5)
    takedown = take_down(building, path, uplift, start)
    members = member_loads(building, path, takedown, criteria, notes)

    progress("lateral analysis", 0.58)
    lateral, forces, shears = (
        analyse_lateral(frame, storey_cases, members, wind, seismic, criteria, notes)
        if frame
        else (None, None, {})
    )

    progress("member checks", 0.65)
    combinations = load_combinations(members.cases, storey_cases, seismic, criteria, notes, loads=loads)
    demands = Demands(building, path, takedown, members, forces, combinations)
    checked, envelopes = run_both(
        lambda: check_members(demands, criteria, notes),
        lambda: design_envelopes(demands),
        long=is_large,
    )
    checks, verdicts = checked

    progress("results", 0.8)
    levels = level_results(building, takedown, loads, masses)
    results = Results(
        product_version=__version__,
        building=building.name,
        sources=[
            SourceFile(name=s.path.name, sha256=s.sha256, ifc_schema=s.schema) for s in building.sources
        ],
        edition=criteria.edition,
        display_units="US" if building.us_units else "SI",
        origin_m=building.placement.origin,
        rotation_deg=degrees(building.placement.rotation),
        criteria=criteria.given,
        totals=totals(building, takedown, notes),
        levels=levels,
        combinations=combinations,
        snow=snow,
        wind=wind,
        seismic=seismic,
        stability=stability,
        lateral=lateral,
        quantities=take_quantities(building, path, verdicts, levels, rates, notes),
        elements=element_results(demands, envelopes, checks, verdicts, shears),
        assumptions=notes.assumptions,
        findings=notes.findings,
    )
    regions = [
        TributaryRegion(r.slab, r.support, r.outline, r.action, r.span_direction) for r in path.regions
    ]
    placed = [load for load in (*loads, *snow_loads, *uplift) if not isinstance(load, ElementLoad)]
    return results, Drawing(building, regions, list(placed), envelopes.diagrams)


class _Site(NamedTuple):
    masses: StoreyMasses
    frame: Frame | None
    wind: WindResult | None
    seismic: SeismicResult | None
    stability: OverallStability | None
    storey_cases: list[StoreyCase]
    uplift: Sequence[Load]


def _site_loads(
    building: Building,
    path: LoadPath,
    exposure: Mapping[str, Outline],
    loads: Sequence[Load],
    snow: SnowResult | None,
    criteria: Criteria,
    notes: Notes,
) -> _Site:
    """Wind and earthquake, which depend on the frame's periods."""
    masses = storey_masses(building, path, loads, snow, exposure, criteria, notes)
    frame = build_frame(building, path, masses, criteria, notes)
    periods = frame.periods if frame else None
    wind, wind_cases, uplift = analyse_wind(building, exposure, periods, criteria, notes)
    seismic, seismic_cases = analyse_seismic(building, masses, periods, criteria, notes)
    stability = overall_stability(building, loads, wind, seismic, criteria, notes)
    return _Site(masses, frame, wind, seismic, stability, wind_cases + seismic_cases, uplift)
