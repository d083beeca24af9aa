# The labels that the other tables were written for. Any other gives a warning.

# spaCy's English ones, and those of Universal Dependencies 1 and 2. `obl` also covers `obl:tmod`.
# spaCy's Macedonian model calls an attribute `att`.
relations: [
  acl, acomp, advcl, advmod, agent, amod, appos, attr, aux, auxpass, case, cc, ccomp, clf, compound,
  conj, cop, csubj, csubjpass, dative, dep, det, discourse, dislocated, dobj, etc, expl, fixed, flat,
  foreign, goeswith, intj, iobj, list, mark, meta, mwe, name, neg, nmod, npadvmod, nsubj, nsubjpass,
  nummod, obj, obl, oprd, orphan, parataxis, pcomp, pobj, poss, preconj, predet, prep, prt, punct,
  quantmod, relcl, remnant, reparandum, root, ROOT, vocative, xcomp, att,
]

# Of the Penn and Chinese Treebanks, besides those that `head_rules.yaml` has a rule for.
phrases: [DFL, EDITED, FLR, INC, INTJ, LST, META, PRN, PRT, ROOT, RRC, TOP, UCP, WHADJP, X]
