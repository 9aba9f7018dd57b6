#include "models/engine/engine.h"

#include <Vcircle_all.h>
#include <Vellipse_all.h>
#include <Vline_all.h>

#include "models/engine/verilated_engine.h"

namespace crtsim {

std::unique_ptr<Engine> make_line_engine() {
  return std::make_unique<VerilatedEngine<Vline, LinePorts<16>, Vline___024root___eval>>();
}

std::unique_ptr<Engine> make_circle_engine() {
  return std::make_unique<VerilatedEngine<Vcircle, CirclePorts<16>, Vcircle___024root___eval>>();
}

std::unique_ptr<Engine> make_ellipse_engine() {
  return std::make_unique<VerilatedEngine<Vellipse, EllipsePorts<16>, Vellipse___024root___eval>>();
}

}  // namespace crtsim
