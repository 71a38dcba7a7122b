cmake_minimum_required(VERSION 3.21)
project(words C)

find_package(tclval 0.1 REQUIRED)
add_executable(words ../../install/words.c with_windows_h.c)
target_compile_options(words PRIVATE -std=c99 -pedantic -Wall -Wextra -Werror)
target_link_libraries(words PRIVATE tclval::${LIBRARY})
add_custom_command(TARGET words POST_BUILD COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_RUNTIME_DLLS:words> .)
