"""The history of meetings, and the motions that each passed."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from grants.rules.vocabulary import Body
from grants.sheets.filings.filing import PLAN_NAME, Filing
from grants.sheets.filings.patterns import COUNT, DATE, RELEASE, YEAR, day, last
from grants.sheets.filings.proposals import PLAN, Found, doubt, propose

_NAME = (
    rf"第?{COUNT}届(?:董事[会局]|监事会)(?:薪酬与?考核委员会|提名与薪酬委员会|薪酬委员会)?"
    rf"(?:{YEAR}年度?)?第?{COUNT}次(?:（?(?:临时|定期)）?)?会议(?:（临时(?:会议)?）)?"
    rf"|第?{COUNT}届{COUNT}次(?:董事|监事)会(?:会议)?"
    rf"|{YEAR}年?(?:度?第{COUNT}次临时|年度|度)股东大?会"
)
_TITLE = r"《(?:[^《》]|《[^《》]{1,80}》){1,160}》"
_PASSED = re.compile(
    rf"审议[并、及]?(?:一致)?通过了?：?(?:公司|经[^，《]{{4,40}}审核的)?"
    rf"((?:{_TITLE}(?:以及|[、，及和与])?)+)"
)
_LINK = re.compile(
    rf"(?:{_NAME}|召开|分别|本?公司|以及|[，、了的及和与经]|以[^，]{{2,16}}方式|在[^，]{{2,10}}室)*"
)
"""All that may stand between a date and a meeting that was held on it."""
_TALLY = r"\d+票(?:同意|赞成)[、，]\d+票反对[、，]\d+票弃权|同意\d+票[、，]反对\d+票[、，]弃权\d+票"
_NEAR = 400
_RELEVANT = f"激励|限制性股票|期权|回购注销|{RELEASE}"
_BODIES = {
    "委员会": Body.COMMITTEE,
    "监事会": Body.SUPERVISORS,
    "董事": Body.BOARD,
    "股东大会": Body.GENERAL_MEETING,
    "股东会": Body.SHAREHOLDERS,
}


class Sitting(NamedTuple):
    """One mention of a meeting with its date, from ``start`` to ``end`` of the text."""

    name: str
    body: Body
    date: date
    motions: list[str]
    start: int
    end: int

    @property
    def adopts_draft(self) -> bool:
        return any("草案" in m and not re.search("修订|调整|终止", m) for m in self.motions)


def meetings(filing: Filing) -> Found:
    for sitting in filing.once(sittings):
        passage = filing.passage(sitting.start, sitting.end)
        motions = "\n".join(motion for motion in sitting.motions if motion.endswith("议案"))
        values = {"date": sitting.date, "body": sitting.body, "name": sitting.name}
        yield from propose(
            ("meeting", sitting.name), values | {"motions": motions or None}, passage
        )
        is_draft = sitting.adopts_draft or "（草案）》" in filing.before(sitting.start)
        if is_draft and sitting.body in (Body.SHAREHOLDERS, Body.GENERAL_MEETING):
            yield from propose(PLAN, {"approved_on": sitting.date}, passage)
        elif is_draft and sitting.body is Body.BOARD:
            remark = "这是董事会通过草案之日，公告可能在次日。"
            yield doubt((*PLAN, "announced_on"), passage, remark, sitting.date)


def votes(filing: Filing) -> Found:
    """A board's count, where it follows the one motion that a meeting is said to have passed."""
    boards = [sitting for sitting in filing.once(sittings) if sitting.body is Body.BOARD]
    for tally in filing.find(_TALLY):
        sitting = next((s for s in reversed(boards) if s.start < tally.start()), None)
        if not (sitting and len(sitting.motions) == 1):
            continue
        between = filing.text[sitting.end : tally.start()]
        if len(between) > _NEAR or re.search("监事会|委员会|股东大?会|《关于", between):
            continue
        rest = filing.after(tally.end())
        recused = re.search("关联董事([一-鿿、]{2,60}?)已?回避", rest)
        if recused or "回避" not in filing.before(tally.start()) + rest:
            counts = zip(("ayes", "noes", "abstentions"), re.findall(r"\d+", tally[0]), strict=True)
            values = {
                "motion": sitting.motions[0],
                **dict(counts),
                "recused": recused and recused[1],
            }
            record = ("meeting", sitting.name, "vote", sitting.motions[0])
            yield from propose(record, values, filing.passage(*tally.span()))


def sittings(filing: Filing) -> Iterator[Sitting]:
    for match in filing.every(_NAME):
        body = next(body for word, body in _BODIES.items() if word in match[0])
        before, after = filing.before(match.start()), filing.after(match.end(), "。；")
        is_cited = before.count("《") > before.count("》") or re.match("的?(?:授权|通知)", after)
        is_to_come = re.search(f"[将拟定]于{DATE}[^，]*$", before)
        if is_cited or is_to_come or not (dated := _dated(filing, match, body)):
            continue
        passed = _PASSED.search(after)
        # Motions that follow another meeting's own date are that meeting's.
        if passed and not re.search(f"审议|{DATE}(?!召开)", after[: passed.start()]):
            titles = [
                *map(_motion, re.findall(_TITLE, passed[1])),
                *_further_motions(filing, match.end()),
            ]
            motions = [title for title in titles if not _is_of_another_plan(filing, title)]
            # A draft may recount the meetings of the company's earlier plans.
            is_earlier = filing.is_draft and filing.is_of_another_plan(match.start())
            if any(re.search(_RELEVANT, motion) for motion in motions) and not is_earlier:
                yield Sitting(
                    match[0], body, dated[0], motions, dated[1], match.end() + passed.end()
                )
        elif re.search(f"{_RELEVANT}|上述议案|相关议案", before + after) and not (
            filing.is_of_another_plan(match.start()) or re.search("利润分配|权益分派", after)
        ):
            yield Sitting(match[0], body, dated[0], [], dated[1], match.end())


def deciding_day(filing: Filing) -> date | None:
    """The day of the board meeting that a notice reports, which is the last that it names."""
    return max((s.date for s in filing.once(sittings) if s.body is Body.BOARD), default=None)


def _dated(filing: Filing, name: re.Match[str], body: Body) -> tuple[date, int] | None:
    """The meeting's day, and where the words that give it start."""
    before = filing.before(name.start())
    start = name.start() - len(before)
    if own := re.match(rf"于({DATE}){_LINK.pattern}召开", filing.after(name.end())):
        return (on, name.start()) if (on := day(own[1])) else None
    if same := last("同日|当日", re.split(DATE, before)[-1]):
        earlier = last(DATE, before) or day_of_item(filing, start)
        linked = earlier and _LINK.fullmatch(before[same.end() :])
        return (
            (on, start + same.start()) if linked and earlier and (on := day(earlier[0])) else None
        )
    if not (dates := last(rf"{DATE}(?:[、和及与](?:{DATE}|\d+月\d+日|\d+日))*", before)):
        return None
    between, days = before[dates.end() :], re.findall(DATE, dates[0])
    if dates[0].count("日") > 1:
        # 分别于 A、B 召开 X、Y pairs them in order, if there are as many of each.
        rest = _LINK.match(filing.text, start + dates.end())
        names = re.findall(_NAME, rest[0]) if rest else []
        paired = len(names) == len(days) == dates[0].count("日") and name[0] in names
        on = day(days[names.index(name[0])]) if paired else None
    else:
        # The supervisors sit on the board's day, and are often named after its motions.
        alongside = body is Body.SUPERVISORS and re.search("董事会.*[，；](?:公司)?$", between)
        on = day(days[0]) if alongside or _LINK.fullmatch(between) else None
    return (on, start + dates.start()) if on else None


def day_of_item(filing: Filing, at: int) -> re.Match[str] | None:
    """The one date in the numbered item of the history that ``at`` is in."""
    item = re.split(r"。(?:（.{1,2}）|\d{1,2}[、.])", filing.text[max(0, at - 600) : at])[-1]
    return last(DATE, item) if len(set(re.findall(DATE, item))) == 1 else None


def _further_motions(filing: Filing, at: int) -> list[str]:
    """Those in the next sentences that say 同时审议通过, until another date or meeting is named."""
    rest = filing.text[filing.sentence_span(at)[1] :][:1200]
    rest = re.split(rf"{_NAME}|。\d{{1,2}}、|。（.）", rest)[0]
    more = re.findall(rf"(?:^|。)(?:会议)?(?:同时|还){_PASSED.pattern}", rest)
    return [_motion(title) for titles in more for title in re.findall(_TITLE, titles)]


def _motion(title: str) -> str:
    return title[1:-1].translate(str.maketrans("<>《》", "〈〉〈〉"))


def _is_of_another_plan(filing: Filing, motion: str) -> bool:
    ours = filing.plan_name and filing.plan_name["year"]
    others = [filing.is_another_plan(name[0]) for name in PLAN_NAME.finditer(motion)]
    return bool(others) and all(others) and not re.search(f"{ours}年?[、及和与]", motion)
