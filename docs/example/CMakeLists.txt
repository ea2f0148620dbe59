cmake_minimum_required(VERSION 3.25)
project(Damping C CXX)

find_package(VlasovLab 1.0 REQUIRED)
add_executable(damping damping.cpp)
target_link_libraries(damping PRIVATE VlasovLab::core)
