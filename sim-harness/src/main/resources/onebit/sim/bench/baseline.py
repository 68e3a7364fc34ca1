"""SBC-PE in NumPy, many rounds at a time: the baseline of onebit bench. Prints rounds a second."""
from time import perf_counter

import numpy

NODES = 10
CELLS = 2**NODES
THRESHOLD = 0.2
EPSILON = 0.1
# Small enough for the working arrays to stay in the processor's cache.
BLOCK = 8192


def explore(chance, blocks, generator):
    tally = numpy.zeros(CELLS, dtype=numpy.int64)
    coins = numpy.empty((BLOCK, NODES), dtype=numpy.float32)
    for _ in range(blocks):
        cells = generator.integers(0, CELLS, BLOCK)
        generator.random(dtype=numpy.float32, out=coins)
        agreed = numpy.all(coins < chance.take(cells, axis=0), axis=1)
        tally += numpy.bincount(cells[agreed], minlength=CELLS)
    return tally


def main():
    generator = numpy.random.default_rng(1)
    payoffs = generator.uniform(size=(CELLS, NODES))
    chance = (numpy.power(EPSILON, 1 - payoffs) * (payoffs > THRESHOLD)).astype(numpy.float32)
    explore(chance, 20, generator)
    blocks = 600
    began = perf_counter()
    explore(chance, blocks, generator)
    print(int(blocks * BLOCK / (perf_counter() - began)))


main()
