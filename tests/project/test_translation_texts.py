"""The translations against the source. If one fails, see i18n/README.md."""

import re
from string import Formatter

import pytest

from rffa.core.report.html import page
from rffa.core.text import format_list, in_words, join_sentences, use_catalogue
from rffa.scripts.translations import ROOT, literals, read_ts, sources, write_ts

CHINESE = ROOT / "i18n" / "rffa_zh_CN.ts"
TAGS = "rail,railway,freight,flow,network,RFFA"  # for the toolbox's search, split at the commas
HAN = "[\u4e00-\u9fff]"


@pytest.fixture(params=sorted(CHINESE.parent.glob("*.ts")), ids=lambda path: path.stem)
def translated(request):
    return read_ts(request.param)


@pytest.fixture
def _in_chinese():
    use_catalogue(read_ts(CHINESE))
    yield
    use_catalogue({})


def placeholders(text):
    return {tuple(field) for _, *field in Formatter().parse(text) if field[0] is not None}


def markup(text):
    return re.findall(r"<[^<>]+>|&\w+;|\n", text)


def file_patterns(text):
    """Qt finds them only in ASCII brackets."""
    return re.findall(r"\(\*[^)]*\)|;;", text)


def codes(text):
    """Parameters, algorithms, fields and variables, as scripts know them."""
    pattern = r"(?<=\()[A-Z_]{4,}(?:=\d)?(?=\))|rffa:[a-z]+|[A-Za-z]+_[A-Za-z_]+"
    return re.findall(pattern, re.sub(r"\{.*?\}", "", text))


def test_every_text_is_translated_and_none_is_left_over(translated):
    assert set(translated) == set(sources()), "run `make translations`"


@pytest.mark.parametrize("parts", [placeholders, markup, file_patterns])
def test_translations_keep_what_programs_read(translated, parts):
    assert {en: own for en, own in translated.items() if parts(en) != parts(own)} == {}


def test_translations_keep_codes(translated):
    named = [(code, own) for en, own in translated.items() for code in codes(en)]
    assert "SHORTAGE=1" in dict(named)
    assert [(code, own) for code, own in named if code not in own] == []


def test_quoted_dialog_entries_are_spelled_as_in_the_dialog(translated):
    labels = {en.partition(", in place of")[0]: own for en, own in translated.items()}
    quoted = [
        (labels[name], own)
        for en, own in translated.items()
        for name in re.findall(r'[“"]([A-Z][^”"]*)[”"]', en)
        if name in labels
    ]
    assert quoted
    assert [(label, own) for label, own in quoted if label not in own] == []


def test_chinese_is_written_in_chinese_with_its_own_punctuation():
    translated = read_ts(CHINESE)
    sentences = [own for en, own in translated.items() if en.endswith((".", "?"))]
    assert [own for own in sentences if not re.search(f"{HAN}.*[。？]$", own)] == []
    assert [en for en, own in translated.items() if re.search(f'{HAN}[,.:?"(]', own)] == [TAGS]


@pytest.mark.usefixtures("_in_chinese")
def test_chinese_counts_in_its_own_steps():
    numbers = 742.6, 9_990, 9_999, 1.25e6, 99_990_000, 3.66e11, -2.5e12
    assert [in_words(number) for number in numbers] == [
        *("743", "9,990", "1万", "125万", "1亿", "3660亿", "-2.5万亿")
    ]


@pytest.mark.usefixtures("_in_chinese")
def test_lists_and_pages_follow_the_language():
    assert format_list("甲乙丙丁", most=2) == "甲、乙等（另有2个）"
    assert '<html lang="zh-CN">' in page("")


def test_only_narrow_stops_are_followed_by_a_space():
    assert join_sentences(["One.", "", "二。", "三？", "Four."]) == "One. 二。三？Four."


def test_literals_are_found_in_order_and_joined():
    code = "def f():\n    return g(tr('a' ' b')).h(text.tr('c'))\nk = lambda: tr('d')"
    assert literals(code, "x.py") == ["a b", "c", "d"]


@pytest.mark.parametrize(
    "use",
    ["tr(name)", "tr(f'{name}')", "tr('a' + name)", "tr('{}'.format(1))", "tr()", "map(tr, name)"],
)
def test_tr_of_anything_but_a_literal_is_refused(use):
    with pytest.raises(ValueError, match=r"x\.py:2: tr takes one literal"):
        literals(f"def f(name):\n    return {use}", "x.py")


@pytest.mark.parametrize(
    "code",
    [
        "A = tr('a')",
        "class A:\n    a = tr('a')",
        "def f(a=tr('a')): pass",
        "@g(tr('a'))\ndef f(): pass",
        "f = lambda a=tr('a'): a",
    ],
)
def test_tr_at_import_time_is_refused(code):
    with pytest.raises(ValueError, match="tr runs on import"):
        literals(code, "x.py")


def test_an_update_keeps_adds_and_drops_texts(tmp_path):
    path, kept = tmp_path / "rffa_de.ts", {" <a> & \n": " <b> & \n"}
    path.touch()
    assert read_ts(path) == {}
    write_ts(path, {text: ["x.py"] for text in (*kept, "new")}, {**kept, "old": "alt"})
    assert read_ts(path) == kept
    assert path.read_text().count('type="unfinished"') == 1
