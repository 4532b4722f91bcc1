// The words of emitted code, and which of them a name may not be.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include <sternmul/recoding/chain_source.hpp>

namespace sternmul::detail::emit {

/// The pattern, with the arguments in the places of $1, $2 and so on.
std::string filled(std::string_view pattern, std::initializer_list<std::string_view> arguments);

/// "1 addition" or "2 additions".
std::string counted(std::size_t count, std::string_view noun);

/// The lines, each after `mark` and before a line feed.
std::string commented(std::string_view lines, std::string_view mark);

/// Throws std::invalid_argument for a language that is none of the four.
void check_language(SourceLanguage language);

/// Throws std::invalid_argument unless `name` is an identifier that the language leaves free, and
/// is none of the words in `taken`. `role` is "function" or "type".
void check_name(std::string_view role, std::string_view name, SourceLanguage language,
                std::string_view taken);

}  // namespace sternmul::detail::emit
