#include "form_graph.hpp"

#include <algorithm>
#include <limits>

#include "big.hpp"

namespace sternmul::detail {

FormGraph::FormGraph(const mpz_class& n, std::size_t length, std::size_t weight)
    : nodes_(length + 2), weight_(weight), start_(length) {
  const mpz_class magnitude = abs(n);
  const auto digit_before_bit = [&](bool bit) {
    return static_cast<Digit>(bit == (n < 0) ? -1 : 1);
  };
  const std::size_t dead_end = length + 1;
  nodes_[dead_end] = {dead_end, std::numeric_limits<std::size_t>::max(), 0,
                      digit_before_bit(false)};
  nodes_[length] = {dead_end, 0, 0, digit_before_bit(true)};

  for (std::size_t place = length; place-- > 0;) {
    const Node& near = nodes_[place + 1];
    const bool run_goes_on = near.digit_before == nodes_[place + 2].digit_before;
    const std::size_t far = run_goes_on ? near.far : place + 2;
    const bool bit = bit_at(magnitude, place);
    nodes_[place] = {far, 1 + std::min(near.lightest, nodes_[far].lightest), 1 + near.heaviest,
                     digit_before_bit(bit)};
    if (bit) start_ = place;
  }
  if (bit_length_of(n) > length) start_ = dead_end;
}

}  // namespace sternmul::detail
