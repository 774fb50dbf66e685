"""Which column plays a role: the one that the user named, or else one whose header suits it.

QGIS imports this at its start, so it needs the standard library alone.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ...errors import InputError, Remedy
from ...schema import Role
from ...text import format_list, tr


def _any_of(words: str) -> str:
    return "(?:" + "|".join(words.split()) + ")"


# Words are spelled as `normalise_header` leaves them.
_ID = _any_of("id identifier identifiant identificador 编号")
_CODE = _any_of("code cod codigo cd no nr num number numero nummer ref 代码 编码 电报码")
_NAME = _any_of("name nome nombre nom bezeichnung 名称 名")
_LANGUAGE = _any_of("en zh cn pt es fr de 中文 英文")
_PLACE = _any_of(
    "station stn stop node zone taz terminal yard city estacao patio zona cidade estacion nodo "
    "ciudad gare noeud ville bahnhof bhf knoten ort 车站 站点 站 节点 地 城市"
)
_OF = _any_of("of de da do del la")
_ABOUT_PLACE = f"(?:{_PLACE}|{_OF})*"
_TONNES = _any_of("tonnes? tons? tonnage toneladas? tonelagem tonelaje tonnen tu 吨数? 万吨")
_ABOUT_AMOUNT = _any_of(
    f"{_TONNES} {_OF} t kt mt in en em total net annual anual yearly per year ano an jahr freight "
    r"cargo goods rail od carga uteis util transportadas? fret 年 总 货物 (?:19|20)\d\d"
)
_LOAD = _any_of(f"{_TONNES} t load payload lotacao carga 载重")
_TRAIN = _any_of("train trem tren zug 列车")
_PER_TONNE = _any_of(f"{_TONNES} t per por par pro la unit unitario unitaire eur usd brl cny 元")


def _end_tiers(clear: str, vague: str) -> list[str]:
    """An end of a trip: by id rather than by name, and by a clear word rather than a vague one."""
    return [
        f"{_ABOUT_PLACE}(?:{end}{_ABOUT_PLACE}{kind}|{kind}{_ABOUT_PLACE}{end}){_ABOUT_PLACE}"
        for end in (_any_of(clear), _any_of(vague))
        for kind in (f"(?:{_ID}|{_CODE})", "", _NAME)
    ]


def _amount_tiers(*tiers: str) -> list[str]:
    return [f"{_ABOUT_AMOUNT}*{_any_of(words)}{_ABOUT_AMOUNT}*" for words in tiers]


def _station_tiers(word: str) -> list[str]:
    return [f"{_PLACE}{word}|{word}{_OF}?{_PLACE}", word]


# For each role, patterns for a whole header, from the most telling to the least.
_TIERS: dict[str, list[str]] = {
    Role.ORIGIN: _end_tiers(
        "origins? orig org from origem origen d?origine depart von quelle? herkunfts? ursprungs? "
        "versand abgangs? 起点 起始 始发 出发 发站 发送 起运 装车",
        "o ori source src start de desde partida salida loading 发 起",
    ),
    Role.DESTINATION: _end_tiers(
        "destinations? destinatio dest dst to destino d?arrivee nach ziel empfangs? bestimmungs? "
        "终点 终到 到达 到站 目的 讫点 卸车",
        "d des target sink end para hasta hacia vers chegada llegada senke unloading 到 终",
    ),
    Role.VOLUME: _amount_tiers(
        f"{_TONNES} volumes? volumen vol qty quantity quantidade qtde? cantidad quantite demand "
        "demanda demande nachfrage (?:transport|guter|gueter)?(?:menge|aufkommen) "
        "货?运量 运输量 货流量 需求量? 数量",
        "flows? weight fluxo peso flujo flux poids gewicht freight carga traffic trafic 流量 重量",
        "t amount value trips valor valeur wert",
    ),
    Role.PRICE: [f"{_PER_TONNE}*{_any_of('price preco precio prix preis 价格 单价')}{_PER_TONNE}*"],
    Role.COMMODITY: [
        _any_of(
            "commodity commodities products? goods cargo mercadorias? produtos? mercancias? "
            "productos? marchandises? produits? gut guter gutart guterart ware "
            "品类 品名 货类 货种 货物"
        )
        + f"(?:{_ID}|{_CODE}|{_NAME}|type|group|class)?"
    ],
    Role.TRAIN_LOAD: [
        f"(?:net)?{_LOAD}(?:per|por|par|pro|je)?{_TRAIN}|(?:net)?{_TRAIN}(?:net)?{_LOAD}t?",
    ],
    Role.STATION_ID: [*_station_tiers(_ID), *_station_tiers(_CODE)],
    Role.STATION_NAME: [
        *reversed(_station_tiers(_NAME)),
        _PLACE,
        f"{_PLACE}?(?:{_NAME}{_LANGUAGE}|{_LANGUAGE}{_NAME})",
    ],
    Role.PRODUCTION: _amount_tiers(
        "productions? prod produced producao produccion produktion erzeugung quellverkehr "
        "quellaufkommen 发生量 产生量 发送量 产量",
        "supply outbound outflow oferta offre angebot versand",
        "sends sent",
    ),
    Role.ATTRACTION: _amount_tiers(
        "attractions? attr attracted atracao atraccion attraktion anziehung zielverkehr "
        "zielaufkommen 吸引量 到达量",
        "demand inbound inflow consumption demanda demande nachfrage empfang 需求量",
        "receives received",
    ),
}
_LONGEST = 200  # characters; more make a paragraph, not a header
_BRACKETS = re.compile(r"[(\[{（【].*?[)\]}）】]")
_TONNE_KM = re.compile("km|tku|公里")
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_A-Za-z]+")
_POSITION = re.compile(r"#([1-9]\d*)")
_IN_TONNES = re.compile(f"(?<![a-z])(?:[km]?t|{_TONNES})(?![a-z])", re.IGNORECASE)
_NOT_TONNES = re.compile(
    r"(?<![a-z])(?:wag[ogõ]\w+|vag[ãõo]\w+|wagen|cars?|carloads?|trains?|trens|teus?|m[3³]|cbm|pcs"
    r"|pieces|units|containers?|litres?|liters?|eur|usd|brl|cny)(?![a-z])|[车箱列件元]|立方",
    re.IGNORECASE,
)
_BACKWARD = re.compile(r"backw|reverse|(?<![a-z])(?:back|bwd|rev)(?![a-z])|反向", re.IGNORECASE)
_GAUGE = re.compile("gauge|bitola|trocha|anchodevia|spurweite|ecartement|轨距")
_SYSTEM = re.compile("s[iy]stem|制式")
_DIRECTION = re.compile("dir(?:ection|ecao|eccion|ected)?|oneway|sentido|sens|richtung|方向")
_LENGTH = re.compile(
    "^(?:km|len|dist)|length|km$|extensao|comprimento|longitud$|longueur|lange|里程|长度"
)
_LINE_ENDS = {
    Role.ORIGIN: f"u|{_PLACE}(?:id)?[1a]|(?:[af]|fr|begin){_PLACE}(?:id)?|frfranode",
    Role.DESTINATION: f"v|{_PLACE}(?:id)?[2b]|[bt]{_PLACE}(?:id)?|tofranode",
}
_ZONE = re.compile("zon[ea]|^taz|taz$|verkehrszelle|小区")

# Columns that play no role, but say something of the lines.
_OSM_FIELD = re.compile(r"railway.*|fclass|(other|all)_tags|usage|highspeed|osm_id")
GEOMETRY_HEADERS = ("geometry", "wkt", "geom")
STATION_HEADERS = ("id", "name", "node_id", "zone_id", "x_coord")  # usual ones, to find a sheet by
GRAPH_HEADERS = (
    *("link_id", "from_node_id", "to_node_id", "directed", "length", "lanes"),  # GMNS
    *("u", "v", "key", "osmid", "oneway"),  # OSMnx
)


def guess_column(role: str, names: Sequence[str]) -> str | None:
    """The header that best fits the role; None if none does, or if several fit equally well."""
    tiers = [_tier(role, name) for name in names]
    if role == Role.VOLUME:
        tiers = _by_unit(names, tiers)
    best = min((tier for tier in tiers if tier is not None), default=None)
    return names[tiers.index(best)] if best is not None and tiers.count(best) == 1 else None


def rival_columns(role: str, name: str, names: Sequence[str]) -> list[str]:
    """The other headers that might well play the role which is guessed for this one."""
    last = 1 if role == Role.VOLUME else len(_TIERS[role])  # "value" is no rival to "tonnes"
    likely = (other for other in names if (tier := _tier(role, other)) is not None and tier <= last)
    return [other for other in likely if other != name and not is_other_measure(other)]


def is_other_measure(name: str) -> bool:
    """Whether a header counts wagons, containers or money, as "quantity (wagons)" does."""
    return bool(_NOT_TONNES.search(name)) and not _IN_TONNES.search(name)


def names_end(role: str, name: str) -> bool:
    """Whether a header is about this end of a trip, as "UF_Origem" is about the origin."""
    chinese = (name[:length] for length in (1, 2) if not name.isascii())
    return any(suits(role, word) for word in (*words_of(name), *chinese) if word != "de")


def words_of(name: str) -> list[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return [word.casefold() for word in _WORD.findall(plain)]


def suggests_backward(name: str) -> bool:
    return bool(_BACKWARD.search(name))


def is_telling(name: str) -> bool:
    """Whether a field of the lines is worth reading although it was not chosen."""
    plain = name.casefold()
    is_known = plain in (*GEOMETRY_HEADERS, *GRAPH_HEADERS) or bool(_OSM_FIELD.fullmatch(plain))
    hints = suggests_capacity, suggests_backward, suggests_direction, suggests_length, _line_end
    return is_known or suggests_gauge(name, or_system=True) or any(test(name) for test in hints)


def suggests_gauge(name: str, or_system: bool = False) -> bool:
    """A loading gauge is another matter. A "system" may be one, if its values say so."""
    plain = normalise_header(name)
    is_system = or_system and bool(_SYSTEM.search(plain))
    return is_system or (bool(_GAUGE.search(plain)) and "load" not in plain)


def suggests_direction(name: str) -> bool:
    return bool(_DIRECTION.fullmatch(normalise_header(name)))


def suggests_length(name: str) -> bool:
    return bool(_LENGTH.search(normalise_header(name)))


def end_id_fields(names: Sequence[str]) -> tuple[str, str] | None:
    """Two headers that look like those of a line's ends, such as NODE1 and NODE2."""
    starts, ends = ([name for name in names if _line_end(name) == end] for end in _LINE_ENDS)
    if not (starts and ends):
        return None
    start = guess_column(Role.ORIGIN, starts) or starts[0]
    return start, guess_column(Role.DESTINATION, ends) or ends[0]


def _line_end(name: str) -> str | None:
    plain = normalise_header(name)
    ends = (end for end, own in _LINE_ENDS.items() if re.fullmatch(own, plain) or suits(end, name))
    return next(ends, None)


def suggests_zone(name: str) -> bool:
    return bool(_ZONE.search(normalise_header(name)))


def is_in_tonnes(name: str) -> bool:
    return bool(_IN_TONNES.search(name)) and not _NOT_TONNES.search(name)


def _by_unit(names: Sequence[str], tiers: list[int | None]) -> list[int | None]:
    """A unit outweighs a word: "weight (t)" beats "quantity", and that "quantity (wagons)"."""

    def rank(name: str, tier: int) -> int:
        if is_other_measure(name):
            return tier + 10
        return tier - 10 if tier and len(name) > 1 and _IN_TONNES.search(name) else tier

    stated = any(tier == 0 and _IN_TONNES.search(name) for name, tier in zip(names, tiers))
    return [
        tier if tier is None or (stated and not is_other_measure(name)) else rank(name, tier)
        for name, tier in zip(names, tiers)
    ]


def suits(role: str, name: str) -> bool:
    """Whether a header could stand for the role."""
    return _tier(role, name) is not None


def is_capacity(name: str) -> bool:
    return name.lower() == Role.CAPACITY


def suggests_capacity(name: str) -> bool:
    """Too loose to act on unseen: its unit, or the direction that it is for, is not known."""
    return bool(re.search(r"^cap(?![a-z])|capaci|kapazit|能力", name.casefold()))


def normalise_header(text: str) -> str:
    """The letters and digits of a text, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def _tier(role: str, name: str) -> int | None:
    if len(name) > _LONGEST or (role == Role.VOLUME and _TONNE_KM.search(normalise_header(name))):
        return None
    # Brackets hold either a part of the name, as in "Origin (code)", or a unit.
    bare = normalise_header(_BRACKETS.sub("", name))
    latin = bare.encode("ascii", "ignore").decode()  # of a header in two scripts
    for spelling in (normalise_header(name), bare, latin if len(latin) > 4 else ""):
        for tier, pattern in enumerate(_patterns(role)):
            if pattern.fullmatch(spelling):
                return tier
    return None


@cache
def _patterns(role: str) -> list[re.Pattern[str]]:
    return [re.compile(pattern) for pattern in _TIERS[role]]


class ChosenColumns(NamedTuple):
    """The header named for each role; "" where it is to be guessed."""

    origin: str = ""
    destination: str = ""
    volume: str = ""
    price: str = ""
    commodity: str = ""  # never guessed

    @classmethod
    def parse(cls, text: str) -> ChosenColumns:
        names = [name.strip() for name in text.replace("；", ";").rstrip("; ").split(";")]
        if len(names) > len(cls._fields):
            message = tr(
                '"Columns of the demand file" is "{value}". Write it as origin;destination;volume, '
                "then perhaps ;price;commodity."
            )
            raise InputError(message.format(value=text))
        return cls(*names)


def without_units(names: Sequence[str]) -> list[str]:
    return [_BRACKETS.sub("", name) for name in names]


def positions_of(wanted: str, names: Sequence[str]) -> list[int]:
    """Where a name stands: as it is spelled, or else regardless of case, accents and spacing.

    "#3" is the third, whatever it is called.
    """
    if exact := [at for at, name in enumerate(names) if name.strip() == wanted.strip()]:
        return exact
    if number := _POSITION.fullmatch(wanted):
        return [int(number[1]) - 1] if int(number[1]) <= len(names) else []
    loose = normalise_header(wanted)
    return [at for at, name in enumerate(names) if loose and normalise_header(name) == loose]


def find_part(wanted: str, names: Sequence[str], file_name: str) -> str:
    """The sheet or matrix that the user means."""
    found = positions_of(wanted, names)
    if len(found) != 1:
        message = tr(
            '{name} has no sheet or matrix "{value}". Set "Sheet of the demand file" to one of: '
            "{all}."
        )
        raise InputError(
            message.format(name=file_name, value=wanted, all=format_list(names, 30)),
            remedy=Remedy.SHEET,
        )
    return names[found[0]]


def several_parts(names: Sequence[str], file_name: str) -> InputError:
    message = tr(
        '{name} holds several demand tables. Set "Sheet of the demand file" to one of: {all}.'
    )
    return InputError(
        message.format(name=file_name, all=format_list(names, 30)), remedy=Remedy.SHEET
    )
