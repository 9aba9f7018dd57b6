#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace crtsim {

/// A name in a list, by its number.
using Symbol = std::uint32_t;

/// Every name that a list uses, and the value that each has now. A name defined in a block hides
/// the same name outside until the block is left.
class Names {
 public:
  Symbol symbol(const std::string& spelling) {
    const auto [entry, is_new] = symbols_.try_emplace(spelling, static_cast<Symbol>(names_.size()));
    if (is_new) names_.push_back({spelling, {}});
    return entry->second;
  }
  const std::string& spelling(Symbol symbol) const { return names_[symbol].spelling; }
  std::size_t size() const { return names_.size(); }

  /// Null if the name has no value.
  const double* value(Symbol symbol) const {
    const std::vector<Binding>& bindings = names_[symbol].bindings;
    return bindings.empty() ? nullptr : &bindings.back().value;
  }

  /// False if this block has defined the name already.
  bool define(Symbol symbol, double value) {
    std::vector<Binding>& bindings = names_[symbol].bindings;
    if (!bindings.empty() && bindings.back().depth == depth_) return false;
    bindings.push_back({value, depth_});
    defined_.push_back(symbol);
    return true;
  }

  void enter_block() { ++depth_; }
  void leave_block() {
    for (; !defined_.empty() && names_[defined_.back()].bindings.back().depth == depth_;
         defined_.pop_back()) {
      names_[defined_.back()].bindings.pop_back();
    }
    --depth_;
  }

  std::vector<std::string> defined_spellings() const {
    std::vector<std::string> spellings;
    spellings.reserve(defined_.size());
    for (const Symbol symbol : defined_) spellings.push_back(spelling(symbol));
    return spellings;
  }

 private:
  struct Binding {
    double value;
    int depth;
  };
  struct Name {
    std::string spelling;
    std::vector<Binding> bindings;
  };

  std::unordered_map<std::string, Symbol> symbols_;
  std::vector<Name> names_;
  std::vector<Symbol> defined_;
  int depth_ = 0;
};

}  // namespace crtsim
