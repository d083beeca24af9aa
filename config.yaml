# The example experiment, which `make run` runs: does English syntax put Chinese words in a better
# order? Paths are relative to this file's folder. docs/config.md lists every key.

languages: {source: en, target: zh}

# The workflow downloads these Tatoeba sentences and splits them by `seed`. For a corpus of your
# own in two files, write {source: FILE, target: FILE}.
corpus:
  train: {tsv: results/resources/tatoeba/train.tsv, quoted: false}
  dev: {tsv: results/resources/tatoeba/dev.tsv, quoted: false}
  tests:
    tatoeba: {tsv: results/resources/tatoeba/test.tsv, quoted: false}
  tokenized: false  # raw text: it is tokenised on the way in, and detokenised on the way out
  lowercase: true

annotation: {parser: spacy, model: en_core_web_sm}

# Three samplers, the default, give better links in three times the time.
alignment: {samplers: 1}

# Variants of the models, here quicker to train. One with its kind's name replaces the default.
models:
  tagging: {kind: tagging, penalties: [[0.5, 1]], iterations: 30}
  two-neighbor: {kind: two-neighbor, max_examples: 30000}

# A system for each paper, in that paper's decoder, and one for all. Each is compared with its
# baseline, and a model that several systems use is trained once.
systems:
  # Long moves are the point of these models, so the phrase systems have no distortion limit.
  phrase: &phrase {decoder: phrase, reordering: [lexicalized], distortion_limit: null, beam: 50}
  phrase+head-modifier: {<<: *phrase, reordering: [lexicalized, head-modifier], baseline: phrase}
  phrase+tagging: {<<: *phrase, reordering: [lexicalized, tagging], baseline: phrase}

  chart: &chart {decoder: chart, beam: 50}
  chart+constituent+role: {<<: *chart, reordering: [constituent, semantic-role], baseline: chart}
  chart+dependency-pair: {<<: *chart, reordering: [dependency-pair], baseline: chart}
  chart+two-neighbor: {<<: *chart, reordering: [two-neighbor], baseline: chart}
  chart+all:
    <<: *chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]
    baseline: chart

# A verdict needs two runs, to show the noise of tuning. To stay quick, this is less than the default
# of three runs and 100-best lists. So is the beam above, whose default is 200.
tuning: {runs: 2, n_best: 50}

seed: 1
