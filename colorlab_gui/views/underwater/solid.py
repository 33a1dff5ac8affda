"""The sRGB solid as the water shrinks it."""

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.session import Session
from colorlab_gui.model.underwater.shrunken_solid import ShrunkenSolid
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.view3d.solids_view import Layer, SolidsView


class SolidPage(UnderwaterPage):
    id = "solid"
    name = "Solid"
    caption = "The cage is sRGB in air. The solid is all that is left of it under water."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.warn_of_darkness()
        form, model = self.form, self.model
        view = SolidsView("The sRGB solid under water", model.field("camera"), session.probe)
        self.view = self.panel("solid", "Solid", view)
        self.needs(model.solid)
        controls.add_water(form, self.model)
        controls.add_distance(form)
        controls.add_depth(form)
        form.choice("space", "Space", SPACES, "Where the solid is drawn and measured.")
        controls.add_conditions(form, model, is_pictured=False)
        add_camera_controls(form.fold("View"), model.field("camera"))
        model.solid.watch(self, self._draw)

    def _draw(self, solid: ShrunkenSolid) -> None:
        share = (
            f"{significant(100 * solid.share, 3)}%" if solid.share > 1e-5 else "Less than 0.001%"
        )
        self.view.title = f"{share} of the volume in {solid.space.name} is left"
        self.view.display(
            solid.space,
            [
                Layer(solid.in_water, "surface", "Under water"),
                Layer(solid.in_air, "wireframe", "sRGB in air"),
            ],
        )
