#define SQUARE(x) ((x) * (x))
#define GLUE(a, b) a##b
#define TWICE(f, x) f(f(x))
#define SUM(first, ...) (first + Add(__VA_ARGS__))
#define LEVEL 3
#define Self (Self + 1)
#undef Self
#define LONG_ONE(x) \
    (x + \
     1)

float Add(float a, float b) { return a + b; }

// Macros 3 = 16 81 6 4
float4 Macros(float GLUE(val, ue))
{
    return float4(SQUARE(value + 1), TWICE(SQUARE, value), SUM(1, 2, value), LONG_ONE(value));
}

// Conditions 0 = 12
int Conditions(int x)
{
#if defined(LEVEL) && LEVEL > 2 && !defined MISSING
    x += 2;
#elif 1 / 0
    x += 100;
#else
    this isn't even HLSL
#endif
#ifndef LEVEL
    #if 1
    x += 1000;
    #endif
#elif MISSING == 0 ? (1 << 2) == 4 : 0
    x += 10;
#endif
    return x;
}
