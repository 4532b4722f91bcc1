// Input that has a fair reading, but may be meant otherwise. It gets a note, or --strict refuses
// it.
#pragma once

#include <stdexcept>
#include <string_view>

namespace sternmul::cli {

/// Not a BadInput, since its message is whole: no reader adds a place, or tries another reading.
class RefusedDoubt : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// For the rest of the process. Call it before any thread starts.
void refuse_doubts();

/// Every note about the input goes through here. It throws RefusedDoubt after `refuse_doubts`.
void doubt(std::string_view text);

}  // namespace sternmul::cli
