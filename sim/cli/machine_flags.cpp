#include "sim/cli/machine_flags.h"

#include "sim/machine/keys.h"
#include "sim/machine/machine_file.h"

namespace crtsim::cli {

std::vector<Option> MachineFlags::among(std::vector<Option> before,
                                        const std::vector<Option>& after) {
  std::string presets = "default";
  for (const Preset& preset : machine_presets()) presets += ", " + preset.name;
  before.insert(
      before.end(),
      {{"--machine", "NAME|FILE.toml", "A machine file, or one of " + presets, &machine},
       {"--mode", "MODE", "WxH@Hz, a name from `crtsim modes`, cvt:WxH@Hz or a Modeline", &mode},
       {"--bpp", "N", "Bits a pixel: 1 to 8, 12, 16 or 24", &bpp},
       {"--set", "KEY=VALUE", "Any key that `crtsim machine` lists; may be repeated", &settings}});
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

MachineDescription MachineFlags::describe() const {
  MachineDescription description = load_machine(machine);
  if (!mode.empty()) set_key(description, "mode", mode);
  if (!bpp.empty()) set_key(description, "framebuffer.bpp", bpp);
  for (const std::string& setting : settings) apply_setting(description, setting);
  return description;
}

}  // namespace crtsim::cli
