#pragma once

#include <string>
#include <vector>

#include "base/parallel.h"

namespace reorderlab {

// Each word of the texts with one of `count` classes, commonest word first. The exchange algorithm
// (Kneser and Ney 1993) moves one word at a time to the class under which a model of class bigrams
// finds the text likeliest.
std::vector<std::pair<std::string, uint32_t>>
induce_classes(const std::vector<std::string>& text_paths, uint32_t count,
               const Progress& progress);

} // namespace reorderlab
