/* Loading a library on Windows, for the host of tests/extensions. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#define dlopen(path, mode) (void *) LoadLibraryA(path)
#define dlsym(library, name) (void *) GetProcAddress(library, name)
#define dlerror() "the library or its function cannot be loaded"
