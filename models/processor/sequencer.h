#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "firmware/isa/instruction.h"

namespace crtsim {

/// The program counter, with its call stack and loop counters. A misuse throws Fault.
class Sequencer {
 public:
  static constexpr std::size_t kCallDepth = 64;
  static constexpr std::size_t kLoopDepth = 64;

  std::uint32_t address() const { return address_; }
  std::size_t call_depth() const { return calls_.size(); }
  /// Whether a call or a loop is open.
  bool nested() const { return !calls_.empty() || !loops_.empty(); }

  void advance(std::uint32_t words) { address_ += words; }
  /// Returns whether the instruction is one of those below.
  bool execute(const Instruction& instruction);
  /// A jump out of a loop's body ends that loop.
  void jump(std::uint32_t target);
  void call(std::uint32_t target);
  void ret();
  void repeat(std::uint32_t count, std::uint32_t exit);
  void end();

 private:
  struct Loop {
    std::uint32_t body;
    std::uint32_t exit;
    std::uint32_t passes_left;
  };
  struct Call {
    std::uint32_t return_address;
    std::size_t outer_loops;
  };

  bool in_loop() const { return loops_.size() > (calls_.empty() ? 0 : calls_.back().outer_loops); }

  std::uint32_t address_ = 0;
  std::vector<Call> calls_;
  std::vector<Loop> loops_;
};

}  // namespace crtsim
