"""Plain names for symbols and scores, with the definitions that show on hover."""

from typing import NamedTuple

from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spectral_models.base import CanonicalForm


class Term(NamedTuple):
    name: str
    meaning: str = ""


Words = str | Term


def as_term(words: Words) -> Term:
    return words if isinstance(words, Term) else Term(words)


# By the symbols that the papers use.
SCORES = {
    "U": Term(
        "Non-uniformity (U)",
        "How far distance in the space is from proportional to CIEDE2000, over 100,000 pairs of "
        "surface colours. 0 is perfect, and 100 the worst.",
    ),
    "H": Term(
        "Uneven noise (H)",
        "How unequal a camera's noise is, across directions and colours. At 0 one threshold "
        "would suit every colour; 100 is the worst.",
    ),
    "lines": Term(
        "Straight mixtures",
        "Which mixtures of two lights lie on a straight line: all, only those with black "
        "(central), or none. Measured on 500 random lines.",
    ),
    "STRESS": Term(
        "Misfit (STRESS)",
        "How far distance in the space is from proportional to the differences that it should "
        "match, such as those that observers reported. 0 is perfect, and 100 the worst; observers "
        "disagree among themselves too.",
    ),
    "SD": Term(
        "Hue spread (°)",
        "The spread of hue angle, in degrees, among colours that observers gave one hue. 0 means "
        "that constant hues are straight rays.",
    ),
    "D0": Term(
        "Hue offset (D₀)",
        "How far the line through one hue passes from grey, by the MLAB paper's formula, which "
        "stretches only one axis and flatters smaller spaces.",
    ),
    "distance": Term(
        "True hue offset",
        "How far the line through one hue truly passes from grey, with the space scaled to "
        "CIELAB's size.",
    ),
    "LU": Term(
        "Unlike shapes (LU)",
        "Local uniformity: how unequal the ellipses' axis ratios are, from 0 to 100. It is 0 if "
        "all have one shape, however long and thin, so it does not say how round they are.",
    ),
    "ratio": Term(
        "Median axis ratio",
        "The middle ellipse's length over its width. 1 is a circle.",
    ),
    "GU": Term(
        "Unlike sizes (GU)",
        "Global uniformity: how unequal the ellipses' areas are, from 0 to 100. It is 0 if all "
        "have one size.",
    ),
}
CIEDE2000 = Term(
    "Difference (CIEDE2000)",
    "The CIE's measure of how different two colours look. About 1 is just visible side by side.",
)
CCT = Term(
    "Colour temperature",
    "Correlated colour temperature (CCT): that of the black body whose colour is nearest. Duv is "
    "the distance from it, positive towards green and negative towards pink.",
)
MEAN_ERROR = Term("Mean error (CIEDE2000)", CIEDE2000.meaning)


def valued(term: Term, value: str) -> Term:
    return Term(f"{term.name} {value}", term.meaning)


def channel_term(space: Space, channel: int) -> Term:
    """Such as "a* (green–red)"."""
    symbol, meaning = space.channels[channel], space.meanings[channel]
    return Term(f"{symbol} ({meaning})", f"{symbol} in {space.name}: {meaning}. {space.summary}")


def floor_terms(space: Space) -> tuple[Term, Term]:
    """Those of the two axes that are not drawn upward."""
    first, second = (channel_term(space.cartesian, axis) for axis in space.horizontal)
    return first, second


def plane_axes(form: CanonicalForm) -> tuple[Term, Term]:
    """Those of a closed model's parameter plane."""
    first, second = (Term(each.label, each.help) for each in form.parameters[1:])
    return first, second
