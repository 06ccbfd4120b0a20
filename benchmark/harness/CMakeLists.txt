add_library(benchmark_harness STATIC EXCLUDE_FROM_ALL first_call.cpp harness.cpp jobs.cpp options.cpp
            python.cpp report.cpp files/formats.cpp files/result.cpp files/safe_file.cpp files/user_files.cpp)
target_include_directories(benchmark_harness PUBLIC ${PROJECT_SOURCE_DIR}/benchmark)
find_package(Boost REQUIRED COMPONENTS program_options)
target_link_libraries(benchmark_harness PUBLIC support PRIVATE Boost::program_options)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../jobs.txt)
file(READ ../jobs.txt jobs)
file(CONFIGURE OUTPUT job_table.h CONTENT "constexpr const char* job_table = R\"(@jobs@)\";\n" @ONLY)
target_include_directories(benchmark_harness SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
