from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse

from tests.filings import DRAFT, NOTICE, as_pdf


def test_a_plan_is_read_from_its_filings_in_two_pages(user, tmp_path):
    draft = tmp_path / "草案.pdf"
    draft.write_bytes(as_pdf(DRAFT, "297mm"))
    user.page.goto(reverse("plan-read"))
    user.page.locator("input[type=file]").set_input_files(draft)
    user.fill({"或粘贴": NOTICE.replace("由12.36元", "由12.63元")})
    user.click("读取")
    user.sees("须补填 2 项", "原文的说法不止一种", "草案.pdf 第1页")
    assert Axe().run(user.page).violations_count == 0
    for pick in user.page.get_by_label("采用 12.36").all():
        pick.check()
    user.click("确认并建立计划")
    user.sees("已建好“2023年限制性股票激励计划”", "12.36")
