"""The errors and warnings that users are meant to read."""


class DenoiseError(ValueError):
    """Bad input or surroundings. The message names the cause and the cure, and needs no traceback."""


class DenoiseWarning(UserWarning):
    """The result may not be what was wanted. The message says why."""


class Cancelled(Exception):
    """The user stopped the job."""
