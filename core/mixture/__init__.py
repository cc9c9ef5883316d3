"""Low rank under mixture-of-Gaussians noise (Wei, Nie and Tian, 2019; updates from Zhao et al., 2014)."""
