// What only compute shaders have. __REDUCE_ADD(x) and its like stand for the IR's exchanges within a wave, with the operation that combines values.

uint WaveGetLaneCount() { return __LANE_COUNT(); }
uint WaveGetLaneIndex() { return __GROUP_INDEX() & (WaveGetLaneCount() - 1); }
bool WaveIsFirstLane() { return WavePrefixCountBits(true) == 0; }
uint WaveActiveCountBits(bool x) { return __REDUCE_IADD((int)x); }
uint WavePrefixCountBits(bool x) { return __PREFIX_IADD((int)x); }
bool WaveActiveAnyTrue(bool x) { return WaveActiveCountBits(x) != 0; }
bool WaveActiveAllTrue(bool x) { return WaveActiveCountBits(!x) == 0; }
uint WaveActiveBitAnd(uint x) { return __REDUCE_AND(x); }
uint WaveActiveBitOr(uint x) { return __REDUCE_OR(x); }
uint WaveActiveBitXor(uint x) { return __REDUCE_XOR(x); }
float WaveActiveMin(float x) { return __REDUCE_MIN(x); }
float WaveActiveMax(float x) { return __REDUCE_MAX(x); }
int WaveActiveMin(int x) { return __REDUCE_IMIN(x); }
int WaveActiveMax(int x) { return __REDUCE_IMAX(x); }
uint WaveActiveMin(uint x) { return __REDUCE_IMIN(x ^ 0x80000000) ^ 0x80000000; }
uint WaveActiveMax(uint x) { return __REDUCE_IMAX(x ^ 0x80000000) ^ 0x80000000; }
bool QuadAny(bool x) { int pair = x | QuadReadAcrossX((int)x); return pair | QuadReadAcrossY(pair); }
bool QuadAll(bool x) { return !QuadAny(!x); }

uint4 WaveActiveBallot(bool x)
{
    return WaveActiveBitOr(x && WaveGetLaneIndex() / 32 == uint4(0, 1, 2, 3) ? 1u << WaveGetLaneIndex() : 0u);
}

#define FOR_LANES(T, Sum, Product) \
T WaveActiveSum(T x) { return __REDUCE_##Sum(x); } \
T WaveActiveProduct(T x) { return __REDUCE_##Product(x); } \
T WavePrefixSum(T x) { return __PREFIX_##Sum(x); } \
T WavePrefixProduct(T x) { return __PREFIX_##Product(x); } \
T WaveReadLaneFirst(T x) { return __READ_FIRST_MOVE(x); } \
T WaveReadLaneAt(T x, uint lane) { return __READ_AT_MOVE(x, lane); } \
bool WaveActiveAllEqual(T x) { return WaveActiveAllTrue(x == WaveReadLaneFirst(x)); } \
T QuadReadAcrossX(T x) { return WaveReadLaneAt(x, WaveGetLaneIndex() ^ 1); } \
T QuadReadAcrossY(T x) { return WaveReadLaneAt(x, WaveGetLaneIndex() ^ 2); } \
T QuadReadAcrossDiagonal(T x) { return WaveReadLaneAt(x, WaveGetLaneIndex() ^ 3); } \
T QuadReadLaneAt(T x, uint lane) { return WaveReadLaneAt(x, WaveGetLaneIndex() & ~3 | lane & 3); }

FOR_LANES(float, ADD, MUL)
FOR_LANES(int, IADD, IMUL)
FOR_LANES(uint, IADD, IMUL)

// These return a value as a channel of a typed resource stores it. The code's low byte is a number of bits, and its next byte
// is 1 for unorm, 2 for snorm, 3 for a half, 4 for a float with that many bits of fraction and no sign, 5 for an integer, and
// 6 for a channel that is absent, whose value the low byte is. A code of 0 changes nothing.
float __inFormat(float x, int code)
{
    int kind = code >> 8, bits = code & 255;
    if (kind == 1 || kind == 2)
    {
        float largest = (1 << (bits + 1 - kind)) - 1;
        x = round(clamp(x == x ? x : 0, 1 - kind, 1) * largest) / largest + 0;
    }
    else if (kind == 3)
    {
        x = f16tof32(f32tof16(x));
    }
    else if (kind == 4)
    {
        // Adding and subtracting a power of two rounds the fraction, to even. The exponent is that of a half.
        float bounded = min(x, 65536 - (1 << (15 - bits)));
        float magic = asfloat((max(asint(bounded) >> 23, 113) + 23 - bits) << 23);
        x = x < 0 ? 0 : isfinite(x) ? bounded + magic - magic : x;
    }
    else if (kind == 6)
    {
        x = bits;
    }
    return x;
}

int __inFormat(int x, int code) { return code >> 8 == 5 ? clamp(x, -1 << (code - 1), ~(-1 << (code - 1))) : code >> 8 == 6 ? code & 255 : x; }
uint __inFormat(uint x, int code) { return code >> 8 == 5 ? min(x, ~(~0u << code)) : code >> 8 == 6 ? code & 255 : x; }
