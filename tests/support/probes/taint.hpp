// Valgrind's memcheck as a test of constant time: a secret is marked as undefined memory, so that
// memcheck reports each branch and each address that depends on it. Link sternmul_test_taint.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

namespace sternmul::test {

/// Call this first. Outside Valgrind it starts this program again under Valgrind, on the back end
/// that STERNMUL_BACKEND names, or exits with status 77 if the real processor lacks that one.
/// Valgrind hides the ADX flag, so inside, this installs the back end on every curve, in the copy
/// of ecmul that this program links. It throws if a curve then runs another.
void enter_taint_test();

void conceal(std::span<const std::byte> secret);
void reveal(std::span<const std::byte> result);
/// Whether any bit depends on a concealed one.
bool is_tainted(std::span<const std::byte> memory);

/// How many errors memcheck finds in `work`.
unsigned count_leaks(const std::function<void()>& work);

/// Whether memcheck reports both a branch on a secret and a look-up by one.
bool leaky_controls_are_reported();

}  // namespace sternmul::test
