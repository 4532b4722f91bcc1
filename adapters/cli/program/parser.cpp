// The only file that includes CLI11, which is slow to compile.
#include "program/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "input/text.hpp"

namespace sternmul::cli {
namespace {

// CLI11 takes -(2^62) for an option and [1] for a list. A mark in front hides such words from it.
constexpr char value_mark = '\x01';

std::string marked(std::string_view word) {
  const bool negative =
      word.size() > 1 && word[0] == '-' &&
      (is_hex_digit(word[1]) || word[1] == '(' || word[1] == ' ' || lower(word[1]) == 'x');
  const bool signs = made_of(word, "+-0") && word != "-" && word != "--";
  const bool misread = negative || word.empty() || word[0] == '[' || signs;
  return (misread ? std::string(1, value_mark) : "") + std::string(word);
}

std::string unmarked(std::string word) {
  if (word.starts_with(value_mark)) word.erase(0, 1);
  return word;
}

CLI::Option* declare(CLI::App& app, const Option& option) {
  const std::string name = option.name == "--output" ? "-o,--output" : std::string(option.name);
  const bool positional = !name.starts_with('-');
  if (!positional && option.value.empty()) return app.add_flag(name)->disable_flag_override();
  CLI::Option* declared = app.add_option(name);
  const bool repeated = option.occurs == Occurs::repeated;
  if (repeated || !positional) declared->take_all();  // parse_arguments refuses a repetition
  if (repeated && positional) declared->expected(1, -1)->allow_extra_args();
  return declared->required(option.occurs == Occurs::required);
}

/// Checks a value against a list of words, and spells it as the list does.
void match_choice(const Option& option, std::string& value) {
  if (option.value.find('|') == std::string_view::npos) return;
  for (const std::string_view choice : split(option.value, '|')) {
    if (equal_ignoring_case(choice, value)) {
      value = choice;
      return;
    }
  }
  throw BadInput(std::string(option.name) + ' ' + quote(value) + ": choose one of " +
                 std::string(option.value));
}

}  // namespace

Options options_of(const Command& command) {
  return command.options +
         Options{{"--strict", "", "Refuse whatever would get a note about the input"},
                 {"--output", "FILE", "Write to FILE, whole or not at all; -o for short"},
                 {"--help", "", "Show this help; -h for short"}};
}

Arguments parse_arguments(const Command& command, std::span<const std::string_view> words) {
  const Options options = options_of(command);
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::vector<const CLI::Option*> declared;
  declared.reserve(options.size());
  for (const Option& option : options) declared.push_back(declare(app, option));

  std::vector<std::string> reversed(words.size());
  std::transform(words.rbegin(), words.rend(), reversed.begin(), marked);
  try {
    app.parse(reversed);
  } catch (const CLI::ParseError& error) {
    for (std::size_t i = 0; i < options.size() && !words.empty(); ++i) {
      if (options[i].value.empty() || !declared[i]->check_name(std::string(words.back()))) continue;
      throw BadInput(std::string(words.back()) +
                     " needs a value: " + std::string(options[i].value));
    }
    throw BadInput(error.what());
  }

  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    const std::string problem = extra.starts_with('-')
                                    ? "unknown option " + quote(extra.substr(0, extra.find('=')))
                                    : "unexpected argument " + quote(unmarked(extra));
    throw BadInput(problem + "; see 'sternmul " + std::string(command.name) + " --help'");
  }

  std::vector<Arguments::Given> given;
  for (std::size_t i = 0; i < options.size(); ++i) {
    std::vector<std::string> values;
    for (const std::string& value : declared[i]->results()) {
      match_choice(options[i], values.emplace_back(unmarked(value)));
    }
    if (values.size() > 1 && options[i].occurs != Occurs::repeated && !options[i].value.empty()) {
      throw BadInput(std::string(options[i].name) + " is given more than once");
    }
    given.push_back({options[i].name, std::move(values)});
  }
  return Arguments(std::move(given));
}

}  // namespace sternmul::cli
