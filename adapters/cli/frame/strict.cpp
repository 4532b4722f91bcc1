#include "frame/strict.hpp"

#include <string>

#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

bool refusing_doubts = false;

}  // namespace

void refuse_doubts() { refusing_doubts = true; }

void doubt(std::string_view text) {
  if (refusing_doubts) throw RefusedDoubt("--strict refuses this: " + std::string(text));
  note(text);
}

}  // namespace sternmul::cli
