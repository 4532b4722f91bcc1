// Runs the built command as a user does: in bash, with sternmul on the path.
#pragma once

#include <string>

namespace sternmul::testing {

struct Ran {
  int status;
  std::string out;
  std::string err;
};

/// Runs a script with pipefail in a fresh, empty folder. `input` is its standard input.
Ran shell(const std::string& script, const std::string& input = "");

/// Standard output of a script that must succeed.
std::string output_of(const std::string& script, const std::string& input = "");

/// What a terminal receives from a script that must succeed, both streams, with plain newlines.
std::string terminal_output_of(const std::string& script);

/// Checks that a script ends with status 2 and a message that contains `cause`.
void check_refused(const std::string& script, const std::string& cause,
                   const std::string& input = "");

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace sternmul::testing
