#include "input/terms.hpp"

#include "frame/errors.hpp"
#include "input/hex_groups.hpp"
#include "input/text.hpp"

namespace sternmul::cli {

bool is_as_long_as_point(std::string_view text, const Reading& reading) {
  const auto [shorter, longer] = reading.point_sizes;
  const bool is_sec1 = longer % 2 == 1;
  if (is_sec1 && !without_hex_prefix(text).starts_with('0')) return false;
  const std::size_t digits = hex_groups(text).digits;
  return digits == 2 * shorter || digits == 2 * longer;
}

ListedTerms::Verdict ListedTerms::judge(std::string_view text) {
  const bool is_bare_decimal = reading_.radix == Radix::decimal && without_hex_prefix(text) == text;
  const bool has_letter = std::any_of(text.begin(), text.end(), is_letter);
  // On libsodium's curves, a point is as long as a scalar in hex.
  const bool may_be_scalar = is_bare_decimal ? !has_letter : reading_.for_sodium;
  if (lists_scalars_) {
    if (may_be_scalar || !is_as_long_as_point(text, reading_)) return {Kind::scalar};
    throw BadInput("this looks like a point, but the rows above it were read as scalars");
  }
  if (text == "00") return {Kind::nothing};
  if (is_as_long_as_point(text, reading_)) {
    if (is_bare_decimal ? !could_be_decimal(text) : !may_be_scalar) return {Kind::point};
    throw BadInput(std::string(is_bare_decimal ? "these digits" : "on this curve 32 bytes") +
                   " could be a scalar or a point; "
                   "put a line that says scalar or point at the top of the file");
  }
  const HexGroups groups = hex_groups(text);
  const bool is_long_hex = has_letter && groups.count == 1 && groups.digits >= least_point_digits;
  if (is_long_hex && is_bare_decimal) {
    throw BadInput("neither a decimal scalar nor a point, which has " + point_lengths() +
                   "; if it is a scalar in hex, add --hex");
  }
  lists_scalars_ = true;
  if (!is_long_hex) return {Kind::scalar};
  return {Kind::scalar,
          "this does not have a point's length, so the rows are read as scalars; "
          "a first line that says scalar confirms that"};
}

/// For text of a point's length. A scalar is padded with zeros only to a scalar's length. The
/// identity and the generator may lack a letter too, and a partial sum may be either.
bool ListedTerms::could_be_decimal(std::string_view text) const {
  return made_of(text, "0123456789_") && (text[0] != '0' || reading_.for_sodium) &&
         text != reading_.known_points[0] && text != reading_.known_points[1];
}

std::string ListedTerms::point_lengths() const {
  const auto [shorter, longer] = reading_.point_sizes;
  const std::string first = shorter == longer ? "" : std::to_string(2 * shorter) + " or ";
  return first + std::to_string(2 * longer) + " hex digits";
}

}  // namespace sternmul::cli
