import unicodedata

import pytest

from grants.rules.text import clean_text


@pytest.mark.parametrize("separator", [*"\n\r\x0b\x0c\x1c\x1d\x1e\x1f\x85\u2028\u2029", "\r\n"])
def test_a_separator_keeps_words_apart(separator):
    assert clean_text(f"Mary{separator}Smith{separator}") == "Mary Smith"
    assert clean_text(f"一{separator}二", multiline=True) == "一\n二"


@pytest.mark.parametrize(
    "mark", "\x00\x07\x1b\x7f\x9f\xad\u200b\u200e\u202e\u2066\ufeff\uffff\ud83d"
)
def test_what_cannot_be_seen_is_dropped(mark):
    assert clean_text(f"{mark} 张{mark}三 {mark}") == "张三"


def test_no_control_character_is_left():
    controls = "".join(c for c in map(chr, range(0x100)) if unicodedata.category(c) == "Cc")
    assert clean_text(f"甲{controls}乙") == "甲 乙"


def test_ordinary_text_is_left_alone():
    text = "阿依古丽·艾力　<R&D>〔2024〕“𠮷”①㎡"
    assert clean_text(text) == text
    assert clean_text(f"{text}\n\n甲\t乙\n", multiline=True) == f"{text}\n\n甲\t乙\n"


@pytest.mark.parametrize(
    ("old", "real"),
    [
        ("\ue863", "䶮"),
        ("\ue815", "⺁"),
        ("\ue844", "䜣"),
        ("\ue85f", "䴖"),
        ("\ue816", "𠂇"),
        ("\ue864", "龻"),
        ("\ue7c8", "ǹ"),
        ("\ue7f3", "⿻"),
    ],
)
def test_an_old_code_becomes_its_character(old, real):
    assert clean_text(f"刘{old}") == f"刘{real}"


def test_all_eighty_of_gbks_added_characters_are_known():
    real = clean_text("".join(map(chr, range(0xE815, 0xE865))))
    assert len(set(real)) == 80
    assert all("CJK" in unicodedata.name(character) for character in real)


def test_a_character_that_somebody_drew_for_themselves_is_kept():
    assert clean_text("王\ue000") == "王\ue000"
