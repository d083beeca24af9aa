cmake_minimum_required(VERSION 3.26)
project(reorderlab_fuzz LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

set(core ${PROJECT_SOURCE_DIR}/../../core)
file(GLOB sources CONFIGURE_DEPENDS ${core}/base/*.cpp ${core}/lm/*.cpp ${core}/rules/*.cpp
     ${core}/search/*.cpp ${core}/phrase/*.cpp ${core}/chart/*.cpp ${core}/index/*.cpp
     ${core}/target/*.cpp)
add_executable(fuzz fuzz.cpp ${sources})
target_include_directories(fuzz PRIVATE ${core})
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(fuzz PRIVATE ${sanitizers})
