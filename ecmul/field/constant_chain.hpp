// The chain for a constant of a curve, made ready at compile time: the one that its parameter file
// gives, or else a planned one.
#pragma once

#include <sternmul/recoding/detail/chain_text.hpp>

#include "field/planned_chain.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The integers of N limbs, as a group in which a chain computes its own value.
template <std::size_t N>
struct CheckedIntegers {
  bool stayed_in_range = true;

  constexpr void add(Natural<N>& a, const Natural<N>& b) { note(add_carry(a, a, b) == 0); }
  constexpr void subtract(Natural<N>& a, const Natural<N>& b) { note(sub_borrow(a, a, b) == 0); }
  constexpr void double_repeatedly(Natural<N>& a, std::size_t count) {
    note(count <= N * limb_bits && bit_length(shift_right(a, N * limb_bits - count)) == 0);
    a = shift_left(a, count);
  }
  constexpr void note(bool is_in_range) { stayed_in_range = stayed_in_range && is_in_range; }
};

template <std::size_t Size>
struct ConstantChain {
  std::array<SlotStep, Size> steps{};
  std::size_t slots = 1;
  bool subtracts = false;
  /// Whether it is well formed and reaches its integer.
  bool is_right = false;
};

/// Returns whether the text, if there is one, is well formed.
template <std::size_t N>
constexpr bool write_chain(std::string_view text, const Natural<N>& integer, StepWriter& out) {
  if (!text.empty()) return read_steps(text, [&](const ChainStep& step) { out.append(step); });
  write_planned_chain(integer, out);
  return true;
}

/// For `Constant::value`, which is not zero, from the text `Constant::chain` unless that is empty.
template <class Constant>
inline constexpr auto unchecked_chain_for = [] {
  constexpr std::size_t n = Constant::value.size();
  constexpr std::size_t size = [] {
    StepWriter counter;
    write_chain(Constant::chain, Constant::value, counter);
    return counter.size;
  }();
  std::array<ChainStep, size> steps{};
  StepWriter writer{steps.data()};
  const bool is_well_formed = write_chain(Constant::chain, Constant::value, writer);

  ConstantChain<size> chain;
  std::array<ValueNotes, size + 1> notes{};
  chain.slots += assign_slots(steps, notes.data(), chain.steps.data());
  for (const ChainStep& step : steps) {
    chain.subtracts = chain.subtracts || step.operation == ChainOperation::subtract;
  }
  CheckedIntegers<n> integers;
  std::array<Natural<n>, size + 1> slots{{{1}}};
  const Natural<n> reached = run_slot_steps(integers, chain.steps, slots.data());
  chain.is_right = is_well_formed && integers.stayed_in_range && reached == Constant::value;
  return chain;
}();

template <class Constant>
constexpr const auto& chain_for() {
  static_assert(unchecked_chain_for<Constant>.is_right,
                "a curve's root_chain or seed_chain is no chain for its integer");
  return unchecked_chain_for<Constant>;
}

}  // namespace sternmul::detail::STERNMUL_ISA
