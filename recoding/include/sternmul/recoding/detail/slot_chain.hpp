// The one way that a chain is run, be it on points, on a field's elements or on a user's group, and
// at compile time or later.
//
// A chain's steps append values to a list, but most values are soon dead. So each gets a slot,
// which is free again after its last reader. The steps for 11, which make 4, 5, 10 and 11, need one
// slot besides that of the base.
#pragma once

#include <algorithm>
#include <utility>

#include <sternmul/recoding/addition_chain.hpp>

namespace sternmul::detail {

constexpr bool reads_two_values(const ChainStep& step) {
  return step.operation != ChainOperation::twice;
}

/// Why this cannot be the step with that index, or null if it can.
constexpr const char* fault_in_step(const ChainStep& step, std::size_t index) {
  if (step.operation > ChainOperation::subtract) return "has an unknown operation";
  if (step.first > index || (reads_two_values(step) && step.second > index)) {
    return "reads a value that is yet to come";
  }
  return !reads_two_values(step) && step.second == 0 ? "doubles no times" : nullptr;
}

/// What `assign_slots` notes of a value.
struct ValueNotes {
  std::size_t last_reader = 0;  ///< Or else the step that makes it.
  std::uint32_t slot = 0;
  std::uint32_t vacant = 0;  ///< This column is a stack of the free slots.
};

/// Writes a `SlotStep` for each step, and returns the number of slots besides that of the base.
/// `notes` has an entry for each value, which is one more than there are steps.
constexpr std::uint32_t assign_slots(std::span<const ChainStep> steps, ValueNotes* notes,
                                     SlotStep* placed) {
  for (std::size_t i = 0; i < steps.size(); ++i) {
    notes[i + 1].last_reader = notes[steps[i].first].last_reader = i;
    if (reads_two_values(steps[i])) notes[steps[i].second].last_reader = i;
  }
  std::uint32_t slots = 0;
  std::size_t vacancies = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto ends_here = [&](std::size_t value) {
      return value != 0 && notes[value].last_reader == i;
    };
    const auto release = [&](std::size_t value) {
      if (ends_here(value)) notes[vacancies++].vacant = notes[value].slot;
    };
    ChainStep step = steps[i];
    if (step.operation == ChainOperation::add && ends_here(step.second) &&
        (!ends_here(step.first) || step.second > step.first)) {
      std::swap(step.first, step.second);
    }
    release(step.first);
    notes[i + 1].slot = vacancies == 0 ? ++slots : notes[--vacancies].vacant;

    const bool binary = reads_two_values(step);
    placed[i] = {step.operation, notes[i + 1].slot, notes[step.first].slot,
                 binary ? notes[step.second].slot : step.second};
    if (binary && step.second != step.first) release(step.second);
    release(i + 1);
  }
  return slots;
}

/// Runs the steps on slots that start with the base, and returns the slot of the result. A group
/// may offer `double_repeatedly` in place of `twice`. One without `subtract` takes only chains that
/// do not.
template <class G, class Element>
constexpr Element& run_slot_steps(G& group, std::span<const SlotStep> steps, Element* slots) {
  Element* last = slots;
  for (const SlotStep& step : steps) {
    last = slots + step.to;
    if (step.to != step.first) *last = slots[step.first];
    const auto combine = [&](const Element& term) {
      if constexpr (requires { group.subtract(*last, term); }) {
        if (step.operation == ChainOperation::subtract) {
          group.subtract(*last, term);
          return;
        }
      }
      group.add(*last, term);
    };
    if (step.operation == ChainOperation::twice) {
      if constexpr (requires { group.double_repeatedly(*last, step.second); }) {
        group.double_repeatedly(*last, step.second);
      } else {
        for (std::uint32_t i = 0; i < step.second; ++i) group.twice(*last);
      }
    } else if (step.to == step.second) {
      combine(Element(*last));  // A group need not expect its two arguments to be one object.
    } else {
      combine(slots[step.second]);
    }
  }
  return *last;
}

}  // namespace sternmul::detail
