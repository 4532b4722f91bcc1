#include <algorithm>

#include <sternmul/ecmul/curves.hpp>

namespace sternmul::detail {

bool has_name(const CurveParameters::Names& names, std::string_view name) {
  // ASCII only: the answer must not depend on the locale.
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return !name.empty() && std::ranges::any_of(names, [&](std::string_view known) {
    return std::ranges::equal(known, name, {}, lower, lower);
  });
}

}  // namespace sternmul::detail
