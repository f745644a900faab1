import pytest

from grants.sheets.pasted_meetings import read_meetings

BOARD, SUPERVISORS = "第四届董事会第七次会议", "第四届监事会第七次会议"
TWO = "关于激励计划的议案\n关于召开2022年第一次临时股东大会的议案"
FIRST, SECOND = TWO.split("\n")


@pytest.mark.parametrize(
    "text",
    [
        f'2022/1/20\t{BOARD}\t"{TWO}"\t9\t9\t8\t0\t0\t王明\r\n',
        f"1\t{BOARD}\t2022/1/20\t1、{FIRST}；\n2、{SECOND}。\t9人\t9人\t8票\t0\t0\t王明",
        f"2022/1/20\t董事会\t{BOARD}\t{FIRST}\t9\t9\t8\t0\t0\t王明\n\t\t\t{SECOND}\t\t\t\t\t\t",
        "会议一览\n序号\t会议届次\t召开日期\t回避人员\t审议事项\t应到\t实到\t表决结果\n"
        f"1\t{BOARD}\t2022/1/20\t王明\t《{FIRST}》《{SECOND}》\t9\t9\t8票同意，0票反对，0票弃权",
        "日期\t会议名称\t议案\t应出席人数\t实际出席人数\t表决情况\t回避\n"
        f"2022/1/20\t{BOARD}\t{FIRST}；{SECOND}\t9\t9\t同意8票，反对0票，弃权0票\t王明",
    ],
    ids=["Excel", "Word", "merged cells", "headed", "votes in words"],
)
def test_a_table_is_read_however_it_was_copied(text):
    [row] = read_meetings(text)
    assert row.pop("body", "board") == "board"
    assert row == {
        **{"date": "2022/1/20", "name": BOARD, "motions": TWO, "seats": "9", "present": "9"},
        **{"ayes": "8", "noes": "0", "abstentions": "0", "recused": "王明"},
    }


def test_a_merged_date_stands_for_the_rows_below():
    rows = read_meetings(f"2022-01-20\t{BOARD}\n\t{SUPERVISORS}")
    assert [(row["date"], row["name"]) for row in rows] == [
        ("2022-01-20", BOARD),
        ("2022-01-20", SUPERVISORS),
    ]


def test_an_announcements_sentences_are_read():
    rows = read_meetings(
        f"1、2022年1月20日，公司召开{BOARD}，审议通过了《{FIRST}》《{SECOND}》。独立董事发表了意见。\n"
        f"同日，公司召开{SUPERVISORS}，审议通过了《{FIRST}》。\n"
        f"2、2022年2月15日，公司2022年第一次临时股东大会审议通过了《{FIRST}》。"
    )
    assert [tuple(row.values()) for row in rows] == [
        ("2022年1月20日", BOARD, TWO),
        ("2022年1月20日", SUPERVISORS, FIRST),
        ("2022年2月15日", "2022年第一次临时股东大会", FIRST),
    ]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"日期\t会议名称\t地点\n2022-01-20\t{BOARD}\t深圳", "地点"),
        (f"日期\t会议名称\t表决结果\n2022-01-20\t{BOARD}\t一致通过", "一致通过"),
        ("甲\t乙", "甲 乙"),
        ("2022年1月21日至31日，公司公示了名单。", "公示了名单"),
    ],
)
def test_what_cannot_be_read_is_named(text, named):
    with pytest.raises(ValueError, match=named):
        read_meetings(text)


def test_a_sentence_gives_its_votes_and_only_its_motions():
    [row] = read_meetings(
        f"2022年1月20日，根据《管理办法》，公司召开{BOARD}，以6票同意、0票反对、1票弃权"
        f"审议通过了《{FIRST}》，关联董事王明先生、李华回避表决，并披露了《自查报告》。"
    )
    assert row == {
        **{"date": "2022年1月20日", "name": BOARD, "motions": FIRST},
        **{"ayes": "6", "noes": "0", "abstentions": "1", "recused": "王明、李华"},
    }
