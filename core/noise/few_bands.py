"""The noise of a raster with too few bands to tell it from the signal by their correlation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..numerics.moments import Moments
from ..tiles import Tile
from .factors import refine, regression_variances

_SEEN = 0.5  # a band's part in the weakest components, from which they show its noise in full
_UNTESTED = 0.3  # the share that is trusted where there are too few whole patches to look for texture
_BRIGHTNESSES = 8
_FEWEST = 50  # patches of a tile, to tell its texture
_TEXTURE_SLOPE = 0.33  # of log energy, fine on coarse: the least that pure texture shows within a tile


def patch_variances(
    tiles: Sequence[Tile], bands: np.ndarray, covariance: np.ndarray
) -> tuple[np.ndarray, float]:
    """With few bands the signal fills them all, but not all the dimensions of a patch of pixels.

    Returns the variance of each band that surely is noise, and its share of what looks so on flat ground.
    """
    scale = np.sqrt(np.diag(covariance))
    for side in (5, 3, 2) if len(bands) <= 8 else (3, 2):
        rows, columns = (min(side, max(tile.valid.shape[axis] for tile in tiles)) for axis in (0, 1))
        area = rows * columns
        step = max(len(tiles) * tiles[0].valid.size * area * len(bands) // 3_000_000, 1)
        parts = [_whole_patches(tile, bands, rows, columns) for tile in tiles[::step]]
        patches, places = np.concatenate(parts), np.repeat(np.arange(len(parts)), list(map(len, parts)))
        if area == 1 or len(patches) <= 4 * area * len(bands):
            continue
        if area >= 9 and len(patches) > 12 * area * len(bands):  # leave out those that slope most: edges
            ramps = np.indices((rows, columns)).reshape(2, -1) - np.array([[rows - 1], [columns - 1]]) / 2
            slopes = np.sum((ramps @ (patches / scale)) ** 2, (1, 2))
            patches, places = (each[slopes <= np.quantile(slopes, 0.7)] for each in (patches, places))
        moments = Moments.of(patches.reshape(len(patches), -1))
        joint = moments.covariance + np.diag(np.tile(1e-12 * scale**2, area))
        start = regression_variances(joint, moments.count, 0).reshape(area, -1).min(0)
        found = refine(joint, moments.count / 2, np.diag(np.tile(start, area)), [1.2] * 8, repeats=area)
        variances = np.diag(found.noise)
        white = (patches.reshape(len(patches), -1) - moments.mean) / np.sqrt(variances)
        levels, share = _on_flat_ground(white, places, len(bands))
        return variances[: len(bands)] * np.clip(levels * share, 1e-4, 1), share
    spectra = np.concatenate([tile.spectra for tile in tiles])[:, bands]
    bends = np.abs(np.diff(spectra, 2, axis=0)) if len(spectra) > 2 else np.zeros_like(spectra)
    variances = (np.median(bends, 0) / 0.6745) ** 2 / 6
    if len(spectra) > 3 * len(bands):
        variances = np.minimum(variances, regression_variances(covariance, len(spectra), 0))
    return variances * _UNTESTED + 1e-12 * scale**2, _UNTESTED


def _on_flat_ground(patches: np.ndarray, places: np.ndarray, bands: int) -> tuple[np.ndarray, float]:
    """The noise's variance by band where `patches` are flattest, and the share of it that is no fine texture.

    They are centred, and in units of what was taken for noise. `places` tells the tile of each.
    """
    size = patches.shape[1]
    weak = max(3 * size // 5, 1)
    components = patches @ np.linalg.eigh(Moments.of(patches).covariance)[1]
    energy = np.square(components[:, :weak]).sum(1)
    flat = Moments.of(patches[energy <= np.median(energy)])
    values, vectors = np.linalg.eigh(flat.covariance)
    values = np.maximum(values, 1e-30)
    # Where noise alone would put these quantiles: chosen for being low, and spread by overlapping samples.
    chance = (1 - 0.8 * np.sqrt(2 / weak)) * (1 - np.sqrt(2 * size / flat.count) * np.array([1.6, 0.4]))
    least, quartile = np.quantile(values, (0.04, 0.25)) / np.maximum(chance, 0.1)
    # Noise makes the weakest eigenvalues a plateau, and texture keeps them falling.
    plateau = min(least / quartile, 1) ** 2
    # A band that has little part in that plateau may have any less noise.
    parts = (vectors**2 @ np.minimum(np.quantile(values, 0.15) / values, 1) ** 2).reshape(-1, bands).mean(0)
    # Texture is judged tile by tile, since the noise may differ between them, and in the quietest.
    squares = np.square(components)
    if bands == 1:  # photon noise follows the brightness, and no other band tells it from texture
        for alike in np.array_split(np.argsort(components[:, -1], kind="stable"), _BRIGHTNESSES):
            squares[alike] /= energy[alike].mean() + 1e-30
    tiles = np.split(np.arange(len(places)), np.flatnonzero(np.diff(places)) + 1)
    tiles = sorted((tile for tile in tiles if len(tile) >= _FEWEST), key=lambda tile: energy[tile].mean())
    tiles, means = tiles[: max(len(tiles) // 4, 9)] or [np.arange(len(places))], squares.mean(0) + 1e-30
    texture = float(np.median([_share_of_texture(squares[tile], means, bands) for tile in tiles]))
    return least * np.minimum(parts / _SEEN, 1), plateau * (1 - texture) ** 2


def _share_of_texture(squares: np.ndarray, means: np.ndarray, bands: int) -> float:
    """How far the weakest components of patches fade as the strong ones do. Texture does, and noise does not.

    `squares` are those of the components, the strongest last, and `means` theirs in all tiles.
    """
    size = len(means)
    strong = np.arange(size - size // 25)[-max(size // 4, 2) :]  # but not the bands' means
    coarse, fine = (squares[:, strong] / means[strong]).mean(1), squares[:, : max(size // 4, 1)].mean(1)
    flattest, flat, usual = np.array_split(np.argsort(coarse, kind="stable"), 5)[:3]
    energies = np.array([fine, coarse]) + 1e-30
    rise, run = np.log(energies[:, usual].mean(1) / energies[:, flattest].mean(1))
    # So does uneven noise, where it fills the strong ones too. It takes several bands to tell that.
    filled = min(bands - 1, 3) * fine[flat].mean() / (np.median(squares[flat][:, strong].mean(0)) + 1e-30)
    return float(np.clip(rise / (run + 1e-9) * max(1 - filled, 0) / _TEXTURE_SLOPE, 0, 1))


def _whole_patches(tile: Tile, bands: np.ndarray, rows: int, columns: int) -> np.ndarray:
    """All patches without an invalid pixel: `(patches, pixels, bands)`."""
    if tile.valid.shape[0] < rows or tile.valid.shape[1] < columns:
        return np.zeros((0, rows * columns, len(bands)), np.float32)
    whole = sliding_window_view(tile.valid, (rows, columns)).all((2, 3))
    patches = sliding_window_view(tile.cube[..., bands], (rows, columns, len(bands)))[whole]
    return patches.reshape(-1, rows * columns, len(bands))
