#include <algorithm>
#include <numeric>

#include "output/layout.hpp"

namespace sternmul::cli {
namespace {

/// The first rows settle the widths. A wider cell later on widens its column from there down.
class TableLayout final : public Layout {
 public:
  explicit TableLayout(std::span<const Column> columns)
      : columns_(columns), order_(columns.size()), widths_(columns.size()), row_(columns.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_partition(order_.begin(), order_.end(),
                          [&](std::size_t i) { return columns[i].kind != Kind::list; });
    for (std::size_t i = 0; i < columns.size(); ++i) row_[i] = columns[i].name;
    measure();
    held_.push_back(row_);
  }

  void add(std::span<const Cell> row, std::string& text) override {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row_[i].clear();
      append_text(row_[i], row[i]);
    }
    measure();
    if (held_.empty()) return print(row_, text);
    held_.push_back(row_);
    for (const std::string& cell : row_) held_bytes_ += cell.size();
    if (held_.size() > max_held_rows || held_bytes_ > max_held_bytes) release(text);
  }

  void release(std::string& text) override {
    if (held_.size() < 2) return;
    for (const Texts& row : held_) print(row, text);
    held_.clear();
  }

 private:
  using Texts = std::vector<std::string>;
  static constexpr std::size_t max_held_rows = 1000;
  static constexpr std::size_t max_held_bytes = std::size_t{1} << 18;
  /// A longer cell overflows, and does not pad every other row.
  static constexpr std::size_t max_width = 270;

  void measure() {
    for (std::size_t i = 0; i < row_.size(); ++i) {
      if (row_[i].size() <= max_width) widths_[i] = std::max(widths_[i], row_[i].size());
    }
  }

  void print(const Texts& row, std::string& text) const {
    for (const std::size_t i : order_) {
      const std::size_t padding = widths_[i] - std::min(widths_[i], row[i].size());
      const bool right = columns_[i].kind == Kind::integer || columns_[i].kind == Kind::number;
      if (right) text.append(padding, ' ');
      text += row[i];
      if (i != order_.back()) text.append(2 + (right ? 0 : padding), ' ');
    }
    while (text.ends_with(' ')) text.pop_back();
    text += '\n';
  }

  std::span<const Column> columns_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> widths_;
  Texts row_;
  std::vector<Texts> held_;  // the header first; empty once released
  std::size_t held_bytes_ = 0;
};

class FirstColumnLayout final : public Layout {
 public:
  void add(std::span<const Cell> row, std::string& text) override {
    append_text(text, row.front());
    text += '\n';
  }
};

}  // namespace

std::unique_ptr<Layout> table_layout(std::span<const Column> columns) {
  if (columns.size() == 1) return first_column_layout();
  return std::make_unique<TableLayout>(columns);
}

std::unique_ptr<Layout> first_column_layout() { return std::make_unique<FirstColumnLayout>(); }

}  // namespace sternmul::cli
