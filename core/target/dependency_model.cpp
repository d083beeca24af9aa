#include "target/dependency_model.h"

#include <cmath>
#include <utility>

namespace reorderlab {
namespace {

// The head of the sentence's start.
constexpr WordId kNoWord = kAbsent;

} // namespace

DependencyModel::DependencyModel(const DependencyNgrams& ngrams, Span<float> weights,
                                 size_t first_feature)
    : root_(*ngrams.root), sides_{FragmentJoiner(*ngrams.left), FragmentJoiner(*ngrams.right)},
      first_feature_(first_feature),
      weights_(weights.slice(first_feature, first_feature + kFeatureCount)) {
  id("<unk>");
}

WordId DependencyModel::id(std::string_view text) {
  const WordId id = vocabulary_.intern(characters(text));
  if (id < words_.size())
    return id;
  Word& word = words_.emplace_back();
  word.as_root = root_.score(root_.sentence_start(), root_.id(text)).score;
  word.estimate = -INFINITY;
  for (Side side : {kLeft, kRight}) {
    const LanguageModel& model = sides_[side].model;
    auto alone = [&](WordId token) { return model.score(LanguageModel::kNoHistory, token); };
    word.as_dependent[side] = model.id(text);
    word.as_head[side] = alone(model.id('[' + std::string(text) + ']')).next;
    word.estimate = std::max(word.estimate, alone(word.as_dependent[side]).score);
  }
  return id;
}

TargetModel::Prepared DependencyModel::prepare(Span<WordId> symbols, const Structure& structure) {
  // An unknown word that is copied through has no structure.
  const Head only = kFixed;
  const Span<Head> heads = structure.heads.empty() ? Span<Head>(&only, 1) : structure.heads;
  Tree tree{uint32_t(symbols_.size()), uint32_t(heads.size()), !structure.is_well_formed, 0};
  for (size_t symbol = 0; symbol < heads.size(); ++symbol)
    symbols_.push_back({symbols[symbol], heads[symbol], false});
  for (Head head : heads)
    if (head >= 0)
      symbols_[tree.first_symbol + head].has_dependents = true;
  Tally tally;
  assemble(tree, {}, tally);
  tree.estimate = tally.score + tally.estimate;
  return {
      {weights_[kIllFormedRules] * tree.is_ill_formed, weights_[kLogProbability] * tree.estimate},
      Part::of(tree)};
}

TargetModel::Filled DependencyModel::start(bool, float*) {
  return {{}, State::of(Piece{kNoWord, {}, {}, kLeft, true})};
}

TargetModel::Filled DependencyModel::fill(const Part& rule, Span<State> gaps, bool ends_sentence,
                                          float* features) {
  const Tree tree = rule.as<Tree>();
  const Piece first = gaps.empty() ? single(kUnknownWord) : gaps[0].as<Piece>();
  Tally tally{0, -tree.estimate};
  Piece whole = first.head == kNoWord ? gaps[1].as<Piece>() : assemble(tree, gaps, tally);
  if (ends_sentence) {
    fix(whole, tally);
    tally.score += words_[whole.head].as_root;
    tally.estimate -= words_[whole.head].estimate;
  }
  whole.is_prefix = first.is_prefix;
  if (whole.is_prefix && !whole.floats())
    whole.histories[kLeft] = LanguageModel::kNoHistory; // nothing can come before it
  if (features) {
    features += first_feature_;
    features[kLogProbability] += tally.score;
    features[kIllFormedRules] += tree.is_ill_formed;
    features[kIllFormedJoins] += tally.ill_formed_joins;
  }
  return {
      {weights_[kLogProbability] * tally.score + weights_[kIllFormedJoins] * tally.ill_formed_joins,
       weights_[kLogProbability] * tally.estimate},
      State::of(whole)};
}

// Gaps that are not given hold an unknown word.
DependencyModel::Piece DependencyModel::assemble(const Tree& tree, Span<State> gaps, Tally& tally) {
  const Span<Symbol> symbols(&symbols_[tree.first_symbol], tree.size);
  const int size = symbols.size();
  pieces_.resize(size);
  int first_top = -1, last_top = -1;
  for (int at = 0, gap = 0; at < size; ++at) {
    const auto [word, head, has_dependents] = symbols[at];
    Piece& piece = pieces_[at];
    if (word != kAbsent) {
      piece = single(word);
      tally.estimate += words_[word].estimate;
    } else {
      piece = gap < int(gaps.size()) ? gaps[gap++].as<Piece>() : single(kUnknownWord);
      const Side side = head == kHeadOnRight || head > at ? kLeft : kRight;
      if (has_dependents || head == kFixed || piece.side != side)
        fix(piece, tally);
    }
    if (head < 0)
      last_top = at, first_top = first_top < 0 ? at : first_top;
  }

  for (int at = 0; at < size; ++at)
    if (const Head head = symbols[at].head; head >= 0 && head < at)
      adjoin(pieces_[head], kRight, pieces_[at], tally);
  for (int at = size - 1; at >= 0; --at)
    if (const Head head = symbols[at].head; head > at)
      adjoin(pieces_[head], kLeft, pieces_[at], tally);

  const Side side = symbols[first_top].head == kHeadOnLeft ? kRight : kLeft;
  const int outwards = side == kRight ? 1 : -1, nearest = side == kRight ? first_top : last_top;
  Piece whole = pieces_[nearest];
  whole.side = side;
  for (int at = nearest + outwards; first_top <= at && at <= last_top; at += outwards)
    if (symbols[at].head < 0)
      extend(whole.others, side, pieces_[at], tally);
  return whole;
}

void DependencyModel::extend(Fragment& siblings, Side side, const Piece& next, Tally& tally) {
  FragmentJoiner::Joined joined{siblings};
  sides_[side].append(joined, words_[next.head].as_dependent[side]);
  sides_[side].append(joined, next.others);
  siblings = joined.fragment;
  tally.score += joined.score;
  tally.estimate += joined.estimate - words_[next.head].estimate;
}

void DependencyModel::adjoin(Piece& head, Side side, const Piece& dependent, Tally& tally) {
  Fragment dependents = Fragment::closed(head.histories[side]);
  extend(dependents, side, dependent, tally);
  head.histories[side] = dependents.right;
}

void DependencyModel::fix(Piece& piece, Tally& tally) {
  if (!piece.floats())
    return;
  FragmentJoiner::Joined dependents{Fragment::closed(piece.histories[piece.side])};
  sides_[piece.side].append(dependents, std::exchange(piece.others, {}));
  piece.histories[piece.side] = dependents.fragment.right;
  tally.score += dependents.score;
  tally.estimate += dependents.estimate;
  ++tally.ill_formed_joins;
}

} // namespace reorderlab
