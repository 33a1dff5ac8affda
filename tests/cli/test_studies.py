import json
from fnmatch import fnmatchcase

import pytest

from colorlab_gui.core.studies.registry import STUDIES
from tests.support.commands import colorlab
from tests.support.shared import expected_rows, shared

# The rows of each study that need a data set which may not be bundled.
RESTRICTED = {
    "gaussian-sensor": "canon-5d3/*",
    "visual-differences": "*",
    "hue-linearity": "*",
    "ellipses": "*/luo-rigg",
    "fit-mlab": "*",
    "underwater": "*",
    "band-search": "*",
}
STUDIES_WITH_FIGURES = list(dict.fromkeys(row["study"] for row in expected_rows()))


def figures(study, *, restricted):
    return {
        row["id"]: (
            pytest.approx(float(row["expected"]), abs=float(row["tolerance"])),
            float(row["published"]) if row["published"] else None,
        )
        for row in expected_rows()
        if row["study"] == study and fnmatchcase(row["id"], RESTRICTED.get(study, "")) == restricted
    }


def printed(outcome):
    assert outcome.status == 0, outcome.err
    return {row["id"]: (row["value"], row["published"]) for row in json.loads(outcome.out)["rows"]}


def test_every_study_is_checked():
    assert {*STUDIES_WITH_FIGURES, "constancy", "water-optics"} == set(STUDIES.ids())


@pytest.mark.parametrize("study", STUDIES_WITH_FIGURES)
def test_meets_the_figures_that_need_only_bundled_data(study):
    outcome = colorlab("study", study, "--json")
    ours, expected = printed(outcome), figures(study, restricted=False)
    assert {key: ours.get(key) for key in expected} == expected
    # A row that can be computed here must not be listed as restricted, where it could be skipped.
    assert not ours.keys() & figures(study, restricted=True).keys()
    assert len(outcome.err.splitlines()) == bool(STUDIES[study].needs)


@pytest.mark.parametrize("study", RESTRICTED)
def test_meets_the_figures_that_need_restricted_data(study, monkeypatch):
    monkeypatch.setenv("COLORLAB_DATA", str(shared("data")))
    outcome = colorlab("study", study, "--json")
    ours, expected = printed(outcome), figures(study, restricted=True)
    assert expected
    assert {key: ours.get(key) for key in expected} == expected
    assert outcome.err == ""


def test_rows_that_need_an_absent_set_are_left_out_and_the_set_is_named():
    outcome = colorlab("study", "ellipses", "--json")
    assert outcome.status == 0
    assert "luo-rigg" in outcome.err
    assert {row["id"].split("/")[-1] for row in json.loads(outcome.out)["rows"]} == {"macadam"}
    assert json.loads(colorlab("study", "underwater", "--json").out) == {"rows": []}


def test_constancy_prints_its_table():
    lines = [
        line.split() for line in colorlab("study", "constancy").out.splitlines() if "/" in line
    ]
    scores = {key: float(value) for key, value in lines}
    assert scores["observer/planck/vrhel/banded"] == pytest.approx(8.7, abs=0.05)
    assert scores["observer/planck/vrhel/lee"] == pytest.approx(2.2, abs=0.05)
    assert min(value for key, value in scores.items() if key.endswith("gaussian")) > 1
