#pragma once

#include "models/tube/phosphor.h"

namespace crtsim {

/// The luminance of a spot for one period, starting from its state just after the beam has passed.
Ripple measure_ripple(const Coating& coating, const Glow& glow, double period);

/// Adds an estimate of the refresh rate above which such a ripple is no longer seen.
Flicker judge_flicker(Ripple spot, double white_cd_m2);

}  // namespace crtsim
