"""The Uniformity workspace's state, results and fits."""
