// Statistics of a range without visiting its integers: follow its prefixes from the top bit down,
// and at each length merge those that are alike, or drop those that cannot matter.
#pragma once

#include <sternmul/recoding/integer.hpp>
#include <utility>

#include "big.hpp"
#include "prefix.hpp"

namespace sternmul::detail {

/// Calls visit(run, k) for each part of a range that has one sign and one NAF length k. A negative
/// part is mirrored to its magnitudes, which have the same Z and M.
template <class Visit>
void for_each_naf_run(IntegerRange rest, Visit visit) {
  while (!rest.empty()) {
    const IntegerRange run = leading_naf_run(rest);
    visit(run.first < 0 ? IntegerRange{-run.last, -run.first} : run, naf_length(run.first));
    rest.first = run.last + 1;
  }
}

/// Adds the prefix of each m in a range of non-negative integers to `prefixes`, which starts empty.
/// It has add(prefix), and extend(), which replaces each prefix by its two extensions.
template <class Prefixes>
Prefixes collect_prefixes(const IntegerRange& range, Prefixes prefixes) {
  if (range.empty()) return prefixes;
  const std::size_t split = bit_length_of(range.first ^ range.last);
  Prefix first = prefix_of(range.first >> split);
  Prefix last = first;
  // The collection holds the prefixes that lie strictly between `first` and `last`.
  for (std::size_t place = split; place-- > 0;) {
    const bool first_bit = bit_at(range.first, place);
    const bool last_bit = bit_at(range.last, place);
    if (place + 1 < split) {
      prefixes.extend();
      if (!first_bit) prefixes.add(first.extended(true));
      if (last_bit) prefixes.add(last.extended(false));
    }
    first = first.extended(first_bit);
    last = last.extended(last_bit);
  }
  prefixes.add(std::move(first));
  if (split > 0) prefixes.add(std::move(last));
  return prefixes;
}

}  // namespace sternmul::detail
