// The arithmetic of 64-bit integers. Each is a uint2 with its low word in x.

uint2 __unsignedTo64(uint x) { return uint2(x, 0); }
uint2 __signedTo64(int x) { return uint2(x, x >> 31); }
uint2 __negatedIf(bool negates, uint2 a) { return negates ? uint2(-a.x, ~a.y + (a.x == 0)) : a; }
bool __isNegative64(uint2 a, bool isSigned) { return isSigned && (int)a.y < 0; }

uint2 __floatTo64(float x)
{
    float high = floor(abs(x) / 4294967296.0);
    return __negatedIf(x < 0, uint2(abs(x) - high * 4294967296.0, high));
}

uint2 __add64(uint2 a, uint2 b, bool isSigned) { return uint2(a.x + b.x, a.y + b.y + (a.x + b.x < a.x)); }
uint2 __subtract64(uint2 a, uint2 b, bool isSigned) { return uint2(a.x - b.x, a.y - b.y - (a.x < b.x)); }

uint2 __multiply64(uint2 a, uint2 b, bool isSigned)
{
    uint middle = (a.x >> 16) * (b.x & 0xffff) + ((a.x & 0xffff) * (b.x & 0xffff) >> 16);
    uint other = (a.x & 0xffff) * (b.x >> 16) + (middle & 0xffff);
    return uint2(a.x * b.x, (a.x >> 16) * (b.x >> 16) + (middle >> 16) + (other >> 16) + a.x * b.y + a.y * b.x);
}

// A shift of a word uses only the low five bits of its count.
uint2 __shiftLeft64(uint2 a, uint2 by, bool isSigned)
{
    return (by.x & 32) != 0 ? uint2(0, a.x << by.x) : uint2(a.x << by.x, a.y << by.x | a.x >> 1 >> ~by.x);
}

uint2 __shiftRight64(uint2 a, uint2 by, bool isSigned)
{
    uint high = isSigned ? (uint)((int)a.y >> by.x) : a.y >> by.x;
    return (by.x & 32) != 0 ? uint2(high, __isNegative64(a, isSigned) ? ~0u : 0u) : uint2(a.x >> by.x | a.y << 1 << ~by.x, high);
}

// Returns -1, 0 or 1.
int __compare64(uint2 a, uint2 b, bool isSigned)
{
    bool isLess = a.y == b.y ? a.x < b.x : isSigned ? (int)a.y < (int)b.y : a.y < b.y;
    return all(a == b) ? 0 : isLess ? -1 : 1;
}

// Returns the quotient and the remainder by long division. A division by zero gives all ones, as it does with 32 bits.
uint4 __longDivision(uint2 a, uint2 b, bool isSigned)
{
    uint2 divisor = __negatedIf(__isNegative64(b, isSigned), b);
    uint2 quotient = __negatedIf(__isNegative64(a, isSigned), a);
    uint2 rest = 0;
    for (int i = 0; i < 64; i++)
    {
        bool overflows = (int)rest.y < 0;
        rest = __shiftLeft64(rest, 1, false) | uint2(quotient.y >> 31, 0);
        bool fits = overflows || __compare64(rest, divisor, false) >= 0;
        rest = fits ? __subtract64(rest, divisor, false) : rest;
        quotient = __shiftLeft64(quotient, 1, false) | uint2(fits, 0);
    }
    return all(b == 0) ? ~0u : uint4(__negatedIf(__isNegative64(a ^ b, isSigned), quotient), __negatedIf(__isNegative64(a, isSigned), rest));
}

uint2 __divide64(uint2 a, uint2 b, bool isSigned) { return __longDivision(a, b, isSigned).xy; }
uint2 __remainder64(uint2 a, uint2 b, bool isSigned) { return __longDivision(a, b, isSigned).zw; }

// The bits below the highest 32 are folded into the lowest of those, so that the result is rounded only once.
float __floatFrom64(uint2 a, bool isSigned)
{
    uint2 magnitude = __negatedIf(__isNegative64(a, isSigned), a);
    uint dropped = firstbithigh(magnitude.y) + 1;
    uint2 kept = __shiftRight64(magnitude, dropped, false);
    float value = (float)(kept.x | any(__shiftLeft64(kept, dropped, false) != magnitude)) * asfloat((127 + dropped) << 23);
    return __isNegative64(a, isSigned) ? -value : value;
}

uint __countbits64(uint2 a, bool isSigned) { return countbits(a.x) + countbits(a.y); }
uint __firstbitlow64(uint2 a, bool isSigned) { return a.x != 0 || a.y == 0 ? firstbitlow(a.x) : 32 + firstbitlow(a.y); }

uint __firstbithigh64(uint2 a, bool isSigned)
{
    uint2 bits = __isNegative64(a, isSigned) ? ~a : a;
    return bits.y != 0 ? 32 + firstbithigh(bits.y) : firstbithigh(bits.x);
}
