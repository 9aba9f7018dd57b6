#pragma once

#include <memory>

#include "models/vector/stroke_tubes.h"
#include "models/vector/vector_generator.h"
#include "models/vector/vector_processor.h"

namespace crtsim {

/// A vector or storage display, wired up. More can be plugged into `generator.beam` before it
/// starts.
class VectorMachine : public sc_core::sc_module {
 public:
  VectorProcessor processor;
  VectorGenerator generator;
  std::unique_ptr<StrokeTube> tube;

  VectorMachine(const sc_core::sc_module_name& name, const VectorConfig& config,
                const DisplayList& list, const Camera& camera)
      : sc_module(name), processor("processor", config, list), generator("generator", config) {
    if (config.storage) {
      tube = std::make_unique<StorageTube>("tube", config, camera);
    } else {
      tube = std::make_unique<VectorTube>("tube", config, camera);
    }
    processor.generator(generator);
    generator.beam(*tube);
  }
};

}  // namespace crtsim
