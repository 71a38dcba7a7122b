cmake_minimum_required(VERSION 3.16)
project(tclval_example CXX)

find_package(tclval REQUIRED)

add_executable(lists lists.cpp)
target_compile_features(lists PRIVATE cxx_std_17)
target_link_libraries(lists PRIVATE tclval::tclval)
