"""The one error that bad input raises."""


class StudyError(ValueError):
    """Input that cannot be used. The message names the cause and the mend, and is fit to show."""
