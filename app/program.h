#pragma once

/// The whole program. On Windows it is a library, which the window's and the terminal's
/// executables share.
extern "C" int vlasovlabMain(int argc, char** argv);
