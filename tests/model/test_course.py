"""The course as a text: its order, its apparatus, and the glossary's links."""

import re

import pytest

from colorlab_gui.files.lessons import glossary, lessons_in, outlines, with_terms_linked
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.lessons.documents import read_lesson

# The step whose text explains each term.
TAUGHT = {
    "1.1": "spectrum|wavelength",
    "1.2": "reflectance",
    "1.4": "cone",
    "2.1": "D65",
    "2.2": "metamer",
    "3.1": "primaries|additive",
    "5.1": "CIE|X, Y|observer",
    "5.2": "luminance",
    "5.3": "chromaticity",
    "5.4": "xy diagram|spectral locus",
    "6.1": "adaptation",
    "6.2": "Bradford|von Kries|white balance",
    "7.1": "sRGB|gamut",
    "7.2": "colour space",
    "7.3": "channel",
    "8.1": "linear light|Gamma",
    "9.1": "hue|saturation|HSV",
    "10.1": "dichromat|deutan",
    "11.1": r"CIELAB|L\*|lightness",
    "11.2": r"a\*|b\*",
    "11.4": "chroma",
    "12.1": "MacAdam",
    "12.2": "uniform|GU|LU",
    "12.3": "CIEDE2000",
    "12.4": "CAM16-UCS|Oklab",
    "13.1": r"coverage|Display P3|Rec\. 2020",
    "14.1": "object solid|optimal",
    "14.3": "Luther–Nyberg",
    "15.1": "CMYK|profile",
    "15.2": "gamut mapping",
    "15.3": "clipping|chroma reduction",
    "16.2": "proLab",
    "17.1": "variance",
    "18.1": "STRESS",
    "18.2": "MLAB",
    "19.1": "Lpy",
    "20.1": "spectral model|Gaussian",
    "20.2": "von Mises",
    "20.3": "closed model",
    "21.1": "constancy",
    "22.1": "Jerlov",
    "24.1": "veil|halo|scattering",
    "24.2": "visibility",
    "25.1": "strobe",
    "25.2": "backscatter",
}


@pytest.fixture
def course():
    return [read_lesson(each.path, Library().contents).lesson for each in outlines([])]


def test_nothing_is_used_before_it_is_taught(course):
    steps = {
        f"{k}.{n}": step for k, each in enumerate(course, 1) for n, step in enumerate(each.steps, 1)
    }
    for number, terms in TAUGHT.items():
        for term in terms.split("|"):
            pattern = re.compile(rf"(?<!\w){term}s?(?!\w)", re.IGNORECASE)
            first = next(
                key
                for key, step in steps.items()
                if pattern.search(f"{step.title} {step.text} {step.try_this} {step.answer}")
            )
            assert first == number, term
            assert pattern.search(f"{steps[first].text} {steps[first].try_this}"), term


def test_each_lesson_has_its_number_picture_answers_formulas_and_references(course):
    assert len(course) >= 18 and len({each.part for each in course}) == 6
    for number, (lesson, outline) in enumerate(zip(course, outlines([]), strict=True), start=1):
        assert lesson.title.startswith(f"{number}. ") and outline.picture.startswith(b"\x89PNG")
        assert lesson.summary and lesson.formulas and lesson.references
        assert all(step.try_this and step.answer for step in lesson.steps)


def test_lessons_are_ordered_as_people_number_them(tmp_path):
    for name in ("10 b", "2 a", "Extra", "._2 a"):
        (tmp_path / f"{name}.lesson").touch()
    assert [each.stem for each in lessons_in(tmp_path)] == ["2 a", "10 b", "Extra"]


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("Metamers, a metamer", [("Metamers", "Metamers")]),
        (
            "the cones' chroma reduction",
            [("Cone", "cones"), ("Chroma reduction", "chroma reduction")],
        ),
        ("L* and b*, in proLab", [("L*", "L*"), ("a* and b*", "b*"), ("proLab", "proLab")]),
        ("H is a silicone, com or stress", []),
    ],
)
def test_each_term_is_linked_once_and_only_as_a_word(text, links):
    assert re.findall(r'<a href="(.*?)">(.*?)</a>', with_terms_linked(text, str, set())) == links


def test_every_term_can_be_found_and_text_stays_text():
    for term in (each for each in glossary() if len(each) > 1):
        assert f'href="{term}"' in with_terms_linked(term, str, set())
    assert with_terms_linked("<b>hue</b>&\n", str, {"Hue"}) == "&lt;b&gt;hue&lt;/b&gt;&amp;<br>"
