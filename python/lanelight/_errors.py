"""The package's exceptions and warnings."""


class LanelightError(Exception):
    """Bad input. The message names the file, the place and the cause."""


class BackendUnavailableError(LanelightError):
    """The chosen backend cannot run on this machine."""


class WorkerError(LanelightError):
    """The process that renders could not start, kept ending, or met a bug. The input is not at fault."""


class LanelightWarning(UserWarning):
    """Something in a file could not be drawn as the file meant it."""
