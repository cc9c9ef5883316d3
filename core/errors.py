"""The errors that users are meant to read."""


class DenoiseError(ValueError):
    """Bad input or surroundings. The message names the cause and the cure, and needs no traceback."""


class Cancelled(Exception):
    """The user stopped the job."""
