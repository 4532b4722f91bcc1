#include "output/layout.hpp"

namespace sternmul::cli {
namespace {

/// No cell holds a user's text, a comma or a quote, so none needs quoting.
class CsvLayout final : public Layout {
 public:
  explicit CsvLayout(std::span<const Column> columns) {
    for (const Column& column : columns) header_.append(column.name).push_back(',');
    header_.back() = '\n';
  }

  void add(std::span<const Cell> row, std::string& text) override {
    text += header_;
    header_.clear();
    for (const Cell& cell : row) {
      append_text(text, cell);
      text += ',';
    }
    text.back() = '\n';
  }

  void empty(std::string& text) override { text += header_; }

 private:
  std::string header_;  // until it is printed
};

}  // namespace

std::unique_ptr<Layout> csv_layout(std::span<const Column> columns) {
  return std::make_unique<CsvLayout>(columns);
}

}  // namespace sternmul::cli
