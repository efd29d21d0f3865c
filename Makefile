all:
	cmake -S . -B build -G Ninja -DHULLPACK_TESTS=ON
	cmake --build build
