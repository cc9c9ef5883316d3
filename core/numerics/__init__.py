"""Arithmetic that knows no scene."""
