// Tables for the keys that are verified against again and again.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <new>

namespace sternmul::detail::ossl {

/// The memory that all tables share.
class TableBudget {
 public:
  void set_limit(std::size_t bytes) { limit_ = bytes; }
  [[nodiscard]] std::size_t used() const { return used_.load(); }

  /// Whether the bytes were granted.
  bool take(std::size_t bytes) {
    std::size_t used = used_.load();
    do {
      if (bytes > limit_ - used) return false;
    } while (!used_.compare_exchange_weak(used, used + bytes));
    return true;
  }
  void give_back(std::size_t bytes) { used_ -= bytes; }

 private:
  std::size_t limit_ = std::size_t{32} << 20;
  std::atomic<std::size_t> used_ = 0;
};

/// One key's table. One thread builds it while the others go on without, and it never changes.
template <class Table>
class EarnedTable {
 public:
  /// A table costs less than that many verifications do. A key that finds the budget
  /// spent asks again after as many more.
  static constexpr unsigned uses_to_earn = 64;

  explicit EarnedTable(TableBudget& budget) : budget_(budget) {}
  EarnedTable(const EarnedTable&) = delete;
  EarnedTable& operator=(const EarnedTable&) = delete;
  ~EarnedTable() { forget(); }

  /// Counts a use, and returns the table or null. `build` returns a unique_ptr, which may be null.
  template <class Size, class Build>
  const Table* use(const Size& size, const Build& build) {
    if (const Table* table = table_.load(std::memory_order_acquire)) return table;
    if (++uses_ % uses_to_earn != 0 || building_.exchange(true)) return nullptr;
    bytes_ = size();
    if (budget_.take(bytes_)) {
      if (const Table* table = try_to(build)) {
        table_.store(table, std::memory_order_release);
        return table;
      }
      budget_.give_back(bytes_);
    }
    building_ = false;
    return nullptr;
  }

  /// For a key that changes, which no other thread may then be using.
  void forget() {
    const std::unique_ptr<const Table> table(table_.exchange(nullptr));
    if (table) budget_.give_back(bytes_);
    uses_ = 0;
    building_ = false;
  }

 private:
  static const Table* try_to(const auto& build) {
    try {
      return build().release();
    } catch (const std::bad_alloc&) {
      return nullptr;  // Verification works without.
    }
  }

  TableBudget& budget_;
  std::atomic<const Table*> table_ = nullptr;
  std::atomic<unsigned> uses_ = 0;
  std::atomic<bool> building_ = false;
  std::size_t bytes_ = 0;
};

}  // namespace sternmul::detail::ossl
