"""The tables of a CGATS file, as ArgyllCMS, X-Rite and others write them."""

import re
from dataclasses import dataclass

from colorlab_gui.files.text.decoding import Source

_TOKEN = re.compile(r'"([^"]*)"|(#.*)|([^\s"]+)')


@dataclass(frozen=True)
class CgatsTable:
    """Keywords and fields are in capitals; a record is its first line's number and its cells.

    `identifier`, such as CTI3, is the file's first word.
    """

    identifier: str
    keywords: dict[str, str]
    fields: list[str]
    records: list[tuple[int, list[str]]]


def is_cgats(source: Source) -> bool:
    return bool(re.search(r'^[ \t"]*BEGIN_DATA_FORMAT', source.text, re.MULTILINE | re.IGNORECASE))


def read_cgats_tables(source: Source) -> list[CgatsTable]:
    """A table has the keywords of those before it, unless it gives its own."""
    tables: list[CgatsTable] = []
    keywords: dict[str, str] = {}
    fields: list[str] = []
    identifier, section, start = "", "", 0
    body: list[tuple[int, str]] = []
    for number, line in enumerate(source.lines, start=1):
        if not (words := _tokens(line)):
            continue
        word = words[0].upper()
        identifier = identifier or word
        if section and word == f"END_{section}":
            if section == "DATA":
                records = _records(source, body, len(fields))
                _note_count(source, keywords.pop("NUMBER_OF_SETS", ""), len(records))
                tables.append(CgatsTable(identifier, dict(keywords), fields, records))
            else:
                fields = [name.upper() for _, each in body for name in _tokens(each)]
            section = ""
        elif section:
            body.append((number, line))
        elif word in ("BEGIN_DATA_FORMAT", "BEGIN_DATA"):
            section, start, body = word.removeprefix("BEGIN_"), number, []
        else:
            keywords[word] = " ".join(words[1:])
    if section:
        raise source.error(f"BEGIN_{section} has no END_{section}; is the file cut short?", start)
    if not tables:
        raise source.error("this CGATS file has no BEGIN_DATA.")
    return tables


def _tokens(line: str) -> list[str]:
    return [quoted or word for quoted, comment, word in _TOKEN.findall(line) if not comment]


def _records(
    source: Source, body: list[tuple[int, str]], width: int
) -> list[tuple[int, list[str]]]:
    """A record is a line, with unquoted spaces if tabs separate it; it may also wrap."""
    records: list[tuple[int, list[str]]] = []
    for number, line in body:
        tabbed = [cell.strip(' "') for cell in line.strip().split("\t")]
        cells = tabbed if len(tabbed) == width else _tokens(line)
        if records and len(records[-1][1]) + len(cells) <= width:
            records[-1][1].extend(cells)
        else:
            records.append((number, cells))
    for number, cells in records:
        if len(cells) != width:
            raise source.error(f"it has {len(cells)} values for {width} fields.", number)
    return records


def _note_count(source: Source, stated: str, count: int) -> None:
    if stated.isdecimal() and len(stated) < 9 and int(stated) != count:
        source.notes.append(f"It announces {stated} samples, and holds {count}.")
