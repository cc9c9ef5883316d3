"""Probabilistic low-rank restoration: Wei, Nie and Tian (2019).

The cube is a product of endmembers and abundances, plus noise from a mixture of Gaussians. All are inferred
by variational Bayes. The broad Gaussians take up impulses, stripes and dead lines, which then have no say.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...method import Method
from ...noise.model import Noise, estimate_noise
from ...noise.rank import gene_ah
from ...numerics.clustering import kmeans, nearest_centre
from ...scene import Scene
from ...settings import Settings, choice, flag, integer, number
from ...text import mark, tr
from ...tiles import Tile
from .learning import Learner
from .outliers import replace_outliers
from .posterior import Factorisation

_SAMPLE_VALUES = 3_200_000
_SAMPLE_PIXELS = 16_384
_REGION_PIXELS = 1500  # of the sample, for each region that is made by default
_LEAST_REGION = 64  # a smaller one is left to the whole scene's model
_FINEST_NOISE = 1e-4  # of a band's level; float32 resolves no more


@dataclass(frozen=True)
class MogSettings(Settings):
    mode: str = choice(
        "scene",
        {"scene": mark("Whole scene"), "regions": mark("Homogeneous regions")},
        label="Mode",
        help="One model for the scene, or one of lower rank for each region of similar spectra. Regions "
        "take longer, and suit scenes of many materials.",
    )
    rank: int | None = integer(
        None,
        1,
        60,
        label="Rank",
        help="The number of endmembers to start from; those that explain nothing are dropped. Left empty, "
        "GENE-AH counts them.",
    )
    gaussians: int = integer(
        3, 1, 8, label="Gaussians", help="How many make up the noise. One cannot set outliers apart."
    )
    regions: int | None = integer(
        None,
        2,
        64,
        label="Regions",
        help="How many to make, in the mode for regions. Left empty, up to 10, by the size of the scene.",
    )
    weight_bands: bool = flag(
        True,
        label="Weight bands by their noise",
        help="Scales each band by its own noise first. Off, one mixture has to cover quiet and noisy bands.",
    )
    max_rank: int = integer(
        25, 2, 60, label="Highest rank", help="The most endmembers that GENE-AH may count.", advanced=True
    )
    false_alarm: float = number(
        1e-4,
        1e-30,
        1,
        label="False-alarm probability",
        help="The chance that GENE-AH counts noise as an endmember, over all pixels together.",
        advanced=True,
    )
    prior: float = number(
        1e-5,
        1e-9,
        1,
        label="Weight of the priors",
        help="The value of all the priors' hyperparameters. Small values leave everything to the data.",
        advanced=True,
    )
    iterations: int = integer(
        100, 1, 1000, label="Iterations", help="The most rounds of updates, in learning.", advanced=True
    )
    tolerance: float = number(
        1e-4,
        0,
        0.1,
        label="Tolerance",
        help="Learning ends when a round changes the result by less than this share.",
        advanced=True,
    )


@dataclass(frozen=True)
class Regions:
    """Classes of similar spectra. A pixel's class depends on that pixel alone, so no seam can show."""

    forward: np.ndarray  # from the whole scene's abundances to where distances are those between spectra
    centres: np.ndarray
    models: tuple[Factorisation | None, ...]

    def labels(self, abundances: np.ndarray) -> np.ndarray:
        return nearest_centre(abundances.T @ self.forward, self.centres)


@dataclass(frozen=True)
class MogModel:
    sigma: np.ndarray  # (bands,); what the spectra are divided by
    whole: Factorisation
    regions: Regions | None = None
    halo: int = 0

    def apply(self, tile: Tile) -> np.ndarray:
        result, valid = tile.crop(tile.cube).copy(), tile.crop(tile.valid)
        spectra = (result[valid] / self.sigma).T
        abundances = self.whole.abundances(spectra)
        restored = abundances.T @ self.whole.means.T
        if self.regions:
            labels = self.regions.labels(abundances)
            for label, model in enumerate(self.regions.models):
                if model:
                    restored[labels == label] = (
                        model.abundances(spectra[:, labels == label]).T @ model.means.T
                    )
        restored *= self.sigma
        result[valid] = restored
        return result


def fit(scene: Scene, settings: MogSettings) -> MogModel:
    run = scene.run
    noise = estimate_noise(scene)
    spectra = _sample(scene)
    with run.stage(0, 0.1):
        cleaned, noise = replace_outliers(spectra, noise, run)
    floor = _FINEST_NOISE * np.sqrt(np.mean(cleaned**2, 0, dtype=np.float64))
    covariance = noise.covariance + np.diag(np.maximum(floor**2 - noise.sigma**2, 0))
    sigma = np.sqrt(np.diag(covariance))
    if not settings.weight_bands:
        sigma[:] = np.sqrt(np.mean(sigma**2))
    noise = Noise(covariance / np.outer(sigma, sigma))
    sigma = sigma.astype(np.float32)
    spectra, cleaned = (np.divide(each.T, sigma[:, None], order="C") for each in (spectra, cleaned))
    learner = Learner(settings.gaussians, settings.prior, settings.iterations, settings.tolerance)

    def learn(pixels: np.ndarray | slice) -> Factorisation:
        some = cleaned[:, pixels]
        rank = settings.rank or gene_ah(some.T, noise, settings.max_rank, settings.false_alarm)
        model = learner.fit(spectra[:, pixels], some, min(rank, *some.shape), run)
        _log(scene, rank, model, float(np.median(sigma)))
        return model

    with run.stage(0.1, 1 if settings.mode == "scene" else 0.5):
        whole = learn(slice(None))
    if settings.mode == "scene":
        return MogModel(sigma, whole)
    abundances = whole.abundances(spectra)
    forward = np.linalg.qr(whole.means)[1].T
    wanted = settings.regions or max(spectra.shape[1] // _REGION_PIXELS, 2)
    centres = kmeans(abundances.T @ forward, wanted, rounds=20)
    labels = Regions(forward, centres, ()).labels(abundances)
    models = []
    for label in range(len(centres)):
        members = np.flatnonzero(labels == label)
        run.log(
            tr("Region {number} holds {share:.1%} of the scene.").format(
                number=label + 1, share=len(members) / len(labels)
            )
        )
        with run.stage(0.5 + 0.5 * label / len(centres), 0.5 + 0.5 * (label + 1) / len(centres)):
            models.append(learn(members) if len(members) >= _LEAST_REGION else None)
    return MogModel(sigma, whole, Regions(forward, centres, tuple(models)))


def _sample(scene: Scene) -> np.ndarray:
    """Pixels drawn from a larger sample, so that they come from many places."""
    wanted = min(_SAMPLE_PIXELS, _SAMPLE_VALUES // scene.shape[2])
    spectra = scene.spectra(2 * wanted)
    wanted = min(wanted, len(spectra))
    return spectra[np.sort(np.random.default_rng(0).choice(len(spectra), wanted, replace=False))]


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
