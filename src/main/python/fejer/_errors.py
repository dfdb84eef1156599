"""The package's exceptions."""


class BadInputError(ValueError):
    """A fault in a job, its data or a parameter. The message names the place and the cause."""

    __module__ = "fejer"


class SetupError(RuntimeError):
    """Something that Fejer runs on is missing. The message says what is needed."""

    __module__ = "fejer"
