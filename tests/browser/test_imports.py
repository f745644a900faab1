"""A running plan is brought in, and its ledger mended, without a trip back to Excel."""

from tests.stories import Story

LEDGER = """\
2022年限制性股票激励计划台账,,,单位：万股
工号,姓名,职务,获授数量,已归属,已作废,尚未归属,离职日期,离职原因,备注
0001,王明,副总经理,2,0.6,,1.4,,,
0002,李华,核心骨干,1,0.24,0.06,0.7,,,
0003,欧阳丹,核心骨干,1,0.3,0.7,,2023-08-01,跳槽,
0004,赵新,核心骨干,1,0.3,,0.07,,,
合计,,,5,1.44,0.76,2.8,,,
"""


def test_from_the_offices_ledger_to_approved_balances(user, tmp_path):
    story = Story()
    story.action("2023-06-15", cash_per_ten=2, converted_per_ten=4, posted=False)
    (path := tmp_path / "台账.csv").write_text(LEDGER, "gb18030")
    user.page.goto("/imports/")
    user.click("现有台账")
    user.page.locator("input[type=file]").set_input_files(path)
    user.click("上传并核对")
    user.sees("比获授的10,000股少6,300股")
    answers = {
        "台账截至哪一天": "2023年12月31日",
        "表中是哪一天的股数": "授予时的股数，请系统折算",
        "像是董事或高管": "都是董事或高级管理人员",
        "离职原因“跳槽”": "主动辞职",
        "第6行的尚未归属": "0.7",
        "公告的尚未归属": "3.92万股",
    }
    user.submit(answers, "重新核对")
    user.sees("一致", "价格为7.00元")
    user.click("确认导入")
    user.click("批准入账")
    user.sees("已入账")
    assert story.balance("赵新").outstanding == 9800
