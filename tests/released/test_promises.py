"""What version 0.1.0 promised. The files beside this one are taken from it, and never change.

names.json gives each public name's positional and keyword-only parameters, with "=" after an optional one.
"""

import inspect
import json
import pkgutil
import shutil
from pathlib import Path

import pytest
from books import replace_in, small_book

from relibook.publish import cli

HERE = Path(__file__).parent
NAMES = json.loads((HERE / "names.json").read_bytes())


def still_exists(name):
    """A dataclass's field without a default is no attribute of the class."""
    owner, _, last = name.rpartition(".")
    if ":" in owner and last in getattr(pkgutil.resolve_name(owner), "__dataclass_fields__", ()):
        return True
    return pkgutil.resolve_name(name) is not None


@pytest.mark.parametrize("name", NAMES)
def test_each_public_name_remains_and_takes_its_arguments(name):
    assert still_exists(name)
    if NAMES[name] is None:
        return
    signature, (positional, keywords) = inspect.signature(pkgutil.resolve_name(name)), NAMES[name]
    in_order = [parameter.strip("*=") for parameter in positional]
    assert list(signature.parameters)[: len(in_order)] == in_order
    # The longest call that was possible, and the shortest.
    many = ["more"] * any(parameter.startswith("*") for parameter in positional)
    signature.bind(*in_order, *many, **{parameter.rstrip("="): None for parameter in keywords})
    needed = [[parameter for parameter in kind if parameter.isidentifier()] for kind in (positional, keywords)]
    signature.bind(*needed[0], **dict.fromkeys(needed[1]))


@pytest.mark.parametrize("command", ["build", "build a --pdf", "new a --kind states --book b", "refresh a --only b"])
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


def test_chapters_from_its_templates_build_in_a_book_with_its_settings(tmp_path):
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


@pytest.mark.parametrize("name", ["equations:state_equations", "equations:rate_label", "latex:width", "latex:wrapped"])
def test_helpers_for_display_import_from_the_modules_that_had_them(name):
    assert callable(pkgutil.resolve_name(f"relibook.display.{name}"))
