"""The text of a file, whichever common encoding it was saved in."""

import codecs
import re
from contextlib import suppress

from relibook.errors import InputError, say_assumed

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What a table's heads plausibly hold in each code page. Other alphabets give runs of letters that fit neither.
_SIGN = r"(?<![A-Za-z])[°±×µ·£§€†‡‰¼-¾]|[°±×·²³ºª£€†‡](?![a-z]{2})|[–—‘’“”«»…]"
_ACCENTED = "[À-ÇÉ-ÖØ-Üß-ëí-ïñ-öø-ü]"
_PLAUSIBLE = {
    "cp1252": rf"{_SIGN}|ç[ãõ]|[äöü]ß|éé|ää|öö|[ÅåÆæ]|(?<=\w )[àèéÀÈÉ](?= \w)|(?<=\w\w)ì\b"
    rf"|(?<=\w\w){_ACCENTED}|(?<=\w){_ACCENTED}(?=\w)|(?!ë){_ACCENTED}(?=[A-Za-z]\w)",
    "cp1253": rf"{_SIGN}|(?<![A-Za-z]{{2}})[λμ]"
    r"|(?<![A-Za-z])(?:[αβλμΔ][αβλμ]|[α-θνξπστφψωΓΔΛΣΦΩ]|(?<!, )(?<!\()ρ|Θ(?![a-z]))",
}
#: Greek symbols whose bytes are also those of a Russian unit, as in "t, г", or of a letter that may stand alone.
_CYRILLIC_UNIT = re.compile(r"\b[A-Za-z](?:, | \()[γμ]\b")
_CYRILLIC_LETTER = re.compile("[γνξπσΓΘΛΣΦ]|Δ(?![A-Za-z])")
_HIGH = r"[^\x00-\x7f\xa0]"
_CHINESE_AS_UTF8 = re.compile("[\u0250-\u02b8\u0500-\u05cf\u05f3-\u05ff\u0700-\u07ff]")


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text. Without a byte-order mark: UTF-16 by its zero bytes, then UTF-8, then a Windows code page."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or locked workbook. Save the sheet as CSV or .xlsx and read that.")
    if data.startswith(b"%PDF"):
        raise InputError("This is a PDF. Copy the table's text and pass it to parse_table, or save it as CSV.")
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    name = encoding or marked or _guess(data)
    try:
        text = data.decode(name)
    except LookupError:
        raise InputError(f"Unknown encoding {name!r}.") from None
    except UnicodeDecodeError as error:
        line = len(error.object[: error.start + 1].splitlines())
        raise InputError(f"Line {line} is not valid {name}. Save the file as UTF-8, or pass encoding=.") from None
    if re.search(r"[\x00-\x08\x0e-\x19]", text):
        raise InputError("This is not a text file. Save the table as CSV and read that.")
    return text


def _guess(data: bytes) -> str:
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    with suppress(UnicodeDecodeError):
        if not _CHINESE_AS_UTF8.search(text := data.decode("utf-8")) or max(text) > "\u07ff":
            return "utf-8"
    if declared := re.search(rb"""<meta[^>]*charset=["']?([-\w]+)""", data, re.IGNORECASE):
        return declared[1].decode()
    for page, plausible in _PLAUSIBLE.items():
        text = data.decode(page, errors="replace")
        rest = re.sub(f"(?<!{_HIGH})(?:{plausible})(?!{_HIGH})", "", text)
        if not (doubt := re.search(_HIGH, rest) or (re.search("[;\t]", text) and _CYRILLIC_UNIT.search(text))):
            if letter := _CYRILLIC_LETTER.search(text):
                say_assumed(f"{letter[0]} is taken for Greek, but its byte may be Cyrillic. encoding= settles it.")
            return page
        line = 1 + doubt.string.count("\n", 0, doubt.start())
    raise InputError(
        f"Line {line} is in a code page that the file does not name. Save the file as UTF-8, or pass "
        'encoding="cp1251" for Cyrillic, "gbk" for Chinese, "cp1252" for Western, "cp1253" for Greek, or "utf-8".'
    )
