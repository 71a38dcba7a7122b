#include <stdio.h>
#include <tcl.h>

int main(int argc, const char *argv[])
{
    char *list = Tcl_Merge(argc - 1, argv + 1);
    puts(list);
    Tcl_Free(list);
    return 0;
}
