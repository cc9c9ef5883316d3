"""Probabilistic low-rank restoration: Wei, Nie and Tian (2019).

The cube is a product of endmembers and abundances, plus noise from a mixture of Gaussians. All are inferred
by variational Bayes. The broad Gaussians take up impulses, stripes and dead lines, which then get almost
no weight in the fit.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ...method import Method
from ...noise.model import Noise, estimate_noise
from ...noise.rank import gene_ah
from ...noise.subspace import Subspace
from ...numerics.clustering import kmeans
from ...numerics.moments import Moments
from ...numerics.singular import hard_threshold
from ...scene import Scene
from ...scene.run import Run
from ...scene.survey import format_bands
from ...text import tr
from ...tiles import Tile
from .band_groups import BandGroup, joint_outliers
from .learning import VariationalBayes
from .model import MogModel, Regions
from .outliers import replace_outliers
from .posterior import Factorisation
from .settings import MogSettings

_SAMPLE_PIXELS = 16_384  # that the model is learned from; every round visits them all
_SAMPLE_VALUES = 3_200_000  # fewer pixels where there are over 200 bands, to bound the memory
_REGION_PIXELS = 1500  # of the sample, for each region that is made by default
_MIN_REGION_PIXELS = 64  # a smaller region is left to the whole scene's model
_MIN_RELATIVE_NOISE = 1e-4  # of a band's level; float32 resolves no more


def fit(scene: Scene, settings: MogSettings) -> MogModel:
    run = scene.run
    noise = estimate_noise(scene)
    spectra, tiles = _sample(scene)
    with run.stage(0, 0.1):
        cleaned, noise, groups = replace_outliers(spectra, tiles, noise, run)
    del tiles
    observed = np.ascontiguousarray(~joint_outliers(groups, spectra).T)
    _log_groups(scene, groups, observed)
    floor = _MIN_RELATIVE_NOISE * np.sqrt(np.mean(cleaned**2, 0, dtype=np.float64))
    covariance = noise.covariance + np.diag(np.maximum(floor**2 - noise.sigma**2, 0))
    sigma = np.sqrt(np.diag(covariance))
    if not settings.weight_bands:
        sigma[:] = np.sqrt(np.mean(sigma**2))
    noise = replace(noise, covariance=covariance / np.outer(sigma, sigma))
    sigma = sigma.astype(np.float32)
    spectra, cleaned = (np.divide(each.T, sigma[:, None], order="C") for each in (spectra, cleaned))
    learner = VariationalBayes(settings.gaussians, settings.prior, settings.iterations, settings.tolerance)

    def learn(pixels: np.ndarray | slice) -> Factorisation:
        some = cleaned[:, pixels]
        rank = settings.rank or _initial_rank(some.T, noise, settings)
        model = learner.fit(spectra[:, pixels], some, observed[:, pixels], min(rank, *some.shape), run)
        _log(scene, rank, model, float(np.median(sigma)))
        return model

    with run.stage(0.1, 1 if settings.mode == "scene" else 0.5):
        whole = learn(slice(None))
    if settings.mode == "scene":
        return MogModel(sigma, groups, whole)
    wanted = settings.regions or max(spectra.shape[1] // _REGION_PIXELS, 2)
    with run.stage(0.5, 1):
        regions = _fit_regions(whole, whole.abundances(spectra, observed), wanted, learn, run)
    return MogModel(sigma, groups, whole, regions)


def _initial_rank(spectra: np.ndarray, noise: Noise, settings: MogSettings) -> int:
    """GENE-AH's count of endmembers (section 4.3), or the number of useful components if that is more.

    GENE-AH tests single pixels, so it misses a component that is faint in each but present in all.
    """
    variances = Subspace.of(Moments.of(spectra), noise).variances
    useful = int(np.sum(variances > hard_threshold(len(variances), noise.independent(len(spectra)))))
    counted = gene_ah(spectra, noise, settings.max_rank, settings.false_alarm)
    return max(counted, min(useful + 1, settings.max_rank))  # 1 for the mean, which the model does not remove


def _fit_regions(
    whole: Factorisation,
    abundances: np.ndarray,
    count: int,
    learn: Callable[[np.ndarray], Factorisation],
    run: Run,
) -> Regions:
    """Section 3.2 (2): cluster the sample by its restored spectra, and `learn` from each cluster's pixels."""
    forward = np.linalg.qr(whole.means)[1].T
    centres = kmeans(abundances.T @ forward, count, rounds=20)
    labels = Regions(forward, centres, ()).labels(abundances)
    models = []
    for label in range(len(centres)):
        members = np.flatnonzero(labels == label)
        run.log(
            tr("Region {number} holds {share:.1%} of the scene.").format(
                number=label + 1, share=len(members) / len(labels)
            )
        )
        with run.stage(label / len(centres), (label + 1) / len(centres)):
            models.append(learn(members) if len(members) >= _MIN_REGION_PIXELS else None)
    return Regions(forward, centres, tuple(models))


def _sample(scene: Scene) -> tuple[np.ndarray, list[Tile]]:
    """Spectra drawn from a larger sample of small tiles, so that they come from many places; and those."""
    wanted = min(_SAMPLE_PIXELS, _SAMPLE_VALUES // scene.shape[2])
    tiles = scene.sample(16, 2 * wanted)
    spectra = np.concatenate([tile.spectra for tile in tiles])
    wanted = min(wanted, len(spectra))
    return spectra[np.sort(np.random.default_rng(0).choice(len(spectra), wanted, replace=False))], tiles


def _log_groups(scene: Scene, groups: tuple[BandGroup, ...], observed: np.ndarray) -> None:
    if groups:
        scene.run.log(
            tr(
                "Bands {bands} share dead lines or stripes, and are rebuilt in {share:.1%} of the pixels."
            ).format(
                bands=format_bands(scene.band_numbers[~observed.all(1)]), share=1 - observed.all(0).mean()
            )
        )


def _log(scene: Scene, first_rank: int, model: Factorisation, sigma: float) -> None:
    scene.run.log(tr("Rank: {rank}, from {first} at the start.").format(rank=model.rank, first=first_rank))
    mixture, unit = model.mixture, sigma * scene.unit
    for index in np.argsort(-mixture.shares):
        scene.run.log(
            tr("Noise in a typical band: {share:.1%} with mean {mean:.3g} and sigma {sigma:.3g}.").format(
                share=mixture.shares[index],
                mean=mixture.means[index] * unit,
                sigma=mixture.precisions[index] ** -0.5 * unit,
            )
        )


METHOD = Method("mog", MogSettings, fit, min_bands=8, memory_factor=5)
