#pragma once

#include "factors/sibling_order.h"

namespace reorderlab {

// What the target so far shows of one sibling.
struct Visit {
  uint32_t rank = 0; // of the link that counts, growing with the target order; 0 without a link
  bool broken = false;
  // Whether a linked word that is not the sibling's comes before its first link, or after its last.
  bool preceded = false, followed = false;

  SiblingOrderFactors::Status status() const {
    using Factors = SiblingOrderFactors;
    return !rank ? Factors::kUntranslated : broken ? Factors::kDiscontinuous : Factors::kContinuous;
  }

  StateWord packed() const { return rank << 3 | broken << 2 | preceded << 1 | followed; }
  static Visit unpack(StateWord word) {
    return {word >> 3, bool(word & 4), bool(word & 2), bool(word & 1)};
  }
};

// Follows a row of siblings through the target, from left to right, and scores what it finds. Both
// decoders' scorers are built on it.
class RowReader {
public:
  using Factors = SiblingOrderFactors;

  // The siblings [first, end) of a row.
  struct Part {
    uint32_t row, first, end;
  };
  // Something linked on a rule's target side: an own word, or a gap.
  struct Piece {
    uint16_t symbol;
    Range words;
  };

  RowReader(const Factors& set, Span<float> weights);

  // A rule's pieces, in target order.
  static void list_pieces(const Site& site, const RuleShape& rule, std::vector<Piece>& pieces);

  void start(Part part);
  // inner(piece, arrivals) gives the visits within a piece that no one sibling holds.
  template <class Inner> void read(Span<Piece> pieces, Inner inner) {
    for (const Piece* piece = pieces.begin(); piece != pieces.end();) {
      const bool is_first = piece == pieces.begin();
      for (const uint16_t symbol = piece->symbol; piece != pieces.end() && piece->symbol == symbol;
           ++piece)
        if (!arrive(piece->words))
          inner(*piece, arrivals_);
      take_arrivals(is_first);
    }
    find_types();
  }

  // The score of a whole row that has been read.
  Gain settle(float* features) const;
  // For a part that is all that `span` has of its row, against knowing nothing.
  float estimate_within(Range span) const;
  // A visit with its rank among the others, and only the flags that can still matter.
  Visit remembered(size_t index, bool is_complete) const;

  const Factors& set;
  const Factors::Values values;
  std::vector<Visit> visits;        // for each sibling of the part
  std::vector<Factors::Type> types; // for each adjacent pair of them
  // Where each lies in the target. One without a link takes the place of the one before it.
  std::vector<uint64_t> places;

  float prior(size_t row, size_t pair) const {
    return values(row, pair, Factors::kTypeOpen, Factors::kStatusOpen, Factors::kStatusOpen);
  }

private:
  bool arrive(Range words);
  void take_arrivals(bool is_first);
  void find_types();

  Part part_{};
  uint32_t ranks_used_ = 0;
  std::vector<Visit> arrivals_;
};

// The parts of rows that a span touches, from left to right of each row.
void find_parts(const SiblingOrderFactors& set, Range span, std::vector<RowReader::Part>& parts);

} // namespace reorderlab
