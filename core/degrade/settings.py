"""The kinds of noise that can be added to a cube, as settings. `simulate` adds them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import DenoiseError
from ..settings import Settings, flag, integer, number, option
from ..text import tr


@dataclass(frozen=True)
class SimulateSettings(Settings):
    """What to add. The kinds combine, in this order; each is off until it is given a value."""

    snr: float | None = number(
        None,
        -40,
        200,
        label="Gaussian noise: SNR (dB)",
        help="Adds noise of one sigma in all bands, chosen so that the cube has this signal-to-noise "
        "ratio. If no noise of any kind is chosen, 20 is used.",
    )
    snr_max: float | None = number(
        None,
        -40,
        200,
        label="Gaussian noise: highest SNR (dB)",
        help="Gives each band its own ratio, drawn between the SNR above and this one. Make them equal "
        "for the same ratio in every band.",
    )
    sigma: float | None = number(
        None,
        0,
        1e30,
        label="Gaussian noise: sigma",
        help="The standard deviation, in the raster's units after scale and offset. Use it in place of SNR.",
    )
    sigma_max: float | None = number(
        None,
        0,
        1e30,
        label="Gaussian noise: highest sigma",
        help="Gives each band its own sigma, drawn between the sigma above and this one.",
    )
    uniform: float = number(
        0.0,
        0,
        1e30,
        label="Uniform noise: amplitude",
        help="Adds values drawn evenly between minus and plus this, in the same units as sigma.",
    )
    relative: bool = flag(
        False,
        label="Sigma and amplitude are shares of each band's range",
        help="Has the effect of scaling each band to 0 to 1 before adding noise, as many papers do.",
    )
    photons: float | None = number(
        None,
        0.01,
        1e12,
        label="Photon noise: photons at the band's mean",
        help="Adds Poisson noise, as if a band's mean were this many photons. 100 gives about 20 dB.",
    )
    stripes: float = number(
        0.0, 0, 1, label="Stripes: share of lines", help="The share of a band's lines that get an offset."
    )
    stripe_size: float = number(
        0.25,
        0,
        100,
        label="Stripes: largest offset",
        help="As a share of the band's range. Each stripe draws its offset between minus and plus this.",
        advanced=True,
    )
    stripe_bands: Sequence[int] | None = option(
        "bands", None, label="Stripes: bands", help="The bands that get stripes. Left empty, all chosen ones."
    )
    impulses: float = number(
        0.0,
        0,
        1,
        label="Impulses: share of pixels",
        help="Salt and pepper: this share of a band's pixels is set to its lowest or its highest value.",
    )
    impulse_bands: Sequence[int] | None = option(
        "bands",
        None,
        label="Impulses: bands",
        help="The bands that get impulses. Left empty, all chosen ones.",
    )
    dead_lines: int = integer(
        0,
        0,
        10_000,
        label="Dead lines: number",
        help="How many lines are set to 0. They lie at the same places in all of their bands.",
    )
    dead_line_width: int = integer(
        3,
        1,
        100,
        label="Dead lines: greatest width",
        help="In pixels. Each dead line draws its width between 1 and this.",
        advanced=True,
    )
    dead_line_bands: Sequence[int] | None = option(
        "bands",
        None,
        label="Dead lines: bands",
        help="The bands that get dead lines. Left empty, all chosen ones.",
    )
    angle: float = number(
        0.0,
        -90,
        90,
        label="Direction of stripes and dead lines",
        help="In degrees: 0 runs down the columns, and 90 along the rows. Positive ones run down to the "
        "right.",
        advanced=True,
    )
    seed: int = integer(
        0,
        0,
        2**31 - 1,
        label="Seed",
        help="The same seed gives the same noise, and another gives other noise.",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.snr is not None and self.sigma is not None:
            raise DenoiseError(tr("SNR and SIGMA both set the Gaussian noise. Give only one of them."))
        for name, low, high in (("SNR", self.snr, self.snr_max), ("SIGMA", self.sigma, self.sigma_max)):
            if high is not None and (low is None or low > high):
                raise DenoiseError(
                    tr(
                        "{name}_MAX is the top of a range. Set {name} to its bottom, {high:g} or less."
                    ).format(name=name, high=high)
                )
        for name, amount, bands in (
            ("STRIPES", self.stripes, self.stripe_bands),
            ("IMPULSES", self.impulses, self.impulse_bands),
            ("DEAD_LINES", self.dead_lines, self.dead_line_bands),
        ):
            if bands is not None and len(bands) and not amount:
                raise DenoiseError(
                    tr("Bands are chosen for {name}, but {name} is 0. Raise it, or choose none.").format(
                        name=name
                    )
                )

    @property
    def is_empty(self) -> bool:
        """Whether no kind of noise was chosen."""
        strengths = (self.snr, self.sigma, self.photons)
        amounts = (self.uniform, self.stripes, self.impulses, self.dead_lines)
        return all(strength is None for strength in strengths) and not any(amounts)
