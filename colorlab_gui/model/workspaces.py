"""The workspaces by id, with their names. It imports no Qt, so that commands can list them."""

WORKSPACES = {
    "gamuts": "Gamuts",
    "ellipses": "Ellipses",
    "spectra": "Spectra",
    "uniformity": "Uniformity",
    "underwater": "Underwater",
    "photo": "Photo",
    "vision": "Vision",
}
