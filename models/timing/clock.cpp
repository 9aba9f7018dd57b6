#include "models/timing/clock.h"

#include <cmath>
#include <numeric>

namespace crtsim {

Hertz Hertz::from_mhz(double mhz) { return {std::llround(mhz * 1e6)}; }

Picoseconds Hertz::time_of(Cycles cycle) const {
  return static_cast<Picoseconds>((__int128{cycle} * 1'000'000'000'000 + value / 2) / value);
}

Cycles Hertz::first_cycle_at(Picoseconds time) const {
  const auto cycle = static_cast<Cycles>(__int128{time} * value / 1'000'000'000'000);
  return time_of(cycle) < time ? cycle + 1 : cycle;
}

Cycles Hertz::cycles_in_ns(double nanoseconds) const {
  // The margin keeps 50 ns at 20 MHz one clock, whichever way the product rounds.
  return static_cast<Cycles>(std::ceil(nanoseconds * static_cast<double>(value) / 1e9 - 1e-9));
}

Crossing::Crossing(Hertz from, Hertz to)
    : from_(from.value / std::gcd(from.value, to.value)),
      to_(to.value / std::gcd(from.value, to.value)),
      equal_(from == to) {}

Cycles Crossing::scale(Cycles cycle, std::int64_t bias) const {
  if (cycle >= kNever) return kNever;
  // Whole periods first, so that the product stays in 64 bits however long the run.
  const Cycles periods = (cycle >= 0 ? cycle : cycle - from_ + 1) / from_;
  return periods * to_ + ((cycle - periods * from_) * to_ + bias) / from_;
}

}  // namespace crtsim
