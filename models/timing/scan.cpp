#include "models/timing/scan.h"

#include <algorithm>

namespace crtsim {

Scan::Scan(const VideoMode& mode)
    : mode_(mode),
      field_lines_(mode.v.active / mode.fields()),
      line_cycles_(mode.h_total()),
      frame_cycles_(mode.frame_cycles()),
      first_field_cycles_((mode.v.blanking() + field_lines_) * line_cycles_) {}

Scan::Field Scan::field_at(Cycles cycle) const {
  return cycle / frame_cycles_ * mode_.fields() +
         (cycle % frame_cycles_ >= first_field_cycles_ ? 1 : 0);
}

Cycles Scan::field_start(Field field) const {
  if (!mode_.interlaced) return field * frame_cycles_;
  return field / 2 * frame_cycles_ + parity(field) * first_field_cycles_;
}

Cycles Scan::line_start(Field field, int line) const {
  return field_start(field) + (mode_.v.blanking() + parity(field) + line) * line_cycles_;
}

Scan::Levels Scan::levels(Cycles cycle) const {
  const Field field = field_at(cycle);
  const Cycles line = cycle - cycle % line_cycles_;
  Cycles until = line + line_cycles_;
  const auto within = [&](Cycles from, Cycles length) {
    if (cycle < from + length) until = std::min(until, cycle < from ? from : from + length);
    return cycle >= from && cycle < from + length;
  };

  const Cycles vsync_start = field_start(field) + mode_.v.front_porch * line_cycles_ +
                             mode_.h.front_porch + parity(field) * (line_cycles_ / 2);
  const bool in_hsync = within(line + mode_.h.front_porch, mode_.h.sync);
  const bool in_vsync = within(vsync_start, mode_.v.sync * line_cycles_);
  const bool blank = cycle < line_start(field, 0) || within(line, mode_.h.blanking());
  return {in_hsync == mode_.h.sync_positive, in_vsync == mode_.v.sync_positive, blank, until};
}

Cycles Scan::next_vblank(Cycles cycle) const {
  const Field field = field_at(cycle);
  return field_start(field) == cycle ? cycle : field_start(field + 1);
}

Cycles Scan::next_line(int picture_line, Cycles cycle) const {
  const Field field = cycle / frame_cycles_ * mode_.fields() + picture_line % mode_.fields();
  const Cycles start = line_start(field, picture_line / mode_.fields());
  return start >= cycle ? start : start + frame_cycles_;
}

Cycles Scan::next_blank(Cycles cycle) const {
  const Cycles x = cycle % line_cycles_;
  const bool blank = x < mode_.h.blanking() || cycle < line_start(field_at(cycle), 0);
  return blank ? cycle : cycle - x + line_cycles_;
}

}  // namespace crtsim
