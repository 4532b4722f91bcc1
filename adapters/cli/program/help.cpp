#include "program/help.hpp"

#include "input/text.hpp"
#include "program/parser.hpp"

namespace sternmul::cli {
namespace {

constexpr std::size_t help_width = 80;

/// A term, then text that starts and wraps at column `indent`.
std::string entry(const std::string& term, std::size_t indent, std::string_view text) {
  std::string done;
  std::string line = term;
  const auto end_line = [&] {
    done += line + '\n';
    line.clear();
  };
  if (!term.empty() && term.size() + 2 > indent) end_line();
  for (const std::string_view word : split(text, ' ')) {
    if (line.size() > indent && line.size() + 1 + word.size() > help_width) end_line();
    line.resize(line.size() > indent ? line.size() + 1 : indent, ' ');
    line += word;
  }
  end_line();
  return done;
}

std::string paragraph(std::string_view text) { return entry("", 0, text) + '\n'; }

std::string examples(std::string_view lines) {
  std::string text = "Example:\n";
  for (const std::string_view line : split(lines, '\n')) text += "  " + std::string(line) + '\n';
  return text;
}

}  // namespace

std::string program_help() {
  std::string text = paragraph(std::string(program_summary) + '.');
  text += "Usage: sternmul COMMAND [OPTIONS]\n";
  text += "       sternmul COMMAND --help\n";
  text += "       sternmul --version | --man-page | --bash-completion\n\nCommands:\n";
  for (const Command& command : all_commands()) {
    text += entry("  " + std::string(command.name), 12, command.summary);
  }
  return text + '\n' + paragraph(integer_syntax) + paragraph(exit_statuses) +
         examples("sternmul info 2^255-19");
}

std::string command_help(const Command& command) {
  std::string text = paragraph(std::string(command.summary) + '.');
  std::string lead = "Usage:";
  for (const std::string_view usage : split(command.usage, '\n')) {
    text += lead + " sternmul " + std::string(command.name) + ' ' + std::string(usage) + '\n';
    lead.assign(lead.size(), ' ');
  }
  text += '\n';
  for (const std::string_view part : split(command.description, '\n')) text += paragraph(part);
  text += "Options:\n";
  for (const Option& option : options_of(command)) {
    std::string term = "  " + std::string(option.name);
    if (!option.value.empty()) term += ' ' + std::string(option.value);
    text += entry(term, 22, option.help);
  }
  return text + '\n' + examples(command.example);
}

}  // namespace sternmul::cli
