#include "app/program.h"

int main(int argc, char** argv) {
    return vlasovlabMain(argc, argv);
}
