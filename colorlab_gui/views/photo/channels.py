"""The channels of a space as pictures."""

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.model.session import Session
from colorlab_gui.views.photo.common import PhotoPage


class ChannelsPage(PhotoPage):
    id = "channels"
    name = "Channels"
    caption = "Each coordinate as a picture. A channel of colour is drawn in the colours that it stands for."

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.view = self.panel("channels", "Channels", self.make_pictures("The channels"))
        self.needs_photograph(session.underwater.distances.loaded, self.model.channels)
        self.add_subject_controls()
        self.form.choice(
            "space",
            "Space",
            SPACES,
            "Whose channels are shown. In a channel of two opposed colours, grey is zero.",
        )
        self.model.channels.watch(self, self.view.display)
        self.view.picked.connect(
            lambda _, place, as_second: self.probe_pixel(self.model.subject, place, as_second)
        )
