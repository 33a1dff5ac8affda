"""The one kind of failure that is the user's to mend."""


class InputError(ValueError):
    """Bad input. The message names the cause and is shown to the user as it is."""


def explain(error: BaseException) -> str:
    """One line about any failure, fit for a status bar or standard error."""
    if isinstance(error, InputError):
        text = str(error)
    elif isinstance(error, MemoryError):
        text = "There is not enough memory for this."
    elif isinstance(error, OSError) and error.strerror:
        text = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    else:
        text = f"Internal error ({type(error).__name__}): {error}"
    return " ".join(text.splitlines())
