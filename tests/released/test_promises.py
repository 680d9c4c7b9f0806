"""What versions 0.1.0 and 0.2.0 promised. The files beside this one are taken from them, and never change.

names.json has each name that 0.1.0 exports or that its chapters import, with its positional and keyword-only
parameters and "=" after an optional one. names-0.2.0.json has what 0.2.0 added. claims.txt has the ids of both.
_config.yml and templates are 0.1.0's. book-0.2.0.zip is a book from 0.2.0's `relibook new`, with both of its
templates, its page of formulas and its chapter on Sharma. Only the stored pictures are shrunk, to one pixel.
"""

import inspect
import json
import pkgutil
import shutil
from pathlib import Path

import pytest
import sympy
from books import add_notebook, replace_in, small_book

from relibook import InputError
from relibook.audit import Printed, equality, sampling
from relibook.publish import cli
from relibook.publish.records import read_book

HERE = Path(__file__).parent
NAMES = [item for path in sorted(HERE.glob("names*.json")) for item in json.loads(path.read_bytes()).items()]


def still_exists(name):
    """A dataclass's field without a default is no attribute of the class."""
    owner, _, last = name.rpartition(".")
    if ":" in owner and last in getattr(pkgutil.resolve_name(owner), "__dataclass_fields__", ()):
        return True
    return pkgutil.resolve_name(name) is not None


@pytest.mark.parametrize(("name", "parameters"), NAMES, ids=[name for name, _ in NAMES])
def test_each_public_name_remains_and_takes_its_arguments(name, parameters):
    assert still_exists(name)
    if parameters is None:
        return
    signature, (positional, keywords) = inspect.signature(pkgutil.resolve_name(name)), parameters
    in_order = [parameter.strip("*=") for parameter in positional]
    assert list(signature.parameters)[: len(in_order)] == in_order
    # The longest call that was possible, and the shortest.
    many = ["more"] * any(parameter.startswith("*") for parameter in positional)
    signature.bind(*in_order, *many, **{parameter.rstrip("="): None for parameter in keywords})
    needed = [[parameter for parameter in kind if parameter.isidentifier()] for kind in (positional, keywords)]
    signature.bind(*needed[0], **dict.fromkeys(needed[1]))


def test_the_judge_s_functions_are_still_in_their_modules():
    x, y = sympy.symbols("x y", positive=True)
    assert equality.same(0.667 * x, 2 * x / 3)
    assert equality.decide(x, 2 * x) == equality.Decision(False, "exact")
    assert sampling.sampled(sympy.erf(x) + sympy.erfc(x), sympy.S.One, Printed.agrees) == (True, "numerical")
    for require, printed in ((equality.require_shared_symbols, y), (equality.require_typed_decimals, 0.66123 * x)):
        require(0.667 * x, 2 * x / 3)
        with pytest.raises(InputError):
            require(printed, 2 * x / 3)


@pytest.mark.parametrize(
    "command",
    [
        "build",
        "build a --pdf",
        "new a --kind states --book b",
        "refresh a --only b",
        "build a --only b --jobs 2",
        "refresh --jobs 2",
    ],
)
def test_each_command_and_flag_remains(monkeypatch, command):
    monkeypatch.setattr(cli, "_run", lambda options: None)
    assert cli.main(command.split()) == 0


def test_each_claim_id_remains_on_its_page(book):
    anchors = {
        f"{claim['url'].partition('#')[0]}#{name}"
        for claim in book.claims.values()
        for name in (claim["id"], *claim["covers"])
    }
    assert set((HERE / "claims.txt").read_text().split()) - anchors == set()


def test_chapters_from_the_first_templates_build_with_the_first_settings(tmp_path):
    small_book(tmp_path, HERE / "_config.yml")
    for kind in ("logic", "states"):
        folder = shutil.copytree(HERE / "templates" / kind, tmp_path / "book" / kind)
        # Stored under another suffix, so that neither nbval nor the formatter touches it.
        replace_in((folder / "chapter.json").rename(folder / "chapter.ipynb"), "newpaper", kind)
        replace_in(tmp_path / "_toc.yml", "chapters:\n", f"chapters:\n  - file: book/{kind}/chapter\n")
    assert cli.main(["build", str(tmp_path)]) == 0
    claims = json.loads((tmp_path / "_build/html/findings.json").read_bytes())["claims"]
    assert {claim["id"]: claim["verdict"] for claim in claims} == dict.fromkeys(
        ["logic-eq-1", "logic-table-1", "states-eq-1", "states-table-1"], "confirmed"
    )
    assert "Model-written and not peer reviewed." in (tmp_path / "_build/html/book/intro.html").read_text("utf-8")


@pytest.fixture
def stored_book(tmp_path):
    shutil.unpack_archive(HERE / "book-0.2.0.zip", tmp_path)
    return tmp_path


def test_a_stored_book_builds_from_its_old_outputs_and_loses_no_field(stored_book):
    (stored_book / "book/methods").mkdir()
    for linked in ("logical-matrices", "state-equations"):
        add_notebook(stored_book, name=f"methods/{linked}")
    stored = read_book(stored_book).claims
    assert cli.main(["build", str(stored_book), "--only", "states/"]) == 0
    site = stored_book / "_build/html"
    built = {claim["id"]: claim for claim in json.loads((site / "findings.json").read_bytes())["claims"]}
    assert {name: claim["verdict"] for name, claim in built.items()} == {n: c["verdict"] for n, c in stored.items()}
    assert built["sharma-table-2"].items() >= stored["sharma-table-2"].items()
    assert built["states-table-1"].keys() >= {"url", "roots", *stored["states-table-1"]}
    assert built["states-table-1"]["cells"][0].keys() >= stored["states-table-1"]["cells"][0].keys()
    pages = {name: (site / f"book/{name}.html").read_text("utf-8") for name in ("sharma/chapter", "intro", "formulas")}
    assert [name for name in stored if "sharma" in name and f'id="{name}"' not in pages["sharma/chapter"]] == []
    assert "Seen in the paper" in pages["sharma/chapter"]
    assert "77%" in pages["intro"]
    assert 'class="calculator"' in pages["formulas"]


@pytest.mark.parametrize("name", ["logic", "sharma"])
def test_a_stored_chapter_runs_again_with_the_same_verdicts(stored_book, name):
    def verdicts():
        claims = read_book(stored_book).claims_on(f"book/{name}/chapter")
        return {claim["id"]: [claim["verdict"], *(cell["verdict"] for cell in claim["cells"])] for claim in claims}

    before = verdicts()
    assert before
    assert cli.main(["refresh", str(stored_book), "--only", name]) == 0
    assert verdicts() == before


@pytest.mark.parametrize("name", ["equations:state_equations", "equations:rate_label", "latex:width", "latex:wrapped"])
def test_helpers_for_display_import_from_the_modules_that_had_them(name):
    assert callable(pkgutil.resolve_name(f"relibook.display.{name}"))
