#include "firmware/graphics/flow_check.h"

#include <map>
#include <utility>

#include "firmware/source/input_error.h"

namespace crtsim {
namespace {

struct Subroutine {
  std::vector<std::size_t> calls;
  std::vector<std::size_t> returns;
  std::bitset<kSettingCount> changes;
};

class FlowCheck {
 public:
  explicit FlowCheck(const std::vector<Block>& blocks) : blocks_(blocks), owners_(blocks.size()) {
    for (std::size_t n = 0; n < blocks.size(); ++n) {
      if (blocks[n].ending == Opcode::kCall) subroutines_[*blocks[n].target].calls.push_back(n);
    }
    std::vector<const Subroutine*> last_visitor(blocks.size());
    for (auto& [entry, subroutine] : subroutines_) explore(entry, subroutine, last_visitor);
  }

  /// The first block whose ending takes a wrong value of the setting to a use of it.
  std::optional<std::size_t> culprit(std::size_t setting) {
    seen_.assign(2 * blocks_.size(), false);
    for (std::size_t n = 0; n < blocks_.size(); ++n) {
      const Block& block = blocks_[n];
      if (block.target && block.at_exit[setting] != blocks_[*block.target].at_entry[setting] &&
          reaches_use({*block.target, block.ending != Opcode::kCall}, setting)) {
        return n;
      }
    }
    for (const auto& [entry, subroutine] : subroutines_) {
      if (!subroutine.changes[setting]) continue;
      for (const std::size_t call : subroutine.calls) {
        for (const std::size_t ret : subroutine.returns) {
          spend();
          if (blocks_[ret].at_exit[setting] != blocks_[call].at_exit[setting] &&
              reaches_use({call + 1, true}, setting)) {
            return ret;
          }
        }
      }
    }
    return std::nullopt;
  }

 private:
  struct Place {
    std::size_t block;
    bool may_return;  ///< False inside a call that the search itself followed.
  };

  void explore(std::size_t entry, Subroutine& subroutine,
               std::vector<const Subroutine*>& last_visitor) {
    for (std::vector<std::size_t> pending{entry}; !pending.empty();) {
      const std::size_t n = pending.back();
      pending.pop_back();
      if (n == blocks_.size() || std::exchange(last_visitor[n], &subroutine) == &subroutine)
        continue;
      spend();
      const Block& block = blocks_[n];
      subroutine.changes |= block.set;
      for (std::size_t s = 0; s < kSettingCount; ++s) {
        if (block.at_entry[s] != block.at_exit[s]) subroutine.changes.set(s);
      }
      if (block.ending == Opcode::kRet) {
        subroutine.returns.push_back(n);
        owners_[n].push_back(&subroutine);
      }
      if (block.falls_through) pending.push_back(n + 1);
      if (block.target && block.ending != Opcode::kCall) pending.push_back(*block.target);
    }
  }

  bool reaches_use(Place start, std::size_t setting) {
    for (std::vector<Place> pending{start}; !pending.empty();) {
      const auto [n, may_return] = pending.back();
      pending.pop_back();
      spend();
      if (n == blocks_.size() || seen_[2 * n + may_return]) continue;
      seen_[2 * n + may_return] = true;
      const Block& block = blocks_[n];
      if (block.used[setting]) return true;
      if (block.set[setting]) continue;

      if (block.falls_through) pending.push_back({n + 1, may_return});
      if (block.target)
        pending.push_back({*block.target, may_return && block.ending != Opcode::kCall});
      if (!may_return) continue;
      for (const Subroutine* owner : owners_[n]) {
        for (const std::size_t call : owner->calls) pending.push_back({call + 1, true});
      }
    }
    return false;
  }

  void spend() {
    constexpr std::size_t kMostSteps = 50'000'000;
    if (++steps_ > kMostSteps)
      throw InputError("the list has too many subroutines that run on into each other");
  }

  const std::vector<Block>& blocks_;
  std::map<std::size_t, Subroutine> subroutines_;       ///< By their first block.
  std::vector<std::vector<const Subroutine*>> owners_;  ///< Of each block that ends in `ret`.
  std::vector<bool> seen_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<FlowConflict> find_flow_conflict(const std::vector<Block>& blocks) {
  FlowCheck check(blocks);
  for (std::size_t setting = 0; setting < kSettingCount; ++setting) {
    if (const auto from = check.culprit(setting))
      return FlowConflict{*from, static_cast<Setting>(setting)};
  }
  return std::nullopt;
}

}  // namespace crtsim
