# The Verilated engines.
