#pragma once

#include <memory>

#include "lm/fragment.h"
#include "target/target_model.h"

namespace reorderlab {

// A model of roots, and for each side one that generates a head's dependents outwards. A head is
// its dependents' first history, and is written in square brackets there.
struct DependencyNgrams {
  std::shared_ptr<const LanguageModel> root, left, right;
};

// The dependency language model of Shen, Xu and Weischedel (2008).
//
// A piece of translation is fixed on one head, or is a floating row of siblings. Where a row does
// not fit, the sibling nearest to its awaited head becomes the head of the others, and the join
// counts as ill-formed. So every translation has one tree.
class DependencyModel final : public TargetModel {
public:
  enum Feature { kLogProbability, kIllFormedRules, kIllFormedJoins, kFeatureCount };

  DependencyModel(const DependencyNgrams& ngrams, Span<float> weights, size_t first_feature);

  WordId id(std::string_view word) override;
  Prepared prepare(Span<WordId> symbols, const Structure& structure) override;
  Filled start(bool ends_sentence, float* features) override;
  Filled fill(const Part& rule, Span<State> gaps, bool ends_sentence, float* features) override;

private:
  enum Side { kLeft, kRight };

  // A fixed piece is a row of one.
  struct Piece {
    WordId head; // of a row, the sibling nearest to the awaited head
    std::array<LanguageModel::State, 2> histories; // for that word's next dependent on each side
    Fragment others;    // the row's other siblings, outwards, which still lack their history
    uint16_t side;      // of the awaited head that the row will be on
    uint16_t is_prefix; // whether it begins the sentence

    bool floats() const { return !others.is_empty(); }
  };
  struct Word {
    std::array<WordId, 2> as_dependent;
    std::array<LanguageModel::State, 2> as_head;
    float as_root;
    float estimate; // of its score as either, while its head is unknown
  };
  struct Symbol {
    WordId word; // kAbsent for a gap
    Head head;
    bool has_dependents;
  };
  struct Tree {
    uint32_t first_symbol, size, is_ill_formed;
    float estimate;
  };
  struct Tally {
    float score = 0, estimate = 0;
    int ill_formed_joins = 0;
  };

  Piece single(WordId word) const { return {word, words_[word].as_head, {}, kLeft, false}; }
  Piece assemble(const Tree& tree, Span<State> gaps, Tally& tally);
  void extend(Fragment& siblings, Side side, const Piece& next, Tally& tally);
  void adjoin(Piece& head, Side side, const Piece& dependent, Tally& tally);
  void fix(Piece& piece, Tally& tally);

  const LanguageModel& root_;
  std::array<FragmentJoiner, 2> sides_;
  const size_t first_feature_;
  const Span<float> weights_; // its own
  Vocabulary vocabulary_;
  std::vector<Word> words_;
  std::vector<Symbol> symbols_; // of all rules
  std::vector<Piece> pieces_;   // of the rule in hand
};

} // namespace reorderlab
