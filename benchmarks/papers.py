"""Repeat the simulated experiments of the four papers, and print the results as Markdown tables.

    python benchmarks/papers.py SCENES [--papers zhu,li,wei,dantas,bm3d] [--threads N] [--seed 0]

SCENES holds clean cubes as `reference/*.tif`, the class map `library/indian_pines_classes.tif` and the
spectra `library/usgs_1995.npz`. It needs hsdenoise and GDAL, and for `bm3d` that package. With four small
cubes it takes about five minutes of one core.
"""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from common import print_table, read, references, stretched
from hsdenoise.core import denoise
from hsdenoise.core.degrade import degrade
from hsdenoise.core.metrics import compare
from osgeo import gdal

Variants = dict[str, tuple[str, dict[str, Any]]]  # by label: a method and its settings


@dataclass(frozen=True)
class Experiments:
    folder: Path
    threads: int | None
    seed: int

    def painted(self) -> np.ndarray:
        """The Indian Pines class map, with a random library spectrum for each class."""
        classes = read(self.folder / "library" / "indian_pines_classes.tif").astype(int)
        library = np.load(self.folder / "library" / "usgs_1995.npz")["spectra"].T.astype(np.float32)
        return np.random.default_rng(self.seed).choice(library, classes.max() + 1, replace=False)[classes]

    def restore(self, noisy: np.ndarray, method: str, settings: dict[str, Any]) -> np.ndarray:
        return denoise(noisy, method, threads=self.threads, **settings) if method else noisy

    def zhu(self) -> None:
        clean = self.painted()[..., :223]
        clean *= 0.5 / clean.max()
        defects = {"impulse_bands": [19, 21], "dead_line_bands": [*range(4, 14)], "stripe_bands": [49, 69]}
        amounts = {"impulses": 0.2, "dead_lines": 4, "dead_line_width": 1, "stripes": 0.1}
        noisy = degrade(clean, sigma=0.01, sigma_max=0.03, seed=self.seed, **amounts, **defects)
        plain = np.setdiff1d(range(223), np.concatenate(list(defects.values())))
        paper = {"h": 0.015, "weight_bands": False}
        variants: Variants = {
            "LRMR, the paper's settings": (
                "lrmr",
                {"patch_size": 3, "step": 1, "rank": 2, "cardinality": 50},
            ),
            "SNL, the paper's settings": ("snl", paper),
            "LRSNL, the paper's settings": ("lrsnl", {**paper, "rank": 4}),
            "`lrmr`, defaults": ("lrmr", {}),
            "`snl`, defaults": ("snl", {}),
            "`lrsnl`, defaults": ("lrsnl", {}),
        }
        rows = []
        for label, variant in variants.items():
            isnr = compare(clean, self.restore(noisy, *variant), noisy, ssim_window=None).isnr
            rows.append(
                [label, *(f"{isnr[bands].mean():.1f}" for bands in (slice(None), plain, *defects.values()))]
            )
        header = ["Method", "All bands", "Gaussian only", "Impulses", "Dead lines", "Stripes"]
        print_table("Zhu, Dong and Xue: mean ISNR (dB), by the noise in the band", header, rows)
        self.lines_in_one_band(clean)

    def lines_in_one_band(self, clean: np.ndarray) -> None:
        """Twelve dead columns, each in a band of its own."""
        lines = np.s_[:, 6 + 12 * np.arange(12), 9 + 18 * np.arange(12)]
        noisy = degrade(clean, sigma=0.01, sigma_max=0.03, seed=self.seed)
        noisy[lines] = 0

        def row(method: str) -> list[str]:
            shares = self.restore(noisy, method, {})[lines].sum(0) / clean[lines].sum(0)
            return [f"`{method}`", *(f"{share:.0%}" for share in np.quantile(shares, (0, 0.5, 1)))]

        title = "A line that is dead in one band: the share of its level that comes back"
        print_table(title, ["Method", "Worst", "Median", "Best"], map(row, ("snl", "lrsnl")))

    def li(self) -> None:
        cubes = {"class map": self.painted(), **references(self.folder)}
        methods = ("wiener", "bayesshrink", "tv", "spatialpca")
        variants: Variants = {
            **{f"`{method}`": (method, {}) for method in methods},
            "`spectralpca`, bands unweighted": ("spectralpca", {"weight_bands": False}),
            "`sspca`": ("sspca", {}),
            "`nlsspca`, the paper's search": ("nlsspca", {"search": "noisy"}),
            "`nlsspca`": ("nlsspca", {}),
        }
        self.psnr_table(
            "Li, Xu, Peng and Ma: mean PSNR (dB) / mean SSIM",
            {name: (clean, degrade(clean, snr=20, seed=self.seed)) for name, clean in cubes.items()},
            variants,
        )

    def wei(self) -> None:
        pairs, dead = {}, [69, 70, 71, 72]
        for name, cube in references(self.folder).items():
            clean = stretched(cube)
            noise = {"snr": 10, "snr_max": 20, "uniform": 0.05, "dead_lines": 4, "dead_line_bands": dead}
            if clean.shape[2] > dead[-1]:
                pairs[name] = clean, degrade(clean, seed=self.seed, **noise)
        variants: Variants = {
            "`vbm3d`": ("vbm3d", {}),
            "`lrmr` (GoDec)": ("lrmr", {}),
            "`slrank`": ("slrank", {}),
            "`mog`, bands unweighted": ("mog", {"weight_bands": False}),
            "`mog`": ("mog", {}),
            "`mog`, regions": ("mog", {"mode": "regions"}),
        }
        title = "Wei, Nie and Tian: mean PSNR (dB) in the other bands / in the dead bands / mean SSIM"
        self.psnr_table(title, pairs, variants, dead)

    def dantas(self) -> None:
        levels, cubes = (5, 10, 15, 20, 25, 30), references(self.folder).values()
        variants: Variants = {
            "`wavelet3d`": ("wavelet3d", {}),
            "`hyres`": ("hyres", {}),
            "ODCT": ("dictionary", {"dictionary": "odct"}),
            "K-SVD": ("dictionary", {"dictionary": "ksvd"}),
            "SuKro": ("dictionary", {"dictionary": "sukro"}),
        }

        def mean_snr(level: int, variant: tuple[str, dict[str, Any]]) -> str:
            results = (
                (clean, self.restore(degrade(clean, snr=level, seed=self.seed), *variant)) for clean in cubes
            )
            return f"{np.mean([compare(*pair, ssim_window=None).snr for pair in results]):.2f}"

        print_table(
            "Dantas, Cohen and Gribonval: output SNR (dB), mean of the reference scenes",
            ["Input SNR (dB)", *map(str, levels)],
            ([label, *(mean_snr(level, variant) for level in levels)] for label, variant in variants.items()),
        )

    def bm3d(self) -> None:
        """`vbm3d` on single bands, against the authors' program for still images."""
        import bm3d

        sigmas, rng = (0.02, 0.05, 0.1, 0.2), np.random.default_rng(self.seed)
        cubes = {"class map": self.painted(), **references(self.folder)}

        def margin(cube: np.ndarray, sigma: float) -> str:
            clean = stretched(cube)[..., cube.shape[2] // 3]
            noisy = clean + sigma * rng.standard_normal(clean.shape)
            results = self.restore(noisy, "vbm3d", {"sigma": sigma}), bm3d.bm3d(noisy, sigma)
            ours, theirs = (np.mean((result - clean) ** 2) for result in results)
            return f"{10 * np.log10(theirs / ours):+.2f}"

        print_table(
            "`vbm3d` less `bm3d` on one band: PSNR (dB)",
            ["Noise sigma", *cubes],
            ([str(sigma), *(margin(cube, sigma) for cube in cubes.values())] for sigma in sigmas),
        )

    def psnr_table(
        self,
        title: str,
        pairs: dict[str, tuple[np.ndarray, np.ndarray]],
        variants: Variants,
        damaged: Sequence[int] = (),
    ) -> None:
        def psnr(by_band: np.ndarray) -> str:
            """The damaged bands are given apart, since a mean over all bands would hide them."""
            parts = np.delete(by_band, list(damaged)), by_band[list(damaged)]
            return " / ".join(f"{part.mean():.1f}" for part in parts if len(part))

        def cells(method: str, settings: dict[str, Any]) -> list[str]:
            scores = (
                compare(clean, self.restore(noisy, method, settings)) for clean, noisy in pairs.values()
            )
            return [f"{psnr(score.psnr)} / {score.mssim:.3f}" for score in scores]

        rows = ([label, *cells(*variant)] for label, variant in {"Noisy": ("", {}), **variants}.items())
        print_table(title, ["Method", *pairs], rows)


def main() -> None:
    papers = ("zhu", "li", "wei", "dantas", "bm3d")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenes", type=Path)
    parser.add_argument("--papers", default=",".join(papers[:-1]))
    parser.add_argument("--threads", type=int)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    if not set(arguments.papers.split(",")) <= set(papers):
        parser.error(f"--papers takes some of {','.join(papers)}")
    for pattern in ("reference/*.tif", "library/indian_pines_classes.tif", "library/usgs_1995.npz"):
        if not any(arguments.scenes.glob(pattern)):
            parser.error(f"{arguments.scenes} holds no {pattern}")
    gdal.UseExceptions()
    experiments = Experiments(arguments.scenes, arguments.threads, arguments.seed)
    for paper in arguments.papers.split(","):
        getattr(experiments, paper)()


if __name__ == "__main__":
    main()
