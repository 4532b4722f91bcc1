// Every curve of ecmul behind one interface, reached through public calls alone.
#pragma once

#include <memory>

#include "support/calls/job.hpp"

namespace sternmul::test {

using Memory = std::span<std::byte>;

/// How many items fill a vector.
constexpr std::size_t lane_count_of(Backend backend) {
  return backend == Backend::ifma ? 8 : backend == Backend::adx ? 4 : 1;
}

/// A route with its items in the library's types, and its outputs filled with wrong values.
class Call {
 public:
  virtual ~Call() = default;

  /// Calls the library and does nothing else, so that a probe can watch.
  virtual void run() = 0;
  /// Throws std::logic_error if the library wrote past the end of an output.
  virtual Outcomes outcomes() = 0;

  /// The inputs that the library promises to treat in constant time.
  virtual std::vector<Memory> secrets() = 0;
  /// The points, scalars and bytes that `run` writes; not statuses or verdicts.
  virtual std::vector<Memory> outputs() = 0;
  /// What the last chain reported.
  [[nodiscard]] virtual ChainCost cost() const = 0;
};

struct Subject {
  std::string name;
  CurveForm form;
  mpz_class p;
  mpz_class n;
  unsigned cofactor;
  std::size_t field_bytes;
  std::size_t coordinate_bytes;
  std::size_t order_bytes;
  std::size_t single_stack_bytes;
  std::size_t batch_stack_bytes;
  /// Whether its points have a second, shorter encoding.
  bool compresses;

  /// The back end whose code this curve runs.
  Backend (*backend)();
  /// The items must outlive the call.
  std::unique_ptr<Call> (*load)(const Route& route, const Items& items);
  /// `PreparedBases::least_bytes`, if the curve `is_short_weierstrass`.
  std::size_t (*least_table_bytes)(std::size_t points);

  [[nodiscard]] bool is_weierstrass() const { return form == CurveForm::weierstrass; }
  [[nodiscard]] bool is_pairing_group() const { return form == CurveForm::pairing; }
  [[nodiscard]] bool is_short_weierstrass() const { return is_weierstrass() || is_pairing_group(); }
  [[nodiscard]] bool has_signatures() const {
    return is_weierstrass() || form == CurveForm::edwards;
  }
  [[nodiscard]] bool is_among(On curves) const;
  [[nodiscard]] Outcomes run(const Route& route, const Items& items) const;

  /// Every entry point that the curve has, with prepared points at the default width.
  [[nodiscard]] std::vector<Route> routes() const;
};

/// The curves, and then the pairing groups.
const std::vector<Subject>& subjects();
const Subject& subject_named(std::string_view name);
/// Leaves out those that STERNMUL_CURVES left out.
std::vector<const Subject*> subjects_named(std::initializer_list<std::string_view> names);

/// Throws unless every curve runs the back end in STERNMUL_BACKEND, and exits with status 77 if the
/// processor lacks it. Where an emulator or the plain lanes decide, STERNMUL_EXPECTED_BACKEND
/// rules.
void require_expected_backend();

}  // namespace sternmul::test
