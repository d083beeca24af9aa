"""One tuning run: decode, merge the n-best lists, optimise, and keep the best decoded weights."""

import logging
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from reorderlab.config.systems import Tuning
from reorderlab.decoding.features import write_weights
from reorderlab.decoding.system import SystemSpec, read_inputs
from reorderlab.files import read_json_lines, write_lines
from reorderlab.progress import Progress
from reorderlab.tuning.checkpoints import Checkpoints, Iteration
from reorderlab.tuning.objective import Objective
from reorderlab.tuning.optimizers import choose_optimizer
from reorderlab.tuning.pool import Pool
from reorderlab.tuning.weights import normalized

logger = logging.getLogger(__name__)

# A run has converged when an iteration adds less than this share to the pool.
LEAST_GROWTH = 0.01


def tune(
    system: SystemSpec,
    settings: Tuning,
    seed: Sequence[int],
    *,
    text: Path,
    references: Path,
    factors: Sequence[Path],
    weights_file: Path,
    history_file: Path,
    checkpoint_folder: Path,
    code_version: str = "",
    threads: int = 1,
) -> None:
    lines = zip(read_inputs(text, factors), read_json_lines(references), strict=True)
    usable = [(sentence, own) for sentence, own in lines if sentence[0] and any(own)]
    inputs = [sentence for sentence, _ in usable]
    objective = Objective(
        [own for _, own in usable], system.target, settings.objective == "bleu-ter"
    )
    decoder = system.open_decoder()
    checkpoints = Checkpoints(
        checkpoint_folder,
        f"{system.model_dump_json()} {settings.model_dump_json()} {list(seed)} {code_version}",
        [system.table, system.language_model, text, references, *factors],
    )

    features = system.stored_features(factors)
    optimize = choose_optimizer(settings, len(features))
    tuned = np.array([feature.tuned for feature in features])
    weights = normalized(np.array([feature.weight for feature in features], float), tuned)
    pool: Pool | None = None
    rows, decoded = ["iteration\tbleu\tcandidates\tobjective"], []
    for number in range(1, settings.iterations + 1):
        iteration = checkpoints.load(number)
        if iteration is None:
            if pool is not None:
                random = np.random.default_rng([*seed, number])
                weights = optimize(pool, weights, tuned, settings, random, threads)
            progress = Progress(f"decoding for iteration {number}")
            lists = decoder.decode(
                inputs, weights.tolist(), settings.n_best, threads, progress, with_steps=False
            )
            iteration = Iteration(weights, Pool.of_lists(lists, objective, threads))
            checkpoints.save(number, iteration)
        weights, (value, bleu) = iteration.weights, iteration.lists.first_scores()
        before = pool.size if pool else 0
        pool = pool.merged(iteration.lists) if pool else iteration.lists
        rows.append(f"{number}\t{bleu:.4f}\t{pool.size}\t{value:.4f}")
        decoded.append((value, weights))
        logger.info("iteration %d: dev BLEU %.2f, %d candidates", number, bleu, pool.size)
        if pool.size - before < LEAST_GROWTH * before:
            break

    write_lines(history_file, rows)
    _, best = max(decoded, key=lambda pair: pair[0])
    write_weights(weights_file, features, best.tolist())
    checkpoints.clear()
