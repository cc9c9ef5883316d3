"""What users call each method: the toolbox, the logs and the reports all take the name from here."""

from __future__ import annotations

from .text import mark, tr

TITLES = {
    "auto": mark("Denoise (automatic)"),
    "bayesshrink": mark("BayesShrink wavelets, band by band"),
    "dictionary": mark("Dictionary learning"),
    "hyres": mark("Low rank and wavelets (HyRes)"),
    "lrmr": mark("Low-rank matrix recovery (LRMR)"),
    "lrsnl": mark("Low-rank spectral nonlocal (LRSNL)"),
    "mnf": mark("Minimum noise fraction (MNF)"),
    "mog": mark("Low rank with mixed noise (MoG)"),
    "nlm": mark("Non-local means, band by band"),
    "nlsspca": mark("Nonlocal spectral-spatial PCA"),
    "repair": mark("Repair stripes, dead lines and impulses"),
    "slrank": mark("Intracluster structured low rank (SLrank)"),
    "snl": mark("Spectral nonlocal means (SNL)"),
    "spatialpca": mark("Spatial PCA"),
    "spectralpca": mark("Spectral PCA"),
    "sspca": mark("Spectral-spatial PCA"),
    "tv": mark("Adaptive total variation (TV)"),
    "vbm3d": mark("Block matching across bands (VBM3D)"),
    "wavelet3d": mark("Wavelet shrinkage in 3D"),
    "wiener": mark("Adaptive Wiener filter, band by band"),
}


def method_name(method_id: str) -> str:
    """The toolbox's name for a method, then its id, which scripts and the command line need."""
    return f"{tr(TITLES[method_id])} [{method_id}]" if method_id in TITLES else method_id
