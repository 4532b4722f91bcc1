#pragma once

#include "frame/arguments.hpp"
#include "frame/command.hpp"

namespace sternmul::cli {

/// The command's own options, then those that every command has.
Options options_of(const Command& command);

/// Matches the words after the command's name with its options. Throws BadInput.
Arguments parse_arguments(const Command& command, std::span<const std::string_view> words);

}  // namespace sternmul::cli
