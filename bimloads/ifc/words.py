"""What the name of an element says that it is, in the common languages."""

import re
import unicodedata
from functools import lru_cache

_VOCABULARY = {
    "beam": r"""
        beam girder joist lintel rafter purlin framing truss trager balken unterzug sparren pfette
        \bbalk\b ligger poutre \bviga \btrave\b 梁 балка
    """,
    "column": r"column pillar \bpost\b stutze stuetze kolom poteau \bpilar pilastro 柱 колонн",
    "slab": r"\bslab \bfloor\b \bdeck\b decke\b vloer dalle \blosa forjado solaio 楼板 перекрыт",
    "wall": r"\bwall\b \bwand\b \bmur[o]?\b 墙 стена",
    "footing": r"""
        footing foundation \bpad\b pile.?cap fundament funder poer\b zapata cimentac semelle fondation
        fondazion sapata 基础 承台 фундамент
    """,
    "pile": r"\bpiles?\b(?!.?cap) caisson pfahl paal\b \bpieu pilote 桩 свая",
    "raft": r"\braft\b \bmat\b radier 筏",
    "ground slab": r"""
        on.grade on.ground \bsog\b ground.bearing bodenplatte sohle contrapiso solera dallage
        foundation\sslab funderingsplaat 地坪
    """,
    "drop panel": r"""
        drop.?(panel|cap) capital pilzkopf stutzenkopf kolomplaat chapiteau abaco 柱帽 капитель
    """,
    "finish": r"""
        finish screed topping estrich dekvloer druklaag belag afwerk carpet \btiles?\b \bfb\b acabado
    """,
    "ceiling": r"ceiling plafond abgehangte soffit 吊顶",
    "paving": r"""
        \bpav(e|ing|er) sidewalk footpath driveway \bcurb \bkerb \bsite\b terrain topo landscap planting
        lawn \broad street gehweg pflaster gelande bestrating trottoir exterior courtyard patio
    """,
    "brace": r"""
        brac(e|ing) diagonal \bstrut \btie\b kicker verband strebe schoor contrevent arriostr 支撑 связь
        раскос
    """,
    "rafter": r"""
        rafter purlin chord \bgirt\b sparren pfette gording \bspoor chevron \bpanne\b \bcorrea 檩
        стропил
    """,
    "mullion": r"mullion transom 竖梃 импост",
    "stair": r"stair stringer treppe \btrap\b escalier escalera 楼梯 лестниц",
    "deck": r"\bdeck(ing)?\b",
    "metal deck": r"""
        (metal|steel|composite|form)\W+deck \bdeck(ing)?\b.*(\bga\b|gauge|metal|steel)
        on\s(\S+\s){0,3}deck comflor holorib trapezblech verbunddecke staalplaat bac\sacier colaborante
        压型钢板 профнастил
    """,
    "hollow core": r"""
        hollow.?core kanaalplaat hohl(diele|platte|korper) alveol systeemvloer 空心板 пустотн haldack
        ontelo
    """,
    "plank": r"plank double.?tee \btt.?platte",
    "leaf": r"veneer cladding facing buitenblad verblend vormauer parement bekleidung",
    "studs": r"\bstuds?\b partition drywall standerwand \bhsb\b",
    "scenery": r"""
        \brpc\b shrub \btree\b \bbaum\b furniture handrail railing light \bsign\b nulpunt marker urinal
        toilet plumb lavatory \bsink\b mount cabinet shel[fv] drain outlet fixture partition
    """,
    "precast": r"""
        pre.?cast prefab fertig(teil|beton) hollow.?core kanaalplaat hohldiele spannbeton systeemvloer
        预制 сборн
    """,
}


@lru_cache(maxsize=8192)
def plain_words(text: str) -> str:
    """Lower case, without accents or underscores."""
    if text.isascii():
        return text.lower().replace("_", " ")
    letters = unicodedata.normalize("NFKD", text.casefold().replace("_", " "))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u0305\u0307-\u036f]", "", letters))


@lru_cache(maxsize=1 << 16)
def says(words: str, meaning: str) -> bool:
    return mentions(words, _VOCABULARY[meaning])


def mentions(words: str, patterns: str) -> bool:
    """Whether plain words fit any of some regular expressions, which spaces separate."""
    return bool(_compiled(patterns).search(words))


@lru_cache(maxsize=256)
def _compiled(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns.split()))
