#pragma once

#include <cstdint>
#include <functional>
#include <tlm>

#include "models/timing/clock.h"

namespace crtsim {

// The processor programs the video hardware with 32-bit writes over TLM-2.0 blocking transport. The
// annotated delay says when a write arrives, so the processor need not wait for the kernel.

/// The processor's end.
class RegisterInitiator : public tlm::tlm_initiator_socket<>, private tlm::tlm_bw_transport_if<> {
 public:
  explicit RegisterInitiator(const char* name);

  void write(std::uint32_t number, std::uint32_t value, Picoseconds arrival);

 private:
  tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override;
  void invalidate_direct_mem_ptr(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) override {}

  tlm::tlm_generic_payload payload_;
};

/// A block's end: `count` registers, write-only, 4 bytes apart.
class RegisterTarget : public tlm::tlm_target_socket<>, private tlm::tlm_fw_transport_if<> {
 public:
  /// Takes a write and the first of the block's cycles in which it counts.
  using Handler = std::function<void(std::uint32_t number, std::uint32_t value, Cycles cycle)>;

  RegisterTarget(const char* name, std::uint32_t count, Hertz clock, Handler handler);

 private:
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
  tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override;
  bool get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& /*dmi*/) override {
    return false;
  }
  unsigned transport_dbg(tlm::tlm_generic_payload& /*payload*/) override { return 0; }

  std::uint32_t count_;
  Hertz clock_;
  Handler handler_;
};

}  // namespace crtsim
