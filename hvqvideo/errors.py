"""Every error that hvqvideo raises on purpose."""


class HvqError(Exception):
    """Base of the family. The message names the cause and is fit to show to a user."""


class UsageError(HvqError, ValueError):
    """An argument is wrong, or contradicts another."""


class FormatError(HvqError):
    """The input is not what it should be, or lies past a limit."""


class DamageError(FormatError):
    """The input is of the right kind, but cut short or corrupt."""


class VersionError(FormatError):
    """The input needs a newer hvqvideo."""
