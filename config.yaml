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

# These are the quickest links. Deleting this line gives better ones, and downloads LaBSE (1.9 GB).
alignment: {aligner: statistical, samplers: 1}

# Variants of the models. One with its kind's name replaces the default, here to train more quickly.
models:
  tagging: &tagging {kind: tagging, iterations: 30}
  two-neighbor: &two-neighbor {kind: two-neighbor, max_examples: 30000}
  # Controls have the same features, but give their scores to the possible orders at random.
  control-1: {kind: head-modifier, shuffle: 1}
  control-2: {<<: *tagging, shuffle: 1}
  control-3: {kind: constituent, shuffle: 1}
  control-4: {kind: semantic-role, shuffle: 1}
  control-5: {kind: dependency-pair, shuffle: 1}
  control-6: {<<: *two-neighbor, shuffle: 1}

# Each system is compared with its baseline. A model that several systems use is trained once.
systems:
  # Long moves are the point of these models, so the phrase systems have no distortion limit.
  phrase: &phrase {decoder: phrase, reordering: [lexicalized], distortion_limit: null, beam: 50}
  phrase+tagging: {<<: *phrase, reordering: [lexicalized, tagging], baseline: phrase}

  chart: &chart {decoder: chart, beam: 50}
  chart+all: # the five papers' models
    <<: *chart
    reordering: [head-modifier, tagging, constituent, semantic-role, dependency-pair, two-neighbor]
    baseline: chart
  chart+control:
    <<: *chart
    reordering: [control-1, control-2, control-3, control-4, control-5, control-6]
    baseline: chart

# A verdict needs two runs, to show the noise of tuning. To stay quick, this is less than the default
# of three runs and 100-best lists. So is the beam above, whose default is 200.
tuning: {runs: 2, n_best: 50}

seed: 1
