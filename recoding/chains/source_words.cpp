#include "source_words.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include <sternmul/recoding/detail/ascii.hpp>

namespace sternmul::detail::emit {
namespace {

struct Vocabulary {
  std::string_view language;
  std::string_view keywords;
  /// Names whose declaration must have another shape than ours.
  std::string_view special;
};

// In the order of SourceLanguage: C23 with GNU's asm, Rust 2024, Go 1 and Python 3.
constexpr std::array<Vocabulary, 4> vocabularies{{
    {"C",
     "alignas alignof asm auto bool break case char const constexpr continue default do double "
     "else enum extern false float for goto if inline int long nullptr register restrict return "
     "short signed sizeof static static_assert struct switch thread_local true typedef typeof "
     "typeof_unqual union unsigned void volatile while _Alignas _Alignof _Atomic _BitInt _Bool "
     "_Complex _Decimal128 _Decimal32 _Decimal64 _Generic _Imaginary _Noreturn _Pragma "
     "_Static_assert _Thread_local",
     "main"},
    {"Rust",
     "_ Self abstract as async await become box break const continue crate do dyn else enum extern "
     "false final fn for gen if impl in let loop macro match mod move mut override priv pub ref "
     "return self static struct super trait true try type typeof unsafe unsized use virtual where "
     "while yield",
     ""},
    {"Go",
     "break case chan const continue default defer else fallthrough for func go goto if import "
     "interface map package range return select struct switch type var",
     "_ init main"},
    {"Python",
     "False None True and as assert async await break class continue def del elif else except "
     "finally for from global if import in is lambda nonlocal not or pass raise return try while "
     "with yield",
     "__debug__"},
}};

bool is_among(std::string_view name, std::string_view words) {
  const auto list = ascii::split(words, ' ');
  return std::find(list.begin(), list.end(), name) != list.end();
}

}  // namespace

std::string filled(std::string_view pattern, std::initializer_list<std::string_view> arguments) {
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    text += pattern[i] == '$' ? std::data(arguments)[pattern[++i] - '1'] : pattern.substr(i, 1);
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return filled("$1 $2$3", {std::to_string(count), noun, count == 1 ? "" : "s"});
}

std::string commented(std::string_view lines, std::string_view mark) {
  std::string text;
  for (const std::string_view line : ascii::split(lines, '\n')) {
    text.append(mark).append(line).push_back('\n');
  }
  return text;
}

void check_language(SourceLanguage language) {
  if (static_cast<std::size_t>(language) >= vocabularies.size()) {
    throw std::invalid_argument("the language is none of C, Rust, Go and Python");
  }
}

void check_name(std::string_view role, std::string_view name, SourceLanguage language,
                std::string_view taken) {
  const auto& [language_name, keywords, special] = vocabularies[static_cast<std::size_t>(language)];
  const auto refuse = [&, in = language_name](std::string_view pattern) {
    throw std::invalid_argument(filled(pattern, {role, name, in}));
  };
  if (name.empty() || ascii::is_digit(name[0]) ||
      !std::all_of(name.begin(), name.end(), ascii::is_word_character)) {
    refuse("a $1's name has only letters, digits and underscores, and starts with no digit");
  }
  if (is_among(name, keywords)) refuse("a $1 cannot be named $2, which is a keyword of $3");
  if (is_among(name, special)) refuse("a $1 cannot be named $2, which is special in $3");
  if (is_among(name, taken)) refuse("a $1 cannot be named $2, since the code needs that name");
}

}  // namespace sternmul::detail::emit
