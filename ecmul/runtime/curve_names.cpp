#include <algorithm>

#include <sternmul/ecmul/curves.hpp>
#include <sternmul/recoding/detail/ascii.hpp>

namespace sternmul::detail {
namespace {

using ascii::lower;

/// A hyphen or underscore of the known name may be left out, or written as the other.
bool spells(std::string_view name, std::string_view known) {
  const auto is_separator = [](char c) { return c == '-' || c == '_'; };
  for (const char wanted : known) {
    const bool matches = !name.empty() && (is_separator(wanted) ? is_separator(name[0])
                                                                : lower(name[0]) == lower(wanted));
    if (matches) name.remove_prefix(1);
    if (!matches && !is_separator(wanted)) return false;
  }
  return name.empty();
}

}  // namespace

bool has_name(const CurveParameters::Names& names, std::string_view name) {
  return !name.empty() &&
         std::ranges::any_of(names, [&](std::string_view known) { return spells(name, known); });
}

}  // namespace sternmul::detail
