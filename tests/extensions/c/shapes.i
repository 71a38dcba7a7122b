/* For SWIG: functions, a struct, globals and a constant. */
%module shapes

%inline %{
#define SIDES 4

typedef struct { double width, height; } Box;

int made = 0;
const double unit = 0.5;

double area(const Box *box) { return box->width * box->height; }
long long power(int base, unsigned exponent) { return exponent ? base * power(base, exponent - 1) : 1; }
const char *either(const char *first, const char *second) { return *first ? first : second; }
int count_one(void) { return ++made; }
%}
