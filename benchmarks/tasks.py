"""What `auto` does to the work that follows it: classification, unmixing, anomaly and target detection.

    python benchmarks/tasks.py SCENES

SCENES holds `reference/sandiego.tif`, and the mask of its aircraft as `sound/targets/sandiego.tif`.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Callable

import numpy as np
from common import print_table, read, stretched
from hsdenoise import core
from hsdenoise.core.numerics.clustering import kmeans, nearest_centre
from scipy import ndimage, optimize, stats

Score = Callable[[np.ndarray], float]


def whitened(cube: np.ndarray, *spectra: np.ndarray) -> list[np.ndarray]:
    """The pixels of `cube` and more `spectra`, whitened by the pseudo-inverse of its covariance."""
    pixels = cube.reshape(-1, cube.shape[2]).astype(float)
    variances, axes = np.linalg.eigh(np.cov(pixels.T))
    kept = variances > 1e-10 * variances[-1]
    return [
        (each - pixels.mean(0)) @ (axes[:, kept] / np.sqrt(variances[kept])) for each in (pixels, *spectra)
    ]


def area_under_curve(scores: np.ndarray, hits: np.ndarray) -> float:
    ranks = stats.rankdata(scores.ravel())[hits.ravel()]
    return float((ranks.mean() - (len(ranks) + 1) / 2) / (hits.size - len(ranks)))


def detection(signature: np.ndarray, hits: np.ndarray, window: int = 1) -> Score:
    """The worse of the matched filter and ACE, with their scores averaged over a `window`."""

    def score(cube: np.ndarray) -> float:
        pixels, wanted = whitened(cube, signature)
        matched = pixels @ wanted
        images = (each.reshape(hits.shape) for each in (matched, matched / np.linalg.norm(pixels, axis=1)))
        return min(area_under_curve(ndimage.uniform_filter(image, window), hits) for image in images)

    return score


def anomalies(hits: np.ndarray) -> Score:
    return lambda cube: area_under_curve(np.linalg.norm(whitened(cube)[0], axis=1), hits)


def classification(clean: np.ndarray) -> Score:
    """How often the spectral angle picks the same of 16 class means as in the clean cube."""
    means = kmeans(clean.reshape(-1, clean.shape[2]), 16)
    means /= np.linalg.norm(means, axis=1, keepdims=True)
    truth = nearest_centre(clean.reshape(-1, clean.shape[2]), means)
    return lambda cube: float(np.mean(nearest_centre(cube.reshape(len(truth), -1), means) == truth))


def unmixing(clean: np.ndarray) -> Score:
    """The RMS change in the non-negative abundances of six endmembers, from those of the clean cube."""
    endmembers = kmeans(clean.reshape(-1, clean.shape[2]), 6).T

    def abundances(cube: np.ndarray) -> np.ndarray:
        return np.array(
            [optimize.nnls(endmembers, pixel)[0] for pixel in cube.reshape(-1, cube.shape[2])[::7]]
        )

    truth = abundances(clean)
    return lambda cube: float(np.sqrt(np.mean((abundances(cube) - truth) ** 2)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenes", type=Path)
    folder = parser.parse_args().scenes
    clean = stretched(read(folder / "reference/sandiego.tif"))
    aircraft = read(folder / "sound/targets/sandiego.tif") > 0
    rng, bands = np.random.default_rng(0), clean.shape[2]
    grid = np.zeros(aircraft.shape, bool)
    grid[5::12, 5::12] = True
    material = 0.5 + 0.3 * np.sin(np.arange(bands) / 7) + 0.1 * np.sin(np.arange(bands) / 2)
    rows, columns = np.indices(grid.shape)
    plume = np.exp(-(((rows - 60) / 6) ** 2) - ((columns - 50) / 12) ** 2)
    lines = np.abs(np.sin(1.3 * np.arange(bands))) * (np.arange(bands) > 0.8 * bands)
    gas, hazy = clean.mean((0, 1)) * (1 - lines), clean * (1 - 0.04 * plume[..., None] * lines)
    planes, mixed = (
        detection(clean[aircraft].mean(0), aircraft),
        clean + 0.01 * grid[..., None] * (material - clean),
    )
    cases = [
        ("Classification: agreement", clean, 0.03, classification(clean)),
        ("Unmixing: abundance error", clean, 0.03, unmixing(clean)),
        ("Anomalies (RX), aircraft", clean, 0, anomalies(aircraft)),
        ("Anomalies (RX), aircraft", clean, 0.03, anomalies(aircraft)),
        ("Targets, aircraft", clean, 0, planes),
        ("Targets, aircraft", clean, 0.03, planes),
        ("Targets, 1% of a pixel", mixed, 0, detection(material, grid)),
        ("Faint, wide plume", hazy, 0.03, detection(gas, plume > 0.5)),
        ("The same, scores averaged over 5 x 5", hazy, 0.03, detection(gas, plume > 0.5, 5)),
    ]
    noise = rng.standard_normal(clean.shape, np.float32)
    results: dict[tuple[int, float], list[np.ndarray]] = {}
    table = []
    for title, scene, sigma, score in cases:
        given = (scene + sigma * noise).astype(np.float32)
        if (id(scene), sigma) not in results:
            results[id(scene), sigma] = [core.auto(given, keep_noise=share) for share in (None, 0, 0.35)]
        table.append(
            [title, str(sigma), *(f"{score(cube):.3f}" for cube in (given, *results[id(scene), sigma]))]
        )
    print_table("Tasks", ["Task", "Added noise", "Input", "Default", "`KEEP_NOISE` 0", "0.35"], table)


if __name__ == "__main__":
    main()
