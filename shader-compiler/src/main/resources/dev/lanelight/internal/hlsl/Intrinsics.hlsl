// HLSL's intrinsic functions, built from the IR's exact operations so that every CPU gives the same bits. The
// polynomials are minimax fits, except those of sine and cosine, which are Taylor series. Several functions work on the
// bits of binary32: 0x7f800000 is its exponent field, 0x7fffff its mantissa, 1.17549435e-38 its smallest normal number,
// and 8388608 is 2^23, which scales a subnormal into the normal range.

#define INFINITY __FROM_BITS(0x7f800000)
#define NAN __FROM_BITS(0x7fc00000)
#define PI 3.14159265358979
#define HALF_PI 1.57079632679490

#include "Compute.hlsl"
#include "TextureMethods.hlsl"
#include "WideIntegers.hlsl"

float asfloat(float x) { return x; }
float asfloat(int x) { return __FROM_BITS(x); }
int asint(float x) { return x != x ? 0x7fc00000 : __TO_BITS(x); }
int asint(int x) { return x; }
uint asuint(float x) { return asint(x); }
uint asuint(uint x) { return x; }

float abs(float x) { return __ABS(x); }
int abs(int x) { return __IMAX(x, -x); }
uint abs(uint x) { return x; }
float min(float a, float b) { return __MIN(a, b); }
int min(int a, int b) { return __IMIN(a, b); }
uint min(uint a, uint b) { return a < b ? a : b; }
float max(float a, float b) { return __MAX(a, b); }
int max(int a, int b) { return __IMAX(a, b); }
uint max(uint a, uint b) { return a > b ? a : b; }

#define FOR_NUMBERS(T) \
    T clamp(T x, T low, T high) { return min(max(x, low), high); } \
    T mad(T a, T b, T c) { return a * b + c; } \
    int sign(T x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }
FOR_NUMBERS(float)
FOR_NUMBERS(int)
FOR_NUMBERS(uint)

float saturate(float x) { return clamp(x, 0, 1); }
float sqrt(float x) { return __SQRT(x); }
float rcp(float x) { return 1 / x; }
float rsqrt(float x) { return 1 / sqrt(x); }
float floor(float x) { return __FLOOR(x); }
float ceil(float x) { return -floor(-x); }
float round(float x) { return __ROUND(x); }
float trunc(float x) { return x < 0 ? ceil(x) : floor(x); }
float frac(float x) { return x - floor(x); }
float fmod(float x, float y) { return x % y; }
float modf(float x, out float whole) { whole = trunc(x); return x - whole; }
float lerp(float a, float b, float t) { return a + t * (b - a); }
float step(float edge, float x) { return x >= edge ? 1.0 : 0.0; }
float degrees(float x) { return x * 57.2957795130823; }
float radians(float x) { return x * 0.0174532925199433; }
bool isnan(float x) { return x != x; }
bool isinf(float x) { return abs(x) == INFINITY; }
bool isfinite(float x) { return abs(x) < INFINITY; }

float smoothstep(float low, float high, float x)
{
    float t = saturate((x - low) / (high - low));
    return t * t * (3 - 2 * t);
}

float ddx(float x) { return __DDX(x); }
float ddy(float x) { return __DDY(x); }
float ddx_fine(float x) { return __DDX(x); }
float ddy_fine(float x) { return __DDY(x); }
float ddx_coarse(float x) { return __DDX_COARSE(x); }
float ddy_coarse(float x) { return __DDY_COARSE(x); }
float fwidth(float x) { return abs(ddx(x)) + abs(ddy(x)); }

float exp2(float x)
{
    // Adding 1.5 * 2^23 rounds the value to an integer. The low bits of the sum then hold that integer plus twice the
    // exponent bias.
    const float Shift = 12582912.0 + 254.0;
    float bounded = x > 129 ? 129 : x < -152 ? -152 : x;
    float shifted = bounded + Shift;
    float f = bounded - (shifted - Shift);
    float p = 1 + f * (0.693146978 + f * (0.240222421 + f * (0.0555073377 + f * (0.00967151315 + f * 0.00132647198))));
    // The power of two is applied as two factors, so that the result can be subnormal or infinite.
    int both = __TO_BITS(shifted);
    int first = both >> 1;
    return p * asfloat(first << 23) * asfloat((both - first) << 23);
}

float log2(float x)
{
    const int SqrtHalf = 0x3f3504f3;
    bool tiny = x < 1.17549435e-38;
    int offset = __TO_BITS(tiny ? x * 8388608.0 : x) - SqrtHalf;
    float exponent = (offset >> 23) - (tiny ? 23 : 0);
    float m = asfloat((offset & 0x7fffff) + SqrtHalf);
    float s = (m - 1) / (m + 1);
    float z = s * s;
    float result = exponent + s * (2.88539008 + z * (0.961798856 + z * (0.576713599 + z * 0.431754725)));
    return x > 0 ? (x < INFINITY ? result : x) : x == 0 ? -INFINITY : NAN;
}

float exp(float x) { return exp2(x * 1.44269504088896); }
float log(float x) { return log2(x) * 0.693147180559945; }
float log10(float x) { return log2(x) * 0.301029995663981; }
float pow(float x, float y) { return exp2(y * log2(x)); }
float ldexp(float x, float exponent) { return x * exp2(exponent); }
float sinh(float x) { return (exp(x) - exp(-x)) * 0.5; }
float cosh(float x) { return (exp(x) + exp(-x)) * 0.5; }

float tanh(float x)
{
    float e = exp(-2 * abs(x));
    float magnitude = (1 - e) / (1 + e);
    return x < 0 ? -magnitude : magnitude;
}

float frexp(float x, out float exponent)
{
    bool tiny = abs(x) < 1.17549435e-38;
    int bits = __TO_BITS(tiny ? x * 8388608.0 : x);
    bool plain = x != 0 && isfinite(x);
    exponent = plain ? (bits >> 23 & 255) - (tiny ? 149 : 126) : 0;
    return plain ? asfloat(bits & 0x807fffff | 0x3f000000) : x;
}

// Returns the sine of x plus a number of quarter turns. The reduction splits pi / 2 into three terms (Cody and Waite),
// so that the first two products are exact.
float __sine(float x, int quarters)
{
    float n = round(x * 0.636619772367581);
    float reduced = ((x - n * 1.5703125) - n * 4.837512969970703125e-4) - n * 7.54978995489188e-8;
    float r = reduced > 1 ? 1 : reduced < -1 ? -1 : reduced;
    float z = r * r;
    float sine = r + r * z * (-1.0 / 6 + z * (1.0 / 120 + z * (-1.0 / 5040 + z * (1.0 / 362880))));
    float cosine = 1 + z * (-0.5 + z * (1.0 / 24 + z * (-1.0 / 720 + z * (1.0 / 40320))));
    int quadrant = (int)n + quarters;
    float magnitude = (quadrant & 1) != 0 ? cosine : sine;
    return (quadrant & 2) != 0 ? -magnitude : magnitude;
}

float sin(float x) { return __sine(x, 0); }
float cos(float x) { return __sine(x, 1); }
float tan(float x) { return sin(x) / cos(x); }
void sincos(float x, out float sine, out float cosine) { sine = sin(x); cosine = cos(x); }

float acos(float x)
{
    float a = abs(x);
    float p = HALF_PI + a * (-0.214598803 + a * (0.0889790406 + a * (-0.0501746619 + a * (0.0308929059
        + a * (-0.0170896011 + a * (0.0066711448 + a * -0.00126278954))))));
    float angle = sqrt(1 - a) * p;
    return x < 0 ? PI - angle : angle;
}

float asin(float x)
{
    float a = abs(x);
    bool far = a > 0.5;
    float z = far ? (1 - a) * 0.5 : a * a;
    float t = far ? sqrt(z) : a;
    float near = t + t * z * (0.166667539 + z * (0.0749524179 + z * (0.0454770945 + z * (0.0241476273 + z * 0.0422185172))));
    float angle = far ? HALF_PI - 2 * near : near;
    return x < 0 ? -angle : angle;
}

float atan2(float y, float x)
{
    bool steep = abs(y) > abs(x);
    float low = steep ? abs(x) : abs(y);
    float high = steep ? abs(y) : abs(x);
    float t = low == high ? (high == 0 ? 0.0 : 1.0) : low / high;
    float z = t * t;
    float octant = t + t * z * (-0.333331669 + z * (0.199941365 + z * (-0.142142018 + z * (0.106789074
        + z * (-0.0758050204 + z * (0.0435525906 + z * (-0.0165805781 + z * 0.00297443486)))))));
    float quadrant = steep ? HALF_PI - octant : octant;
    float angle = x < 0 ? PI - quadrant : quadrant;
    return y < 0 ? -angle : angle;
}

float atan(float x) { return atan2(x, 1); }

uint NonUniformResourceIndex(uint index) { return index; }

uint countbits(uint x)
{
    uint pairs = x - (x >> 1 & 0x55555555);
    uint nibbles = (pairs & 0x33333333) + (pairs >> 2 & 0x33333333);
    return (nibbles + (nibbles >> 4) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

uint reversebits(uint x)
{
    x = x >> 1 & 0x55555555 | (x & 0x55555555) << 1;
    x = x >> 2 & 0x33333333 | (x & 0x33333333) << 2;
    x = x >> 4 & 0x0f0f0f0f | (x & 0x0f0f0f0f) << 4;
    x = x >> 8 & 0x00ff00ff | (x & 0x00ff00ff) << 8;
    return x >> 16 | x << 16;
}

uint firstbitlow(uint x) { return x == 0 ? 0xffffffff : countbits(~x & x - 1); }

uint firstbithigh(uint x)
{
    x |= x >> 1;
    x |= x >> 2;
    x |= x >> 4;
    x |= x >> 8;
    x |= x >> 16;
    return countbits(x) - 1;
}

int firstbithigh(int x) { return firstbithigh((uint)(x < 0 ? ~x : x)); }

float f16tof32(uint x)
{
    int magnitude = (x & 0x7fff) << 13;
    float value = magnitude >= 0x0f800000 ? asfloat(magnitude | 0x7f800000) : asfloat(magnitude) * asfloat(0x77800000);
    return (x & 0x8000) != 0 ? -value : value;
}

// Converts a float to binary16, rounding to nearest even. Adding one half aligns a subnormal result with the low bits.
// 0x38000000 is the difference of the two exponent biases, and 0x47800000 and 0x38800000 are 2^16 and 2^-14, the ends
// of binary16's normal range.
uint f32tof16(float x)
{
    int bits = asint(x);
    int magnitude = bits & 0x7fffffff;
    int subnormal = __TO_BITS(abs(x) + 0.5) - 0x3f000000;
    int normal = magnitude - 0x38000000 + 0xfff + (magnitude >> 13 & 1) >> 13;
    int result = x != x ? 0x7e00 : magnitude >= 0x47800000 ? 0x7c00 : magnitude < 0x38800000 ? subnormal : normal;
    return result | bits >> 16 & 0x8000;
}

#define FOR_VECTORS(T) \
    float length(T v) { return sqrt(dot(v, v)); } \
    float distance(T a, T b) { return length(a - b); } \
    T normalize(T v) { return v * rsqrt(dot(v, v)); } \
    T reflect(T i, T n) { return i - 2 * dot(n, i) * n; } \
    T faceforward(T n, T i, T reference) { return dot(i, reference) < 0 ? n : -n; } \
    T refract(T i, T n, float eta) \
    { \
        float cosine = dot(n, i); \
        float k = 1 - eta * eta * (1 - cosine * cosine); \
        return k < 0 ? (T)0 : eta * i - (eta * cosine + sqrt(k)) * n; \
    }
FOR_VECTORS(float)
FOR_VECTORS(float2)
FOR_VECTORS(float3)
FOR_VECTORS(float4)

float3 cross(float3 a, float3 b) { return a.yzx * b.zxy - a.zxy * b.yzx; }
float4 dst(float4 a, float4 b) { return float4(1, a.y * b.y, a.z, b.w); }

float4 lit(float nDotL, float nDotH, float exponent) { return float4(1, max(nDotL, 0), nDotL < 0 || nDotH < 0 ? 0 : pow(nDotH, exponent), 1); }
int4 D3DCOLORtoUBYTE4(float4 color) { return color.zyxw * 255.001953; }
float dot2add(float2 a, float2 b, float sum) { return dot(a, b) + sum; }
uint dot4add_u8packed(uint a, uint b, uint sum) { return sum + dot(a >> uint4(0, 8, 16, 24) & 255, b >> uint4(0, 8, 16, 24) & 255); }
int dot4add_i8packed(uint a, uint b, int sum) { return sum + dot((int)a << int4(24, 16, 8, 0) >> 24, (int)b << int4(24, 16, 8, 0) >> 24); }
float determinant(float2x2 m) { return m._11 * m._22 - m._12 * m._21; }
float determinant(float3x3 m) { return dot(m[0], cross(m[1], m[2])); }

float determinant(float4x4 m)
{
    return m._11 * determinant(float3x3(m[1].yzw, m[2].yzw, m[3].yzw))
        - m._12 * determinant(float3x3(m[1].xzw, m[2].xzw, m[3].xzw))
        + m._13 * determinant(float3x3(m[1].xyw, m[2].xyw, m[3].xyw))
        - m._14 * determinant(float3x3(m[1].xyz, m[2].xyz, m[3].xyz));
}

uint16_t asuint16(float x) { return f32tof16(x); }
uint16_t asuint16(int x) { return x; }
int16_t asint16(float x) { return f32tof16(x); }
int16_t asint16(int x) { return x; }
float16_t asfloat16(float x) { return x; }
float16_t asfloat16(int x) { return f16tof32(x); }

uint pack_u8(uint4 x) { return x.x & 255 | (x.y & 255) << 8 | (x.z & 255) << 16 | x.w << 24; }
uint pack_s8(int4 x) { return pack_u8(x); }
uint pack_clamp_u8(int4 x) { return pack_u8(clamp(x, 0, 255)); }
uint pack_clamp_s8(int4 x) { return pack_u8(clamp(x, -128, 127)); }
uint4 unpack_u8u32(uint x) { return x >> uint4(0, 8, 16, 24) & 255; }
int4 unpack_s8s32(uint x) { return (int)x << int4(24, 16, 8, 0) >> 24; }
uint16_t4 unpack_u8u16(uint x) { return unpack_u8u32(x); }
int16_t4 unpack_s8s16(uint x) { return unpack_s8s32(x); }
