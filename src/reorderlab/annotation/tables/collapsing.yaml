# Collapsed dependencies: a preposition or conjunction leaves the graph, and becomes part of a
# relation's name, as in `prep_in` and `conj_and`.

# Where the preposition heads its object (spaCy's English labels, and trees through head rules):
# the object is attached to the preposition's head.
prepositions: [prep, agent, dative]
objects: [pobj, pcomp]

# Where the preposition depends on its noun (Universal Dependencies): the words that are folded
# into their head's relation.
markers:
  - {relation: ["case:suff", "case:pref", "case:aspect"], gives: false}
  - {relation: [case], gives: true}
  - {relation: [cc], head_relation: [conj], side: left, gives: true}

# Where the conjunction depends on the first conjunct: it is folded into the conjunct after it.
# Where it depends on the last one, as in Chinese: into the conjunct before it.
conjunctions: [cc]
conjuncts: [conj]

# Relations that are left out.
dropped: [punct]
