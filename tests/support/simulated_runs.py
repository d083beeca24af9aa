"""BLEU statistics of two made-up systems, whose true difference is known."""

import numpy as np

NGRAMS = np.array([12, 11, 10, 9])


def simulated_runs(random, runs, *, gain=0, agreement=0.9, run_spread=0, sentences=200):
    """For each system, an array by [run, sentence, statistic].

    A run has its system's usual translation for the share `agreement` of the sentences. `gain` and
    `run_spread` are in the chance that an n-gram matches.
    """
    difficulty = random.uniform(0.2, 0.5, (sentences, 1))

    def system(count, advantage):
        usual = random.random((sentences, 4, NGRAMS[0]))
        deviates = random.random((count, sentences, 1, 1)) >= agreement
        luck = np.where(deviates, random.random((count, *usual.shape)), usual)
        chance = difficulty + advantage + random.normal(0, run_spread, (count, 1, 1))
        exists = np.arange(NGRAMS[0]) < NGRAMS[:, None]
        matches = ((luck < chance[..., None]) & exists).sum(axis=-1)
        lengths = np.broadcast_to([*NGRAMS, NGRAMS[0]], (count, sentences, 5))
        return np.concatenate([matches, lengths], axis=2).astype(float)

    return system(runs[0], gain), system(runs[1], 0)
