"""The errors that bad input raises."""


class StudyError(ValueError):
    """Input that cannot be used. The message names the cause and the mend, and is fit to show."""


class MissingData(StudyError):
    """The settings are sound, but need something that has not been imported or entered yet."""
