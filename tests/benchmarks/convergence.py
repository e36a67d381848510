"""100,000 random loads on 500 random sections."""

import numpy as np

from tests.random_columns import random_loads, random_strength


def main():
    rng, unsolved = np.random.default_rng(2026), 0
    for _ in range(500):
        strength = random_strength(rng)
        unsolved += np.isnan(strength.capacities(random_loads(rng, strength, 200)).ratio).sum()
    print(f"{unsolved} of 100,000 loads did not converge")
