"""The text that a browser shows for a cell of an HTML table, MathML included."""

import re
from typing import Any

from relibook.errors import InputError, say_assumed

_RAISED = str.maketrans("−–-+0123456789abcdef", "⁻⁻⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠ")
_UNSEEN_TAGS = ("style", "script", "template", "del", "annotation", "annotation-xml", "mphantom")
_UNSEEN_CLASSES = {"hidden", "d-none", "sr-only", "visually-hidden", "screen-reader-text", "sortkey"}
_UNSEEN_STYLE = r"(?i:display\s*:\s*none|visibility\s*:\s*hidden|(?:font-size|opacity)\s*:\s*0(?![.\d]))"
_UNREAD_MATH = ("msqrt", "mroot", "msubsup", "mmultiscripts", "mover", "munder", "munderover", "mtable", "menclose")


def drop_hidden(page: Any, table: Any) -> None:
    """Remove from the table what is not shown, and the second copy that a page keeps of a formula."""
    sheet = re.sub(r"@media[^{]*\{(?:[^{}]*\{[^{}]*\})*", "", " ".join(page.xpath("//style/text()")))
    selectors = ",".join(rule.partition("{")[0] for rule in sheet.split("}") if re.search(_UNSEEN_STYLE, rule))
    classes = _UNSEEN_CLASSES.union(re.findall(r"(?:^|,)\s*\w*\.([-\w]+)\s*(?=,|$)", selectors))
    for element in table.xpath(".//*"):
        is_copy = element.get("aria-hidden") == "true" and element.xpath("../*[not(@aria-hidden)]//math")
        is_unseen = "hidden" in element.attrib or bool(re.search(_UNSEEN_STYLE, element.get("style", "")))
        is_unseen = is_unseen or (element.tag not in ("td", "th") and not classes.isdisjoint(element.classes))
        is_pictured = element.xpath("math and following-sibling::img")
        if _tag(element) in _UNSEEN_TAGS or is_copy or (is_unseen and not is_pictured):
            element.drop_tree()


def shown_text(element: Any) -> str:
    """The element as plain text, in which a power is raised and a fraction has a stroke."""
    tag, style, text = _tag(element), element.get("style", ""), element.text or ""
    if tag in ("msup", "msub", "mfrac") and len(inner := element.xpath("*")) == 2:
        first, second = (shown_text(part).strip() for part in inner)
        if tag == "mfrac":
            return " " + "/".join(
                part if re.fullmatch(r"[-−]?[\w.]+", part) else f"({part})" for part in (first, second)
            )
        return first + (second.translate(_RAISED) if tag == "msup" else "_" * first[-1:].isdigit() + second)
    if tag in ("math", "mrow", "mstyle", "semantics") and len(element):  # Space between their parts is not shown.
        return "".join(map(shown_text, element.xpath("*")))
    for part in element:
        inner = shown_text(part) if _tag(part) else ""  # A comment has no tag.
        if re.search(r"\d\.?\0\d", f"{text}\0{inner}") and _tag(part) == "sub":
            inner = f"_{inner}"
        elif inner and part.get("class") and re.search(r"\d\0\d", f"{text}\0{inner}\0{part.tail}"):
            say_assumed(f"{inner!r} is joined to the digits beside it. If its class hides it, delete it.")
        text += inner + (part.tail or "")
    if tag in _UNREAD_MATH and not re.search(r"[^\W\d]", text):
        raise InputError(f"A cell holds {text.strip()!r} in MathML's <{tag}>, which is not read. Type it as a number.")
    if tag == "sup" or re.search(r"vertical-align\s*:\s*super", style):
        return text.translate(_RAISED)
    return f" {text} " if tag in ("br", "p", "div", "li") else text


def _tag(element: Any) -> str:
    """The tag without a prefix, as in mml:msup."""
    return element.tag.rpartition(":")[2] if isinstance(element.tag, str) else ""
