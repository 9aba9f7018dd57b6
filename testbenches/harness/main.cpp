#include <gmock/gmock.h>

int main(int argc, char* argv[]) {
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}

/// libsystemc refers to this symbol even when the program has its own main().
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return 0; }
