# The docs' tables, for `python -m benchmarks.tables`. `KINDS` in pages.py names the class
# that describes each kind's keys.

neural-systems:
  experiment: neural
  columns: [BLEU, RIBES, "Training, min", "Translating, s"]
  rows:
    - {system: transformer}
    - {system: transformer+preorder}
    - {system: chart}
    - {system: chart+words-only}
    - {system: chart+neural-order}
    - {system: hybrid}
    - {system: hybrid-without-models}
    - {system: ensemble}
    - {system: ensemble+mbr}
    - {system: hybrid-of-two}

neural-gains:
  experiment: neural
  columns: [Against, BLEU gain, RIBES gain]
  rows:
    - {system: hybrid, against: transformer}
    - {system: hybrid, against: ensemble+mbr}
    - {system: hybrid-of-two, against: ensemble}
    - {system: transformer+preorder, against: transformer}
    - {system: hybrid, against: hybrid-without-models}
    - {system: chart+words-only, against: chart}
    - {system: chart+neural-order, against: chart}
    - {system: chart+neural-order, against: chart+words-only}

liu:
  experiment: liu
  rows:
    - {system: distance}
    - {system: lexicalized, against: distance, given: {Paper's gain: "+0.52"}}
    - {system: head-modifier, against: distance, given: {Paper's gain: "+1.41"}}
    - {system: both, against: lexicalized, given: {Paper's gain: "+1.48"}}
    - {system: both-seen-2, against: lexicalized, given: {Paper's gain: "+1.25"}}
    - {system: both-seen-3, against: lexicalized, given: {Paper's gain: "+1.06"}}
    - {system: both-seen-4, against: lexicalized, given: {Paper's gain: "+1.36"}}
    - {system: both-seen-5, against: lexicalized, given: {Paper's gain: "+1.60"}}
    - {system: add-one, against: distance}
    - {system: with-words, against: distance}
    - {system: oracle, against: distance}
    - &moses-chinese {label: "Moses, phrase-based", given: {BLEU: "20.74"}}

feng:
  experiment: feng
  rows:
    - {system: distance}
    - {system: tagging, against: distance, given: {Paper's gain: "+0.98"}}
    - {system: lexicalized, against: distance, given: {Paper's gain: "+0.99"}}
    - {system: both, against: distance, given: {Paper's gain: "+1.52"}}
    - *moses-chinese

setiawan:
  experiment: setiawan
  columns: [Against, Runs, BLEU, BLEU gain, RIBES, RIBES gain, TER change]
  rows:
    - {system: s2d, against: hiero}
    - {system: s2d+model-1, against: s2d, given: {Paper's gain: "+0.83, +1.25"}}
    - {system: s2d+model-2, against: s2d, given: {Paper's gain: "+1.09, +1.40"}}
    - {system: s2d+model-3, against: s2d, given: {Paper's gain: "+1.25, +1.88"}}
    - {system: s2d+model-4, against: s2d, given: {Paper's gain: "+1.78, +2.10"}}
    - {system: hiero}
    - {system: model-1, against: hiero}
    - {system: model-2, against: hiero}
    - {system: model-3, against: hiero}
    - {system: model-4, against: hiero}
    - *moses-chinese

li:
  experiment: li
  rows:
    - {system: hiero}
    - {system: hiero+syn-left, against: hiero, given: {Paper's gain: "+1.1"}}
    - {system: hiero+syn-right, against: hiero, given: {Paper's gain: "+1.3"}}
    - {system: hiero+syn, against: hiero, given: {Paper's gain: "+1.2"}}
    - {system: hiero+sem-left, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: hiero+sem-right, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: hiero+sem, against: hiero, given: {Paper's gain: "+0.8"}}
    - {system: hiero+syn+sem, against: hiero, given: {Paper's gain: "+1.4"}}
    - {system: mr08, against: hiero, given: {Paper's gain: "+1.5"}}
    - {system: mr08+syn-left, against: mr08, given: {Paper's gain: "+0.7"}}
    - {system: mr08+syn-right, against: mr08, given: {Paper's gain: "+0.6"}}
    - {system: mr08+syn, against: mr08, given: {Paper's gain: "+0.9"}}
    - {system: mr08+sem-left, against: mr08, given: {Paper's gain: "+0.3"}}
    - {system: mr08+sem-right, against: mr08, given: {Paper's gain: "+0.2"}}
    - {system: mr08+sem, against: mr08, given: {Paper's gain: "+0.3"}}
    - {system: mr08+syn+sem, against: mr08, given: {Paper's gain: "+1.0"}}
    - {system: mr08+syn-oracle, against: mr08, given: {Paper's gain: "+1.5"}}
    - {system: mr08+sem-oracle, against: mr08, given: {Paper's gain: "+0.5"}}
    - {system: mr08+both-oracles, against: mr08, given: {Paper's gain: "+1.6"}}
    - *moses-chinese

kazemi-turkish:
  experiment: kazemi
  rows:
    - {system: hiero}
    - {system: word-pair, against: hiero, given: {Paper's gain: "−1.3"}}
    - {system: hd-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-synset, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-both, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: dd-surface, against: hiero, given: {Paper's gain: "+0.0"}}
    - {system: dd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-both, against: hiero, given: {Paper's gain: "+0.1"}}
    - {system: all-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: all-synset, against: hiero, given: {Paper's gain: "+0.1"}}
    - {system: all-both, against: hiero, given: {Paper's gain: "−0.1"}}
    - {system: dd-surface, against: hd-surface, given: {Paper's gain: "−0.2"}}
    - {system: dd-synset, against: hd-surface, given: {Paper's gain: "+0.2"}}
    - {system: dd-both, against: hd-surface, given: {Paper's gain: "−0.1"}}

kazemi-farsi:
  experiment: kazemi.farsi
  rows:
    - {system: hiero}
    - {system: word-pair, against: hiero, given: {Paper's gain: "−0.5"}}
    - {system: hd-surface, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: hd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: hd-both, against: hiero, given: {Paper's gain: "+0.2"}}
    - {system: dd-surface, against: hiero, given: {Paper's gain: "+0.5"}}
    - {system: dd-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-both, against: hiero, given: {Paper's gain: "+0.6"}}
    - {system: all-surface, against: hiero, given: {Paper's gain: "+0.3"}}
    - {system: all-synset, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: all-both, against: hiero, given: {Paper's gain: "+0.4"}}
    - {system: dd-surface, against: hd-surface, given: {Paper's gain: "+0.3"}}
    - {system: dd-synset, against: hd-surface, given: {Paper's gain: "+0.2"}}
    - {system: dd-both, against: hd-surface, given: {Paper's gain: "+0.4"}}

compare:
  experiment: compare
  columns: [Against, BLEU, BLEU gain, RIBES, RIBES gain]
  rows:
    - {label: "Moses, phrase-based, limit 6", given: {BLEU: "30.20"}}
    - {system: phrase-limit6}
    - {system: phrase-limit6+preorder, against: phrase-limit6}
    - {label: "Moses, phrase-based, no limit", given: {BLEU: "32.17"}}
    - {system: phrase}
    - {system: phrase+head-modifier, against: phrase}
    - {system: phrase+tagging, against: phrase}
    - {system: phrase+tagging-marginals, against: phrase}
    - {system: phrase+constituent, against: phrase}
    - {system: phrase+semantic-role, against: phrase}
    - {system: phrase+dependency-pair, against: phrase}
    - {system: phrase+two-neighbor, against: phrase}
    - {system: phrase+word-pair, against: phrase}
    - {system: phrase+syntax-match, against: phrase}
    - {system: phrase-mert, against: phrase}
    - {system: phrase-mira, against: phrase}
    - {system: phrase-pro, against: phrase}
    - {label: "Moses, hierarchical", given: {BLEU: "33.83"}}
    - {label: "Moses, hierarchical, with a wide beam", given: {BLEU: "34.19"}}
    - {system: chart}
    - {system: chart+head-modifier, against: chart}
    - {system: chart+tagging, against: chart}
    - {system: chart+constituent, against: chart}
    - {system: chart+semantic-role, against: chart}
    - {system: chart+dependency-pair, against: chart}
    - {system: chart+two-neighbor, against: chart}
    - {system: chart+word-pair, against: chart}
    - {system: chart+syntax-match, against: chart}
    - {system: chart+all, against: chart}
    - {system: chart+shuffled, against: chart}
    - {system: chart+oracle-constituent, against: chart}
    - {system: chart+oracle-dependency-pair, against: chart}
    - {system: chart-mert, against: chart}
    - {system: chart-mira, against: chart}
    - {system: chart-pro, against: chart}

best:
  experiment: best
  columns: [BLEU, BLEU gain, RIBES, RIBES gain]
  rows:
    - {label: "Moses, hierarchical, with a wide beam", given: {BLEU: "34.19"}}
    - {system: chart}
    - {system: best, against: chart}

kyoto-tenth:
  experiment: kyoto-tenth.compare
  rows:
    - {system: chart}
    - {system: chart+head-modifier, against: chart}
    - {system: chart+tagging, against: chart}
    - {system: chart+constituent, against: chart}
    - {system: chart+semantic-role, against: chart}
    - {system: chart+dependency-pair, against: chart}
    - {system: chart+two-neighbor, against: chart}
    - {system: chart+word-pair, against: chart}
    - {system: chart+syntax-match, against: chart}
    - {system: chart+all, against: chart}
    - {system: chart+oracle-constituent, against: chart}
    - {system: chart+oracle-dependency-pair, against: chart}
    - {system: chart+gold-constituent, against: chart}
    - {system: chart+gold-semantic-role, against: chart}
    - {system: chart+gold-constituent, against: chart+constituent}
    - {system: chart+gold-semantic-role, against: chart+semantic-role}

order-accuracy:
  kind: models
  experiment: compare
  file: analysis/accuracy.tsv
  columns:
    "`chart`": {shows: accuracy, where: {system: chart}}
    With the model: {shows: accuracy, where: {system: "chart+{model}"}}
    With all: {shows: accuracy, where: {system: chart+all}}
    The classifier: {shows: accuracy, where: {system: (classifier)}}
    With its oracle: {shows: accuracy, where: {system: "chart+oracle-{model}"}}
  rows:
    - [head-modifier, order]
    - [tagging, order]
    - [constituent, leftmost]
    - [semantic-role, leftmost]
    - [dependency-pair, order]
    - [two-neighbor, right]

example:
  kind: printed
  experiment: config

headline:
  kind: excerpt
  columns: [BLEU, RIBES, BLEU gain, RIBES gain]
  rows:
    - {table: compare, row: "Moses, hierarchical, with a wide beam", label: "Moses at its best"}
    - {table: compare, row: chart, label: "our hierarchical system"}
    - {table: compare, row: chart+all, label: "the same, with all five papers' models"}
    - {table: best, row: chart, label: "our hierarchical system, with a richer grammar and word classes"}
    - {table: best, row: best, label: "the same, with all five papers' models"}
    - {table: neural-systems, row: transformer, label: "a Transformer, trained on the same text"}
    - {table: neural-systems, row: hybrid, label: "our best system, rescored by that Transformer"}
