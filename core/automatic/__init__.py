"""The stages of the automatic method."""
