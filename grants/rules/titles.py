"""Which of the listed company's seats a job title holds: director, independent, supervisor."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from grants.rules.labelled import Labelled
from grants.rules.text import clean_text


class Seat(Labelled):
    DIRECTOR = "director", "董事"
    INDEPENDENT_DIRECTOR = "independent_director", "独立董事"
    SUPERVISOR = "supervisor", "监事"


_OURS = "本公司"
_KIND = "(?:非独立|独立|非?执行|[内外]部|非?职工|(?<!控股)股东|代表|常务|联席|副|[专兼]职)*"
_SEAT = re.compile(
    rf"(?P<kind>{_KIND})(?:(?P<seat>董事|(?<!总)监事)(?:长|[会局]副?主席|会召集人|会成员)?+|独董)"
    # Those who serve a seat, or stand for it, do not hold it. 会计 and 助理总裁 begin another post.
    r"(?![会局](?!计)|(?:特别|行政|高级)?(?:助理(?!总)|秘书|顾问|司机)|候选人|办(?!公室)|(?<=长)办)"
)
_BREAK = re.compile(r"([、,;/|&+。]|兼(?!职)任?|及|(?<=[事长理书监席])[和与])")
_BRACKET = re.compile(r"([^、,;/()]*)\(([^()]*)\)")
_NOT_NOW = re.compile("[曾原前拟离卸辞]任|已?[离辞]职|届满|候选|名誉|荣誉")
_FORMER = re.compile(f"(?:[原前](?:{_OURS}|公司)?|.*(?:{_NOT_NOW.pattern}).*)")
_OUR_OWN = re.compile(f"^(?:现任)?(?:公司|股份公司|总公司|母公司)|{_OURS}|上市公司|总部|本部")
_ANOTHERS = re.compile("公司|控股股东|参股|合资|合营|联营|协会|学会|基金会")


def seats_in(title: str, entity: str = "", own_names: Iterable[str] = ()) -> frozenset[Seat]:
    """An independent director is also a director. ``entity`` is where the post is held.

    ``own_names`` are the listed company's. A title that leaves doubt counts as one of its seats,
    since a refusal can be overridden and a barred grant cannot be undone.
    """
    if not re.search("[董监]", title):
        return frozenset()
    own = sorted(filter(None, map(_plain, own_names)), key=len, reverse=True)
    title, entity = _plain(title), _plain(entity)
    for name in own:
        title = re.sub(f"{re.escape(name)}(?={_KIND}[董监独])", _OURS, title)
    at_subsidiary = bool(entity) and entity not in own and not _OUR_OWN.search(entity)
    seats = set()
    for before, found in _mentions(_BRACKET.sub(_unbracketed, title)):
        kind = found["kind"]
        independent = not found["seat"] or "独立" in kind.replace("非独立", "")
        # A subsidiary's staff may sit for the listed company's, and it has no independents.
        away = at_subsidiary and not independent and "职工" not in kind
        if _FORMER.fullmatch(before) or _is_anothers(before, by_default=away):
            continue
        if found["seat"] == "监事":
            seats.add(Seat.SUPERVISOR)
        else:
            seats |= {Seat.DIRECTOR, Seat.INDEPENDENT_DIRECTOR} if independent else {Seat.DIRECTOR}
    return frozenset(seats)


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", clean_text(text)).split())


def _unbracketed(found: re.Match[str]) -> str:
    """董事(独立) and 监事(已离任) qualify the post. 会计(职工监事) names another."""
    post, remark = found.groups()
    if "兼" in post:
        others, _, post = post.rpartition("兼")
        others += "、"
    else:
        others = ""
    qualifies = re.fullmatch(_KIND, remark) or _NOT_NOW.search(remark) or _ANOTHERS.search(remark)
    if qualifies and not _SEAT.search(remark):
        return f"{others}{remark}{post}"
    return f"{others}{post}、{remark}"


def _mentions(title: str) -> Iterator[tuple[str, re.Match[str]]]:
    """Each seat that is named, after the words that say whose it is and when it was held.

    Those words carry over 兼, and along a list of seats: 子公司董事、监事.
    """
    carried, pieces = "", _BREAK.split(title)
    for part, following in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        if "现任" in part or _OUR_OWN.search(part) or _ANOTHERS.search(part):
            carried = ""
        seats = list(_SEAT.finditer(part))
        lead = carried + part[: seats[0].start() if seats else None]
        yield from ((lead, seat) for seat in seats)
        carried = lead if following.startswith("兼") or (seats and following == "、") else ""


def _is_anothers(before: str, *, by_default: bool) -> bool:
    if own := list(_OUR_OWN.finditer(before)):
        return bool(_ANOTHERS.search(before, own[-1].end()))
    return by_default or bool(_ANOTHERS.search(before))
