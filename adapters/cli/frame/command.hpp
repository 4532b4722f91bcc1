// A command is a description and a function. The parser, --help, the manual page and the bash
// completion are all made from the description.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace sternmul::cli {

class Arguments;
class Output;

enum class Occurs { optional, required, repeated };

struct Option {
  /// "--limit", or "N" for the arguments that follow no option.
  std::string_view name;
  /// What stands for the value in help: "C". Empty for a flag. "FILE" completes file names, and
  /// "a|b|c" admits only those words.
  std::string_view value;
  std::string_view help;
  Occurs occurs = Occurs::optional;
  /// Words for the shell to offer, where others are admitted too.
  std::string_view suggestions{};
};

using Options = std::vector<Option>;

inline Options operator+(Options left, const Options& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

struct Command {
  std::string_view name;
  /// One line, for the list of commands.
  std::string_view summary;
  /// What follows "sternmul NAME", one way of calling it a line.
  std::string_view usage;
  /// Paragraphs, one a line.
  std::string_view description;
  /// Every command also gets --strict, --output (-o) and --help.
  Options options;
  /// Whole command lines, one a line. They close the help, and a test runs them.
  std::string_view example;
  /// Fails by throwing: see errors.hpp.
  void (*run)(const Arguments&, Output&);
};

// Each has its file in commands/.
Command info_command();
Command recode_command();
Command chain_command();
Command forms_command();
Command check_command();
Command weights_command();
Command stern_command();
Command table_command();
Command plot_command();
Command select_command();
Command mul_command();
Command demo_command();

/// Every command, in the order of the help.
std::span<const Command> all_commands();

}  // namespace sternmul::cli
