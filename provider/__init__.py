"""The Processing provider: its algorithms, settings, icons and output formats."""

from .provider import Provider

__all__ = ["Provider"]
