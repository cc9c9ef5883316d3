"""The public functions that run a method, or assess noise, on an array."""
