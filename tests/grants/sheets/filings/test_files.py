"""One draft in every format, what is refused, and the plan file that is written."""

import re
import tomllib
from datetime import date
from decimal import Decimal
from io import BytesIO, StringIO

import pypdfium2
import pytest
from django.core.management import call_command
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from grants.models import Plan
from grants.rules.findings import Refusal
from grants.sheets.filings.read import read_filing
from grants.sheets.filings.writing import plan_file
from reports.kinds import KINDS
from reports.selectors import produce
from tests.filings import DRAFT, NOTICE, as_pdf, as_word, drafted, merged, under, values

TERMS = {
    "company.name": "岚川光电技术股份有限公司",
    "company.short_name": "岚川光电",
    "company.code": "688999",
    "company.board": "star",
    "plan.name": "2023年限制性股票激励计划",
    "plan.announced_on": "2023-04-11",
    "plan.life_months": "60",
    "plan.source": "new_issue",
    "capital.draft.shares": "120345678",
    "batch.type2-first.size": "1200000",
    "batch.type2-first.price": "12.36",
    "batch.type2-reserved.size": "300000",
    "batch.type2-reserved.price": "12.36",
    "price_basis.average_20": "23.1",
    "price_basis.share": "50%",
    "schedule.type2-first-.tranche.1.ratio": "40%",
    "schedule.type2-first-.tranche.3.from_month": "36",
    "schedule.type2-first-.tranche.3.to_month": "48",
    "schedule.type2-first-.tranche.3.year": "2025",
    "schedule.type2-first-.tranche.3.target.1.threshold": "52",
    "schedule.type2-reserved-.reserved_from": "2024-01-01",
    "schedule.type2-reserved-.tranche.1.year": "2024",
    "metric.营业收入.definition": "取自审计后的合并利润表",
    "grade.良好.ratio": "100%",
    "grade.合格.ratio": "70%",
    "treatment.retired.effect": "forfeit",
    "treatment.rehired.effect": "continue",
    "treatment.died_on_duty.effect": "waive_rating",
}


def pages(content):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(content)]


def test_the_terms_of_a_draft():
    assert TERMS.items() <= values(DRAFT).items()


@pytest.mark.parametrize("convert", [as_word, lambda text: text.encode("gb18030")])
def test_a_word_file_or_another_encoding_says_the_same(convert):
    assert values(convert(DRAFT)) == values(DRAFT)


@pytest.mark.parametrize("height", ["62mm", "70mm"])
def test_a_pdf_whose_pages_cut_sentences_and_tables_says_the_same(height):
    content = as_pdf(DRAFT, height, "tr { break-inside: avoid }")
    printed = pages(content)
    assert sum("归属时间" in page or "业绩考核目标" in page for page in printed) > 4
    assert values(content) == values(DRAFT)


def test_letter_spacing_in_a_pdf():
    content = as_pdf(DRAFT, "297mm", "p { letter-spacing: 0.45em }")
    assert "授 予 价 格" in "".join(pages(content))
    assert values(content) == values(DRAFT)


def test_text_copied_from_a_pdf_with_its_page_numbers_and_header():
    copied = DRAFT.replace("每股12.36元", "每股\n1\n岚川光电草案\n12.36元")
    copied = copied.replace("不超过60个月", "不超过\n2\n岚川光电草案\n60个月")
    assert values(copied) == values(DRAFT)


def test_a_passage_names_its_file_and_page_and_progress_is_heard():
    content, heard = as_pdf(DRAFT), []
    reading = read_filing(content, "草案.pdf", lambda *step: heard.append(step))
    printed = pages(content)
    assert heard == [(number, len(printed)) for number in range(1, len(printed) + 1)]
    passage = next(p.passage for p in reading.proposals if p.key[-1] == "announced_on")
    assert (passage.quote, passage.place) == (
        "二〇二三年四月十一日",
        f"草案.pdf 第{len(printed)}页",
    )


def scan(format):
    Image.new("L", (200, 200), "white").save(stream := BytesIO(), format)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: scan("PDF"), "扫描件"),
        (lambda: scan("PNG"), "扫描件"),
        (lambda: drafted("本计划受让回购的股份。", "2025年员工持股计划"), "员工持股计划"),
        (lambda: "关于召开年度股东会的通知。", "没有股权激励计划的内容"),
        (lambda: b"\xd0\xcf\x11\xe0", "旧版"),
        (lambda: b"%PDF-1.7 ", "已损坏"),
        (lambda: b"\x80\xff" * 9, "无法识别文件的格式或编码"),
        (lambda: b"", "空的"),
        (lambda: "激励" * 100_001, "超过20万字"),
        (lambda: b" " * (20 * 2**20 + 1), "超过20 MB"),
    ],
)
def test_what_is_refused_is_named(content, cause):
    with pytest.raises(Refusal, match=f"“文件1”：.*{cause}"):
        merged(content())


def test_a_disagreement_is_left_blank_with_both_passages():
    both = merged(DRAFT, DRAFT.replace("12.36", "12.63"))
    first = next(record for record in both.records if record.table == "batch")
    choices = first.terms["price"].choices
    assert {value: passages[0].file for value, passages in choices.items()} == {
        "12.36": "文件1",
        "12.63": "文件2",
    }
    text = plan_file(both)
    assert "price" not in tomllib.loads(text)["batch"][0]
    assert re.search("#   12.63：.*每股12.63元.*文件2", text)


def test_a_filing_of_another_plan_is_left_out():
    other = NOTICE.replace("2023年限制性", "2020年限制性")
    assert values(DRAFT, other) == values(DRAFT)
    assert "“文件2”未采用：其计划名称是2020年" in merged(DRAFT, other).notes[0].message


def run(tmp_path, *texts):
    paths = [tmp_path / f"{number}.txt" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    call_command("read_filing", *paths, f"--out={tmp_path}/plan.toml", stdout=(said := StringIO()))
    return tomllib.loads((tmp_path / "plan.toml").read_text(encoding="utf-8")), said.getvalue()


def test_a_complete_reading_loads(db, tmp_path):
    run(tmp_path, DRAFT, NOTICE)
    call_command("load", tmp_path, stdout=StringIO())
    plan = Plan.objects.get(code="688999-2023")
    assert (plan.approved_on, plan.posted_until) == (date(2023, 4, 28), date(2023, 4, 21))
    assert list(plan.batches.values_list("size", "price", "granted_on")) == [
        (1_200_000, Decimal("12.36"), date(2023, 5, 15)),
        (300_000, Decimal("12.36"), None),
    ]
    assert plan.meetings.count() == 6
    action = plan.company.actions.get()
    assert (action.date, action.cash_per_ten) == (date(2024, 6, 6), Decimal("2.5"))
    assert not action.postings.exists()
    results = plan.company.metrics.get().results.values_list("year", "value")
    assert list(results) == [(2022, 510_400_000), (2023, Decimal("612480000.5"))]
    notice = plan.notices.get()
    assert (notice.law_firm, notice.adviser) == ("江州明衡律师事务所", "江州启衡企业咨询有限公司")


def test_a_part_is_written_and_the_rest_is_named(tmp_path):
    written, said = run(tmp_path, NOTICE.replace("除权除息日为", "发放日为"))
    assert written["meeting"][0]["date"] == date(2023, 4, 11)
    assert {"announced_on", "life_months"}.isdisjoint(written["plan"])
    assert "action" not in written
    assert "留空：2023年年度权益分派的除权除息日" in said


def test_our_own_summary_and_notice_give_the_plan_back(example):
    plan = example("mainboard-2024")
    summary = produce(KINDS["plan-summary"], plan, date(2024, 6, 26), "docx")
    found = values(summary, produce(KINDS["unlock"], plan, date(2025, 8, 25), "pdf"))
    assert under("batch.type1-first", found) == {
        "kind": "first",
        "instrument": "type1",
        "size": "1250000",
        "price": "6.11",
        "clock": "registration",
        "granted_on": "2024-07-26",
        "registered_on": "2024-08-15",
    }
    assert found["schedule.type1-first-.tranche.3.target.2.threshold"] == "28"
    assert found["treatment.misconduct.market_share"] == "50%"
    assert found["action.2024年年度权益分派.converted_per_ten"] == "4"


PIECES = re.findall(r"[^，。\t\n]+[，。\t\n]", DRAFT + NOTICE)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(0, len(PIECES)), st.sampled_from([*PIECES, *"0%.-《"]))))
def test_a_garbled_filing_still_gives_a_plan_file(changes):
    pieces = [*PIECES, ""]
    for place, piece in changes:
        pieces[place] = piece
    assert tomllib.loads(plan_file(merged("激励" + "".join(pieces))))["format"] == 1
