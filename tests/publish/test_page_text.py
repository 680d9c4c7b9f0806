from types import SimpleNamespace

import pytest

from relibook.publish.page_text import prepare_page

MARKER = "<!-- relibook: web-only -->"


@pytest.mark.parametrize(
    ("builder", "end"), [("html", "\nThe rest.\n"), ("latex", "This page is in the web edition only.")]
)
def test_only_print_leaves_out_what_follows_the_line_for_the_web(book, builder, end):
    app = SimpleNamespace(
        builder=SimpleNamespace(format=builder),
        config=SimpleNamespace(root_doc="intro"),
        env=SimpleNamespace(doc2path=lambda page, base: f"{page}.md"),
    )
    start = f"# Title\n\nA mention of `{MARKER}` stays.\n\n"
    source = [f"{start}{MARKER}\nThe rest.\n"]
    prepare_page(book, app, "page", source)
    assert source == [start + end]
