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

# Each system is compared with its baseline. A model that several systems use is trained once.
systems:
  # Long moves are the point of these models, so the phrase systems have no distortion limit.
  phrase:
    decoder: phrase
    reordering: [lexicalized]
    distortion_limit: null
  phrase+head-modifier:
    decoder: phrase
    reordering: [lexicalized, head-modifier]
    distortion_limit: null
    baseline: phrase
  phrase+tagging:
    decoder: phrase
    reordering: [lexicalized, tagging]
    distortion_limit: null
    baseline: phrase

  chart: {decoder: chart}
  chart+constituent: {decoder: chart, reordering: [constituent], baseline: chart}
  chart+semantic-role: {decoder: chart, reordering: [semantic-role], baseline: chart}
  chart+dependency-pair: {decoder: chart, reordering: [dependency-pair], baseline: chart}

# Tuning is noisy: a gain from one run may be luck. This is less than the default, to stay quick.
tuning: {optimizer: mert, runs: 2, iterations: 5}

seed: 1
