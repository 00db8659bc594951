"""Building materials, known by their names in the common languages."""

import re
from dataclasses import dataclass
from functools import lru_cache

from bimloads.ifc.words import mentions, plain_words
from bimloads.model.material import MaterialKind as Kind
from bimloads.units import GRAVITY, KSI, MPA, PCF, PSI, NPerM3, Pa


@dataclass(frozen=True, slots=True, eq=False)
class Substance:
    name: str
    kind: Kind
    unit_weight: NPerM3
    structural: bool = False
    framing: float = 1.0  # the solid share of a layer of it that is thick enough to be studs or joists
    sheet: bool = False  # a metal, of which a thick layer is a profiled sheet or a panel


def _other(name: str, kg_per_m3: float) -> Substance:
    return Substance(name, Kind.OTHER, kg_per_m3 * GRAVITY)


CONCRETE = Substance("concrete", Kind.CONCRETE, 150 * PCF, True)
STEEL = Substance("steel", Kind.STEEL, 490 * PCF, True, sheet=True)
TIMBER = Substance("timber", Kind.TIMBER, 35 * PCF, True, framing=0.15)
MASS_TIMBER = Substance("solid timber", Kind.TIMBER, 32 * PCF, True)
MASONRY = Substance("masonry", Kind.MASONRY, 120 * PCF, True)
BLOCK = Substance("block masonry", Kind.MASONRY, 120 * PCF, True)
BRICK = Substance("brick", Kind.MASONRY, 120 * PCF, True)
GLASS = Substance("glass", Kind.GLASS, 160 * PCF)
ALUMINIUM = Substance("aluminium", Kind.OTHER, 170 * PCF, sheet=True)
METAL_STUDS = Substance("metal studs", Kind.OTHER, 35 * GRAVITY)
STUD_WALL = Substance("boarded stud wall", Kind.OTHER, 350 * GRAVITY)
LIGHT_ROOF = Substance("framed roof", Kind.TIMBER, 250 * GRAVITY, True)
SCREED = _other("screed or tile", 2100)
BOARD = _other("wood board", 600)
GYPSUM = _other("gypsum", 850)
INSULATION = _other("insulation", 40)
SOIL = _other("soil or gravel", 1700)
STONE = Substance("stone", Kind.MASONRY, 160 * PCF, True)
AIR = _other("air", 0)
BY_KIND = {
    Kind.CONCRETE: CONCRETE, Kind.STEEL: STEEL, Kind.TIMBER: TIMBER, Kind.MASONRY: MASONRY,
    Kind.GLASS: GLASS, Kind.OTHER: STUD_WALL,
}  # fmt: skip

# The first that fits wins, so "Stahlbeton" is concrete and "Concrete Block" is masonry.
_NAMES = {
    AIR: r"\bair\b luft(?!poren) lucht spouw cavity \bvoid\b \baire\b 空气 воздух воздуш",
    INSULATION: r"""
        insul(?!at\w*\s(glass|glaz|concrete)) damm(ung|stoff) isolat isolan aisla wool wolle
        (glas|steen)wol \b(eps|xps|pir|pur)\b polystyr foam 隔热 保温 утепл изоляц 断熱
    """,
    METAL_STUDS: r"""
        (metal|mtl|steel|stahl|metall)\W+(stud|f[iu]rring) metalstud standerwerk cold.formed\sstud
    """,
    SCREED: r"""
        gyp.?crete screed estrich dekvloer chape\b mortar mortel mortero grout \btiles?\b ceramic fliese
        tegel carrelage terrazzo bodenaufbau stucco 砂浆 瓦 стяжк плитк
    """,
    GYPSUM: r"gyp gips plaster drywall trockenbau \bputz platre yeso cartongesso 石膏 гипс",
    _other("fibre cement", 1700): r"fib(er|re).?cement faserzement vezelcement",
    Substance("aerated concrete", Kind.MASONRY, 700 * GRAVITY, True): r"""
        aerated \baac\b porenbeton gasbeton cellenbeton ytong beton\scellulaire 加气 газобетон пенобетон
    """,
    Substance("lightweight concrete masonry", Kind.MASONRY, 1400 * GRAVITY, True): r"leichtbeton",
    Substance("calcium silicate", Kind.MASONRY, 1900 * GRAVITY, True): r"""
        kalkzand kalksand calcium.silicate sand.lime силикат
    """,
    BLOCK: r"\bcmu\b block concrete\smasonry betonstein parpaing bloque 砌块 блок",
    SOIL: r"""
        gravel \bkies grind\b loose\s?stone ballast \bsand\b \bsoil\b earth grass begrunung substrat\b
        plantable sedum
    """,
    STONE: r"""
        stone\b naturstein natuursteen granit marble marmor pierre piedra 石材 камень
    """,
    BRICK: r"""
        brick ziegel klinker baksteen metselwerk brique ladrillo tijolo matton laterizi 砖 кирпич cegl
    """,
    MASONRY: r"masonry mauerwerk maconnerie mamposteria muratura alvenaria murverk 砌体 кладка",
    Substance("lightweight concrete", Kind.CONCRETE, 115 * PCF, True): r"""
        light.?weight.*conc conc.*light.?weight \blwc?\b.*conc \blwc\b
    """,
    CONCRETE: r"""
        concret \bconc\b beton hormig calcestruzzo betao zelbet \b(stb|rcc?|cip|cls)\b precast in.?situ
        \bc\s?\d\d/\d\d 混凝土 砼 бетон コンクリ 콘크리트
    """,
    ALUMINIUM: r"alumin \balu\b 铝 алюмин",
    Substance("zinc or copper", Kind.OTHER, 7500 * GRAVITY, sheet=True): r"""
        zinc zink copper kupfer koper
    """,
    STEEL: r"""
        steel stahl staal stalen acier acero acciaio \b(aco|stal|teras|iron)\b metal
        \bs\s?(235|275|355|420|460) \ba\s?(36|53|500|572|992|1085)\b \bq(235|345|355) 钢 鋼 сталь металл
        강재
    """,
    GLASS: r"glass \bglas glaz verglas verre vidrio vetro 玻璃 стекл ガラス",
    _other("shingles", 1500): r"shingle",
    _other("membrane", 1100): r"""
        bitum asphalt membran epdm roofing barrier folie dachdeckung 沥青 防水 рубероид
    """,
    BOARD: r"""
        plywood \bosb\b sheathing spaanpla multiplex underlayment chipboard spanplatte sperrholz \bmdf\b
        siding clapboard flooring parquet parkett laminate\b \bпол\b
    """,
    _other("floor or ceiling covering", 300): r"carpet teppich tapijt vinyl linoleum ceiling",
    MASS_TIMBER: r"""
        \b(clt|bsp|bsh|klh|lvl|nlt|dlt|gl\s?\d\d[hc]?)\b glulam laminated brettsp brettsch massivholz
        (mass|solid)\s(timber|wood) \blog\b wood\s?plank lamelle
    """,
    TIMBER: r"""
        timber wood lumber holz hout \bhsb\b \bbois\b madera madeira legno drewn
        \b(tra|tre|puu|oak|pine|fir|spf)\b spruce vuren sparren pfette sporenkap
        \bc(14|16|18|22|24|27)\b \b2x(4|6|8|10|12)\b 木 дерев древес
    """,
    _other("plastic", 1200): r"plastic kunststof \bpvc\b",
}


@lru_cache(maxsize=8192)
def substance_named(text: str) -> Substance | None:
    words = plain_words(text)
    fitting = [substance for substance, names in _NAMES.items() if words and mentions(words, names)]
    if CONCRETE in fitting:
        # Air-entrained concrete, and concrete with stone aggregate, are concrete.
        fitting = [substance for substance in fitting if substance not in (AIR, INSULATION, SOIL, STONE)]
    return fitting[0] if fitting else None


_STEEL_GRADES = {"a36": 36, "a53": 35, "a500": 46, "a572": 50, "a992": 50, "a1085": 50, "a913": 50}


# One quick search rules out most names.
_MAY_NAME_STRENGTH = re.compile(r"mpa|n/mm|[kp]si|/|235|275|345|355|420|450|460|gr|a[ -]?[13-59]")


@lru_cache(maxsize=8192)
def strength_named(text: str, kind: Kind) -> Pa | None:
    """Fy or f'c from a grade such as "S355", "A992", "C30/37", "4000 psi" or "35 MPa"."""
    words = plain_words(text)
    if not _MAY_NAME_STRENGTH.search(words):
        return None
    strength = None
    if stated := re.search(r"(\d+(?:[.,]\d+)?) ?(mpa|n/mm|ksi|psi)", words):
        strength = float(stated[1].replace(",", ".")) * {"ksi": KSI, "psi": PSI}.get(stated[2], MPA)
    elif kind is Kind.CONCRETE and (grade := re.search(r"\bl?c ?(\d\d)/\d\d", words)):
        strength = int(grade[1]) * MPA
    elif kind is Kind.STEEL:
        if grade := re.search(r"(?:\b[sq] ?|\d\d-)(235|275|345|355|420|450|460)(?![\dx])", words):
            strength = int(grade[1]) * MPA
        elif grade := re.search(r"\b(?:gr|grade)\.? ?(36|42|46|50|55|60|65|70)\b", words):
            strength = int(grade[1]) * KSI
        elif grade := re.search(r"\ba[ -]?(36|53|500|572|992|1085|913)\b", words):
            strength = _STEEL_GRADES["a" + grade[1]] * KSI
    return believable_strength(strength, kind)


def believable_strength(value: object, kind: Kind) -> Pa | None:
    low, high = {Kind.STEEL: (180, 800), Kind.CONCRETE: (10, 150)}.get(kind, (1, 0))
    return value if isinstance(value, float) and low * MPA <= value <= high * MPA else None
