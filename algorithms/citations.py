"""The papers that several toolbox entries cite."""

ZHU_2015 = (
    "R. Zhu, M. Dong and J.-H. Xue (2015). Spectral nonlocal restoration of hyperspectral images "
    "with low-rank property. IEEE Journal of Selected Topics in Applied Earth Observations and "
    "Remote Sensing 8(6), 3062-3067. doi:10.1109/JSTARS.2014.2370062"
)
LI_2018 = (
    "D. Li, L. Xu, J. Peng and J. Ma (2018). Hyperspectral image denoising using a nonlocal spectral "
    "spatial principal component analysis. ISPRS Archives, Commission III."
)
