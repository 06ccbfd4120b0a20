# Finds what CGAL::Parallel stands on, for the source tree and the installed package alike, and lists
# the targets in CGAL_PARALLEL_DEPENDENCIES.

option(CGAL_PARALLEL_WITH_OPENMP "Use OpenMP; without it everything runs on the calling thread" ON)

find_package(CGAL REQUIRED)
if(CGAL_VERSION VERSION_LESS 5.5)
  message(FATAL_ERROR "CGAL::Parallel needs CGAL 5.5 or later, but found ${CGAL_VERSION}")
endif()
set(CGAL_PARALLEL_DEPENDENCIES CGAL::CGAL)

if(CGAL_PARALLEL_WITH_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
  if(NOT OpenMP_CXX_FOUND)
    message(FATAL_ERROR "CGAL::Parallel found no OpenMP. Install it (for clang: libomp-dev), or "
                        "configure with -DCGAL_PARALLEL_WITH_OPENMP=OFF to run on one thread.")
  endif()
  list(APPEND CGAL_PARALLEL_DEPENDENCIES OpenMP::OpenMP_CXX)
endif()

# LASzip installs no CMake package.
option(CGAL_PARALLEL_WITH_LASZIP "Read LAZ files if LASzip is found" ON)
if(CGAL_PARALLEL_WITH_LASZIP)
  find_path(LASZIP_INCLUDE_DIR laszip/laszip_api.h)
  find_library(LASZIP_LIBRARY NAMES laszip laszip3)
  if(LASZIP_INCLUDE_DIR AND LASZIP_LIBRARY)
    if(NOT TARGET CGAL::Parallel_LASzip)
      add_library(CGAL::Parallel_LASzip INTERFACE IMPORTED GLOBAL)
      target_link_libraries(CGAL::Parallel_LASzip INTERFACE ${LASZIP_LIBRARY})
      target_compile_definitions(CGAL::Parallel_LASzip INTERFACE CGAL_PARALLEL_WITH_LASZIP)
    endif()
    list(APPEND CGAL_PARALLEL_DEPENDENCIES CGAL::Parallel_LASzip)
  endif()
endif()

# Adds CGAL::Parallel_MPI if MPI is found. Its arguments are those of add_library.
option(CGAL_PARALLEL_WITH_MPI "Provide CGAL::Parallel_MPI if MPI is found" ON)
macro(cgal_parallel_find_mpi)
  if(CGAL_PARALLEL_WITH_MPI AND NOT TARGET CGAL::Parallel_MPI)
    find_package(MPI QUIET COMPONENTS CXX)
    if(MPI_CXX_FOUND)
      add_library(CGAL::Parallel_MPI INTERFACE IMPORTED ${ARGN})
      target_link_libraries(CGAL::Parallel_MPI INTERFACE CGAL::Parallel MPI::MPI_CXX)
    endif()
  endif()
endmacro()
