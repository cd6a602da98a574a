cmake_minimum_required(VERSION 3.18)
project(from_memory C)

find_package(bitmapc 1.0 REQUIRED)
add_executable(from_memory from_memory.c)
target_link_libraries(from_memory PRIVATE bitmapc::bitmapc)
