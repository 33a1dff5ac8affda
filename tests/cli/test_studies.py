import json

import pytest

from tests.support.commands import colorlab
from tests.support.shared import expected_rows, shared


@pytest.mark.parametrize("study", ["solids", "model-bodies"])
def test_meets_the_expected_figures(study, monkeypatch):
    monkeypatch.setenv("COLORLAB_DATA", str(shared("data")))
    outcome = colorlab("study", study, "--json")
    assert (outcome.status, outcome.err) == (0, "")
    ours = {row["id"]: row for row in json.loads(outcome.out)["rows"]}
    for row in expected_rows(study):
        expected = pytest.approx(float(row["expected"]), abs=float(row["tolerance"]))
        assert ours[row["id"]]["value"] == expected, row["id"]
        assert ours[row["id"]]["published"] == (
            float(row["published"]) if row["published"] else None
        )
