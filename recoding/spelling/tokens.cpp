#include "tokens.hpp"

#include <stdexcept>
#include <sternmul/recoding/detail/ascii.hpp>
#include <string>
#include <utility>

namespace sternmul::detail {
namespace {

bool is_quote(char c) { return c == '"' || c == '\''; }

/// Of the first `length` bytes. A line ends in LF, CR LF or CR.
std::size_t line_ends(std::string_view text, std::size_t length) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < length; ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n"))) ++count;
  }
  return count;
}

/// The bytes of white space or comment that start the text, which is not empty.
std::size_t blank_length(std::string_view text, std::size_t line) {
  if (ascii::is_space(text[0])) return 1;
  // An escaped quote opens no string, so a line that closes none is not searched again and again.
  if (text[0] == '\\') return text.size() > 1 && is_quote(text[1]) ? 2 : 1;
  for (const std::string_view space : {"\u00a0", "\ufeff"}) {
    if (text.starts_with(space)) return space.size();
  }
  const bool defines = text.starts_with("#define ") || text.starts_with("#define\t");
  if (text.starts_with("//") || (text.starts_with('#') && !defines)) {
    return std::min(text.find_first_of("\r\n"), text.size());
  }
  for (const std::string_view open : {"/*", R"(""")", "'''"}) {
    if (!text.starts_with(open)) continue;
    const std::size_t end = text.find(open == "/*" ? "*/" : open, open.size());
    if (end == text.npos) refuse_line(line, "a comment is not closed");
    return end + open.size();
  }
  return 0;
}

/// With its quotes; 0 if no string starts the text and ends on its line. Rust's lifetimes have a
/// lone single quote, so one after & opens no string, and one before a word closes none.
std::size_t string_length(std::string_view text, bool after_ampersand) {
  const bool single = text[0] == '\'';
  if (!is_quote(text[0]) || (single && after_ampersand)) return 0;
  for (std::size_t i = 1; i < text.size() && text[i] != '\n' && text[i] != '\r'; ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == text[0]) {
      return single && i + 1 < text.size() && ascii::is_word_character(text[i + 1]) ? 0 : i + 1;
    }
  }
  return 0;
}

/// Sets the kind and the text of the token that starts `text`, and gives its length there.
std::size_t read_token(std::string_view text, bool after_ampersand, Token& token) {
  if (const std::size_t length = string_length(text, after_ampersand)) {
    token.kind = Token::Kind::string;
    token.text = text.substr(1, length - 2);
    return length;
  }
  if (text.starts_with(ascii::minus_sign)) {
    token.text = "-";
    return ascii::minus_sign.size();
  }
  std::size_t length = 1;
  if (ascii::is_word_character(text[0])) {
    const bool number = ascii::is_digit(text[0]);
    token.kind = number ? Token::Kind::number : Token::Kind::word;
    const auto goes_on = [&](char c) {
      return ascii::is_word_character(c) || (number && c == '.');
    };
    while (length < text.size() && goes_on(text[length])) ++length;
  }
  token.text = text.substr(0, length);
  return length;
}

}  // namespace

std::vector<Token> tokens_of(std::string_view source) {
  std::vector<Token> tokens;
  bool blank = false;
  for (std::size_t line = 1; !source.empty();) {
    std::size_t length = blank_length(source, line);
    const bool after_blank = std::exchange(blank, length > 0);
    if (!blank) {
      const bool after_ampersand = !tokens.empty() && tokens.back().is("&");
      Token& token = tokens.emplace_back();
      token.line = line;
      token.after_blank = after_blank;
      length = read_token(source, after_ampersand, token);
    }
    line += line_ends(source, length);
    source.remove_prefix(length);
  }
  return tokens;
}

void refuse_line(std::size_t line, std::string_view cause) {
  throw std::invalid_argument("line " + std::to_string(line) + ": " + std::string(cause));
}

}  // namespace sternmul::detail
