"""One element's load and checks, step by step."""

from bimloads.display import ratio_text
from bimloads.reports.lookup import find_element
from bimloads.reports.terminal import Terminal
from bimloads.results.checks import Check
from bimloads.results.results import ElementResult, Results
from bimloads.results.takedown import Support

MOST_ROWS = 20
GROUND = "ground"
_CHANNELS = {
    "D.self": "Dead: own weight",
    "D.carried": "Dead: own weight",
    "D.superimposed": "Dead: superimposed",
    "D.facade": "Dead: façade",
    "L.fixed": "Live: not reducible",
    "Lr": "Roof live",
    "S": "Snow",
}


def print_explanation(results: Results, query: str) -> None:
    key = find_element(results, query)
    explanation = _Explanation(results, key)
    explanation.identity()
    if explanation.element.role != "ignored":
        for step in (
            explanation.own_loads,
            explanation.received,
            explanation.total,
            explanation.reduction,
            explanation.storeys,
            explanation.supports,
            explanation.design,
            explanation.checks,
        ):
            step()
    explanation.findings()


class _Explanation:
    def __init__(self, results: Results, key: str) -> None:
        self._results, self._key, self.element = results, key, results.elements[key]
        self._out = Terminal(results.display_units == "US")
        self._steps = 0

    def _step(self, title: str) -> None:
        self._steps += 1
        self._out.heading(f"{self._steps}. {title}")

    def _forces(self, *values: float | None) -> list[str]:
        return [self._out.number(value, "kN") for value in values]

    def _force_headers(self, *names: str) -> list[str]:
        return [self._out.header(name, "kN") for name in names]

    def _name(self, key: str) -> str:
        other = self._results.elements.get(key)
        return f"{other.mark or other.name} ({other.role})" if other else key

    def identity(self) -> None:
        element, out = self.element, self._out
        out.title(f"{element.mark}  {element.name}".strip())
        out.line(f"{element.ifc_class} {self._key}, on {element.level}")
        out.line(f"Role: {element.role}; {element.reason}")
        length = element.length_m and f"{out.display.text(element.length_m, 'm')} long"
        out.line(", ".join(filter(None, (element.section, element.material, length or None))))

    def own_loads(self) -> None:
        rows = [
            [_CHANNELS.get(channel, channel.replace("L.", "Live: ")), *self._forces(load)]
            for channel, load in self.element.applied_kN.items()
            if load and not channel.startswith("A.")
        ]
        self._step("Load put directly on it" + ("" if rows else ": none"))
        self._out.table(["", *self._force_headers("Load")], rows)

    def received(self) -> None:
        links = [
            (key, s) for key, e in self._results.elements.items() for s in e.supports if s.id == self._key
        ]
        self._step("Load that it receives" + ("" if links else ": none"))
        self._links("From", links)

    def _links(self, direction: str, links: list[tuple[str, Support]]) -> None:
        links = sorted(links, key=lambda link: -abs(link[1].D_kN))
        rows = [
            [self._name(key), "" if key == GROUND else key, *self._forces(s.D_kN, s.L_kN), self._evidence(s)]
            for key, s in links[:MOST_ROWS]
        ]
        for label, summed in (
            (f"{len(links) - MOST_ROWS} more", links[MOST_ROWS:]),
            ("Sum", links[1:] and links),
        ):
            if summed:
                sums = sum(s.D_kN for _, s in summed), sum(s.L_kN for _, s in summed)
                rows.append([label, "", *self._forces(*sums)])
        self._out.table([direction, "GlobalId", *self._force_headers("D", "L"), "Evidence"], rows)

    def _evidence(self, support: Support) -> str:
        gap = self._out.display.text(support.gap_m * 1000, "mm")
        return f"ASSUMED across {gap}: {support.evidence}" if support.assumed else support.evidence

    def total(self) -> None:
        load = self.element.load_kN
        self._step(
            f"Total, from a tributary area of {self._out.display.text(self.element.tributary_area_m2, 'm2')}"
        )
        self._out.table(
            ["", *self._force_headers("D", "L", "Lr", "S")],
            [
                ["Unfactored", *self._forces(load.D, load.L, load.Lr, load.S)],
                ["Reduced", *self._forces(None, load.L_reduced, load.Lr_reduced, None)],
            ],
        )

    def reduction(self) -> None:
        reduction, out = self.element.reduction, self._out
        if not reduction or not reduction.kinds:
            return
        self._step("Live load reduction")
        out.line(f"K_LL = {reduction.k_ll:g} ({reduction.member}); floors carried: {reduction.floors}")
        out.table(
            [
                "Kind",
                out.header("A_T", "m2"),
                out.header("Lo", "kN"),
                ">Factor",
                out.header("L", "kN"),
                "Rule",
            ],
            (
                [
                    kind.kind,
                    out.number(kind.area_m2 or None, "m2"),
                    *self._forces(kind.load_kN),
                    f"{kind.factor:.3f}",
                    *self._forces(kind.load_kN * kind.factor),
                    kind.rule,
                ]
                for kind in reduction.kinds
            ),
        )

    def storeys(self) -> None:
        out = self._out
        if len(self.element.segments) < 2:
            return
        self._step("Storey by storey")
        loads = self._force_headers("D", "L", "L reduced", "Lr", "S", "Factored")
        out.table(
            ["Above", out.header("Area", "m2"), *loads, "Combination"],
            (
                [
                    part.level,
                    out.number(part.tributary_area_m2, "m2"),
                    *self._forces(
                        *(getattr(part.load_kN, case) for case in ("D", "L", "L_reduced", "Lr", "S"))
                    ),
                    *self._forces(part.axial_kN),
                    part.axial_combination or "",
                ]
                for part in sorted(self.element.segments, key=lambda part: -part.bottom_m)
            ),
        )

    def supports(self) -> None:
        self._step("Where it goes")
        if self.element.unsupported:
            self._out.line("UNSUPPORTED: not all of this load reaches the ground.", status="fail")
        self._links("To", [(support.id, support) for support in self.element.supports])
        if len(path := self._heaviest_path()) > 1:
            names = [self._name(key) for key in path]
            names[6:-3] = [f"({len(names) - 9} more)"] if len(names) > 10 else names[6:-3]
            self._out.line("Heaviest path: " + " > ".join(names))

    def _heaviest_path(self) -> list[str]:
        path = [self._key]
        element: ElementResult | None = self.element
        while element and (onward := [s for s in element.supports if s.id not in path]):
            path.append(max(onward, key=lambda support: support.D_kN).id)
            element = self._results.elements.get(path[-1])
        return path[1:]

    def design(self) -> None:
        text = self._out.display.text
        rows = [
            [method, stem.title(), text(size, unit), getattr(envelope, f"{stem}_combination")]
            for method, envelope in (("LRFD", self.element.design), ("ASD", self.element.service))
            for stem, unit in (("axial", "kN"), ("tension", "kN"), ("shear", "kN"), ("moment", "kNm"))
            if (size := getattr(envelope, f"{stem}_{unit}"))
        ]
        if rows:
            self._step("Design forces")
            self._out.table(["", "", ">Greatest", "Combination"], rows)
        if shears := self.element.lateral_shear_kN:
            listed = ", ".join(f"{case} {text(shear, 'kN')}" for case, shear in shears.items())
            self._out.line(f"Unfactored lateral shear at its base: {listed}")

    def checks(self) -> None:
        verdict = self.element.verdict
        if verdict is None:
            return
        governing = (
            "" if verdict.ratio is None else f", ratio {ratio_text(verdict.ratio, 3)} in {verdict.governing}"
        )
        self._step(f"Checks: {verdict.status.replace('_', ' ')}{governing}")
        for check in self.element.checks:
            self._check(check)
        if assumed := dict.fromkeys(text for check in self.element.checks for text in check.assumptions):
            self._out.line(f"Assumed: {'; '.join(assumed)}")
        if verdict.lightest_section:
            self._out.line(f"Lightest section that passes: {verdict.lightest_section}")

    def _check(self, check: Check) -> None:
        out = self._out
        figures = ""
        if check.demand is not None and check.capacity is not None and check.ratio is not None:
            demand, capacity = (
                out.display.text(value, check.unit) for value in (check.demand, check.capacity)
            )
            figures = f", {demand} / {capacity} = {ratio_text(check.ratio, 3)}"
        clause = f"  ({check.clause})" if check.clause else ""
        out.line(f"{check.id}: {check.status.replace('_', ' ')}{figures}{clause}", status=check.status)
        details = (
            "; ".join(filter(None, (check.combination, check.location))),
            *check.equation.split("\n"),
            check.reason,
            check.required and f"Required: {check.required}",
        )
        for detail in filter(None, details):
            out.line(detail, indent=6)

    def findings(self) -> None:
        if found := [finding for finding in self._results.findings if self._key in finding.elements]:
            self._out.heading("Findings")
            for finding in found:
                self._out.line(f"{finding.severity}: {finding.message}", status=finding.severity)
