"""Judging a scene, and what a denoiser removed from it."""
