"""XML as a tree, with entities refused."""

import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from colorlab_gui.files.text.decoding import Source


def parse_xml(source: Source) -> Element:
    """Tags and attributes lose their prefixes and capitals; the attribute "@line" is added."""
    parser, builder = expat.ParserCreate(), TreeBuilder()

    def plain(name: str) -> str:
        return name.rpartition(":")[2].lower()

    def start(tag: str, attributes: dict[str, str]) -> None:
        named = {plain(name): value for name, value in attributes.items()}
        builder.start(plain(tag), named | {"@line": str(parser.CurrentLineNumber)})

    def refuse_entities(*_: object) -> None:
        raise source.error(
            "it declares XML entities, which no format that ColorLab reads uses.",
            parser.CurrentLineNumber,
        )

    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entities
    parser.EndElementHandler = lambda tag: builder.end(plain(tag))
    parser.CharacterDataHandler = builder.data
    try:
        # The text is decoded already, so its declared encoding must not be applied again.
        parser.Parse(re.sub(r"<\?xml.*?\?>", "", source.text, count=1), True)
    except expat.ExpatError as error:
        raise source.error(
            f"the XML is broken ({expat.ErrorString(error.code)}).", error.lineno
        ) from None
    return builder.close()


def line_of(element: Element) -> int:
    return int(element.attrib["@line"])
