"""Synthetic reflectance spectra, with the usual features of their kinds at the usual wavelengths."""

from __future__ import annotations

from enum import IntEnum

import numpy as np


class Material(IntEnum):
    """The rows of `reflectances`."""

    MAIZE = 0
    GRASS = 1
    RAPESEED = 2
    TREES = 3
    STUBBLE = 4
    LOAM = 5
    CLAY = 6
    SAND = 7
    WATER = 8
    SILT = 9
    ASPHALT = 10
    TILES = 11
    METAL = 12


def bump(wavelengths: np.ndarray, centre: float, width: float) -> np.ndarray:
    """A Gaussian of height 1."""
    return np.exp(-0.5 * ((wavelengths - centre) / width) ** 2)


def reflectances(nm: np.ndarray) -> np.ndarray:
    """`(materials, bands)` reflectance at the wavelengths `nm`."""
    spectra = {
        Material.MAIZE: _leaves(nm, green=0.065, plateau=0.52, water=1.1, edge=722),
        Material.GRASS: _leaves(nm, green=0.11, plateau=0.44, water=0.75, edge=712),
        Material.RAPESEED: _leaves(nm, green=0.06, plateau=0.34, water=0.9, edge=716)
        + 0.16 * _step(nm, 515, 12) * (1 - _step(nm, 1350, 120)),
        Material.TREES: _leaves(nm, green=0.04, plateau=0.33, water=1.4, edge=726),
        Material.STUBBLE: _mineral(
            nm, 0.06, 0.42, 540, 110, (1730, 40, 0.08), (2100, 70, 0.3), (2310, 40, 0.2)
        ),
        Material.LOAM: _mineral(nm, 0.02, 0.29, 780, 230, (2200, 30, 0.08)),
        Material.CLAY: _mineral(nm, 0.05, 0.36, 620, 120, (490, 50, 0.2), (900, 110, 0.12), (2205, 24, 0.25)),
        Material.SAND: _mineral(nm, 0.13, 0.46, 540, 150, (2335, 30, 0.16)),
        Material.WATER: 0.004 + 0.065 * bump(nm, 480, 95),
        Material.SILT: 0.008 + 0.11 * bump(nm, 555, 100) + 0.025 * bump(nm, 805, 30),
        Material.ASPHALT: _mineral(nm, 0.13, 0.2, 1200, 500, (2310, 35, 0.08)),
        Material.TILES: _mineral(nm, 0.07, 0.36, 590, 28, (870, 100, 0.2)),
        Material.METAL: _mineral(nm, 0.4, 0.5, 1400, 300, (1020, 130, 0.35)),
    }
    return np.array([spectra[material] for material in Material])


def _step(nm: np.ndarray, centre: float, width: float) -> np.ndarray:
    return 1 / (1 + np.exp((centre - nm) / width))


def _water_absorption(nm: np.ndarray) -> np.ndarray:
    features = ((975, 30, 0.06), (1195, 45, 0.13), (1450, 60, 0.85), (1935, 80, 1.5), (2550, 190, 1.3))
    continuum = 0.4 * _step(nm, 1380, 50) + 0.4 * _step(nm, 1900, 60)
    return continuum + sum(depth * bump(nm, centre, width) for centre, width, depth in features)


def _leaves(nm: np.ndarray, green: float, plateau: float, water: float, edge: float) -> np.ndarray:
    """A green peak, the red edge, and a near-infrared plateau with water absorptions."""
    visible = 0.02 + green * (0.8 * bump(nm, 550, 30) + 0.4 * bump(nm, 610, 55))
    return (visible + (plateau - visible) * _step(nm, edge, 15)) * np.exp(-water * _water_absorption(nm))


def _mineral(
    nm: np.ndarray, low: float, high: float, centre: float, width: float, *dips: tuple[float, float, float]
) -> np.ndarray:
    """A rise from `low` to `high`, with dips given as centre, width and depth."""
    depth = 0.1 * _water_absorption(nm) + sum(deep * bump(nm, middle, wide) for middle, wide, deep in dips)
    return (low + (high - low) * _step(nm, centre, width)) * np.exp(-depth)
