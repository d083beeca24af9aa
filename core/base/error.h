#pragma once

#include <stdexcept>

namespace reorderlab {

// A fault that the user can mend. Python raises it as reorderlab.errors.UserError.
struct UserError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

} // namespace reorderlab
