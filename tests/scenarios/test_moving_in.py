"""A real plan, brought in from its office's ledger, reaches the figures that it published next."""

import tomllib
from datetime import date
from decimal import Decimal

import tomli_w

from grants.rules.ledger import MoveKind
from grants.selectors.book import Book
from grants.services.postings import post, post_action
from grants.services.rounds import open_round
from grants.sheets.importing import import_sheet
from grants.sheets.planfile.folders import Folder
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from tests.stories import ACTOR

OPENING, BOARD = date(2023, 12, 31), date(2024, 8, 26)
TERMS = (
    "company",
    "plan",
    "capital",
    "metric",
    "action",
    "grade",
    "treatment",
    "schedule",
    "batch",
)


def ledger_of(plan):
    """As the office would have kept it: totals alone, and no dates or causes of leaving."""
    book = Book(plan)
    ledger = book.ledger_on(OPENING)
    lines = ["截至2023年12月31日", "批次,工号,姓名,获授股数,已归属股数,已作废股数,未归属股数"]
    for grant in book.facts.grants.values():
        held, batch = ledger.balance(grant.id), book.facts.batch_of(grant).name
        figures = (grant.shares, held.released, held.forfeited, held.outstanding)
        lines.append(",".join(map(str, (batch, grant.number, grant.name, *figures))))
    return "\n".join(lines).encode()


def terms_alone(files):
    whole = tomllib.loads(files["plan.toml"].decode(), parse_float=Decimal)
    terms = {key: whole[key] for key in TERMS}
    terms["company"]["code"], terms["plan"]["code"] = "300998", "moved"
    for table in (*terms["batch"], *terms["action"]):
        table.pop("roster", None)
    for action in terms["action"]:
        action["posted"] = False
    return load_plan(Folder("plan.toml", lambda name: tomli_w.dumps(terms).encode()), actor=ACTOR)


def test_the_third_round_of_chinext_2021(example):
    whole = example("chinext-2021")
    files = save_plan(whole)
    plan = terms_alone(files)
    import_sheet("ledger", ledger_of(whole), name="台账", plan=plan, actor=ACTOR)
    for batch in plan.batches.all():
        post(batch, actor=ACTOR)
    import_sheet("leavers", files["leavers.csv"], name="异动", plan=plan, actor=ACTOR)
    import_sheet(
        "ratings", files["ratings-2023.csv"], name="考核", plan=plan, year=2023, actor=ACTOR
    )
    for action in plan.company.actions.filter(date__gt=OPENING):
        post_action(action, actor=ACTOR)
    round = open_round(plan=plan, day=BOARD, actor=ACTOR)

    book = Book(plan)
    moves = book.figures(round).moves

    def of(instrument, kind):
        grants = book.facts.grants
        own = (m for m in moves if book.facts.batch_of(grants[m.award]).instrument == instrument)
        return [(grants[m.award].participant, m.shares) for m in own if m.kind is kind]

    vested = of("type2", MoveKind.RELEASE)
    assert (len(dict(vested)), sum(shares for _, shares in vested)) == (291, 2_538_600)
    assert sum(shares for _, shares in of("type2", MoveKind.FORFEIT)) == 188_400
    assert sum(shares for _, shares in of("type1", MoveKind.FORFEIT)) == 32_000
    for moved, kept in zip(plan.batches.all(), whole.batches.all(), strict=True):
        facts = Book(whole).facts
        assert moved.opening_price == facts.price(facts.terms.batches[kept.pk], OPENING)
