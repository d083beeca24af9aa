# Which child heads a node, for the labels of the Penn Treebank and the Chinese Treebank.
# A label's steps are tried in turn. A step searches from one side for a child with any of its
# labels. If no step finds one, the first child from the first step's side is the head.
# Punctuation is the head only where there is nothing else.
heads:
  ADJP: [{right: [JJ, JJR, JJS, VA]}, {left: [ADJP, VBN, VBG]}, {right: [NN, NNS, QP, CD, $]}]
  ADVP: [{right: [RB, RBR, RBS, AD, CS]}, {left: [ADVP, IN]}]
  CLP: [{right: [M, CLP]}]
  CONJP: [{right: [CC, RB, IN]}]
  CP: [{right: [DEC, SP]}, {right: [CP, IP]}]
  DNP: [{right: [DEG, DEC]}]
  DP: [{left: [DT, DP]}]
  DVP: [{right: [DEV]}]
  FRAG: [{left: [VP, S, SBAR, NP, VV]}]
  IP: [{right: [VP, IP]}]
  LCP: [{right: [LC, LCP]}]
  NML: &noun
    - right: [NN, NNS, NNP, NNPS, NR, NT, NX, NML, PRP, PN]
    - left: [NP, WHNP]
    - right: [$, CD, QP, JJ, JJR, JJS, ADJP, WP, WDT]
  NP: *noun
  NX: *noun
  NAC: *noun
  PP: [{left: [IN, TO, P, VBG, VBN, RP]}, {left: [PP]}]
  QP: [{right: [$, CD, OD, QP]}, {right: [CLP]}]
  S: &clause [{left: [VP]}, {left: [S, SINV, SQ, SBARQ]}, {right: [ADJP, NP, PP, SBAR]}]
  SBAR: [{left: [IN, DT]}, {left: [S, SQ, SINV, SBAR, FRAG]}]
  SBARQ: [{left: [SQ, S, SINV, SBARQ, FRAG]}]
  SINV: &inverted [{left: [VBZ, VBD, VBP, VB, MD]}, {left: [VP]}, {left: [SQ, S, SINV]}]
  SQ: *inverted
  VCD: &compound [{left: [VV, VA, VC, VE]}]
  VCP: *compound
  VNV: *compound
  VPT: *compound
  VRD: *compound
  VSB: [{right: [VV, VA, VC, VE]}]
  VP:
    - left: [TO, MD, VB, VBD, VBG, VBN, VBP, VBZ, VV, VA, VC, VE, BA, LB, VCD, VCP, VNV, VPT, VRD, VSB]
    - left: [VP]
  WHADVP: [{right: [WRB]}]
  WHNP: *noun
  WHPP: [{left: [IN, TO]}]

# Dependencies hang from content words, not from auxiliaries and complementizers.
content_heads:
  CP: [{right: [CP, IP]}]
  DNP: [{left: [NP, ADJP, QP, PP, LCP]}]
  SBAR: [{left: [S, SQ, SINV, SBAR, FRAG]}]
  SINV: &verbal
    - left: [VP]
    - left: [VB, VBD, VBG, VBN, VBP, VBZ, VV, VA, VC, VE, BA, LB, VCD, VCP, VNV, VPT, VRD, VSB]
  SQ: *verbal
  VP: *verbal

# Chinese noun phrases are headed from the right, also where they are made of noun phrases.
chinese_heads:
  NP: [{right: [NP, NN, NR, NT, PN, QP]}]

# A tree is taken for Chinese if it has one of these labels.
chinese_labels: [IP, CP, DNP, LCP, CLP, VV, VA, VC, VE, NR, NT, PN, PU, DEG, DEC, AD]

# The relation of a child that is not the head: the first rule that fits, or else `dep`.
# As in spaCy's English scheme, a preposition is the head of its object.
relations:
  - {child: &punctuation [".", ",", ":", "``", "''", -LRB-, -RRB-, HYPH, NFP, PU], gives: punct}
  - {child: [CC, CONJP], gives: cc}
  - {child: [DT, PDT, WDT, DP], gives: det}
  - {child: [PRP$, WP$, DNP], gives: poss}
  - {child: [PRT, RP], gives: prt}
  - {child: [AS, MSP, SB, MD, TO], gives: aux}
  - {child: [VB, VBD, VBG, VBN, VBP, VBZ, VV], head: [VP], gives: aux}
  - {child: [IN, DEC, SP], parent: [SBAR, CP], gives: mark}
  - {child: [DEG, DEC, POS], gives: case}
  - {child: [PP, WHPP], parent: [NP, NML, WHNP, VP, ADJP, ADVP, S, SINV, SQ, IP], gives: prep}
  - {child: [ADVP, WHADVP, DVP, RB, RBR, RBS, WRB, AD], gives: advmod}
  - {child: [NP, WHNP], parent: [PP, WHPP, LCP, DNP], gives: pobj}
  - {child: [LCP, QP, S, SBAR, IP], parent: [PP, WHPP, LCP], gives: pobj}
  - {child: [NP], parent: [S, IP], side: left, gives: nsubj}
  - {child: [NP], parent: [SQ, SINV], gives: nsubj}
  - {child: [WHNP], parent: [SBAR, SBARQ], gives: nsubj}
  - {child: [NP], parent: [VP], side: right, gives: dobj}
  - {child: [NP, LCP, QP], parent: [VP], gives: npadvmod}
  - {child: [ADJP], parent: [VP], gives: acomp}
  - {child: [VP], parent: [VP, SQ, SINV], head: [VP], gives: conj}
  - {child: [VP, S], parent: [VP, SQ, SINV], side: right, gives: xcomp}
  - {child: [SBAR, IP, CP], parent: [VP, ADJP], side: right, gives: ccomp}
  - {child: [SBAR, CP], parent: [NP], gives: relcl}
  - {child: [VP, S, IP], parent: [NP], gives: acl}
  - {child: [S, IP], parent: [S, IP], head: [S, IP], gives: conj}
  - {child: [SBAR, S, IP, CP], gives: advcl}
  - {child: [JJ, JJR, JJS, ADJP, VBN, VBG], gives: amod}
  - {child: [CD, OD, QP], gives: nummod}
  - {child: [NP], parent: [NP], head: [NP], side: right, gives: conj}
  - {child: [NP], parent: [NP], gives: nmod}
  - {child: [NN, NNS, NNP, NNPS, NR, NT, NML], gives: compound}

# For the rules that know words by their universal tag. Other tags give X.
universal_tags:
  ADJ: [JJ, JJR, JJS, OD]
  ADP: [IN, P, LC, RP, BA, LB]
  ADV: [RB, RBR, RBS, WRB, AD]
  AUX: [MD, AS, SB]
  CCONJ: [CC]
  DET: [DT, PDT, WDT]
  INTJ: [UH, IJ]
  NOUN: [NN, NNS, NT, M]
  NUM: [CD]
  PART: [TO, POS, DEC, DEG, DER, DEV, SP, MSP, ETC]
  PRON: [PRP, PRP$, WP, WP$, EX, PN]
  PROPN: [NNP, NNPS, NR]
  PUNCT: *punctuation
  SCONJ: [CS]
  SYM: [SYM, $, "#"]
  VERB: [VB, VBD, VBG, VBN, VBP, VBZ, VV, VA, VC, VE]
