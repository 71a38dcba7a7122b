cmake_minimum_required(VERSION 3.16)
project(words C)

find_package(tclval 0.1 REQUIRED)
add_executable(words ../words.c)
target_link_libraries(words PRIVATE tclval::${LIBRARY}_standalone)
