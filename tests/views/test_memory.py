"""What the window lets go of."""

import gc
import weakref

from colorlab_gui.core.cache import CACHE
from tests.support.pictures import two_colours

PICTURED = {
    "underwater": ["photograph", "distances", "why", "waters", "methods", "batch"],
    "photo": ["cloud", "gamut", "channels", "edit", "resample", "lpy", "light"],
    "vision": ["adaptation", "deficiency"],
}


def test_no_hidden_page_keeps_a_former_photograph(app, tmp_path, monkeypatch):
    session, held = app.session, {}
    session.vision.update(subject="photograph")
    session.photo.field("search", "subject").set("photograph")
    for number, (workspace, page) in enumerate((w, p) for w in PICTURED for p in PICTURED[w]):
        session.open_photograph(two_colours(tmp_path / f"{number}.png", (40 + 2 * number, 30)))
        app.settle()
        session.go_to(workspace, page)
        app.settle()
        held[page] = weakref.ref(session.photograph.loaded.result.pyramid.full)
    session.go_to("underwater", "photograph")
    session.open_photograph(two_colours(tmp_path / "last.png"))
    app.settle()
    # The cache has a limit of its own.
    monkeypatch.setattr(CACHE, "budget", 0)
    CACHE.get(object(), tuple)
    gc.collect()
    assert [page for page, picture in held.items() if picture()] == []
    for workspace, page in (("vision", "deficiency"), ("photo", "cloud"), ("underwater", "why")):
        session.go_to(workspace, page)
        app.settle()
        assert app.blank_views() == []
