// Packs the values of render targets into words, and unpacks targets and texels from words.

// A placeholder that the compiler replaces with a table lookup: loading at (word, 0) gives the word's linear red, green
// and blue.
Texture2D __Srgb;

// Rounds a value from 0 to 2^23 to the nearest integer. Adding 2^23, whose bits are 0x4b000000, leaves that integer in
// the low bits.
int RoundToInt(float Value) { return __TO_BITS(Value + 8388608.0) - 0x4b000000; }
int Quantize(float Value, float Largest) { return RoundToInt(saturate(Value) * Largest); }
float Expand(int Word, int Shift, int Largest) { return (Word >> Shift & Largest) * (1.0 / Largest); }

int PackRGBA8(float4 v)
{
    return Quantize(v.a, 255) << 24 | Quantize(v.r, 255) << 16 | Quantize(v.g, 255) << 8 | Quantize(v.b, 255);
}

// LinearToSrgb keeps its values from 0 to 1, so they need no second clamp.
int PackSRGB8_A8(float4 v)
{
    float3 Codes = LinearToSrgb(saturate(v.rgb)) * 255;
    return Quantize(v.a, 255) << 24 | RoundToInt(Codes.r) << 16 | RoundToInt(Codes.g) << 8 | RoundToInt(Codes.b);
}

int PackRGB10A2(float4 v)
{
    return Quantize(v.a, 3) << 30 | Quantize(v.b, 1023) << 20 | Quantize(v.g, 1023) << 10 | Quantize(v.r, 1023);
}

int PackRG16(float2 v) { return Quantize(v.g, 65535) << 16 | Quantize(v.r, 65535); }

float4 UnpackRGBA8(int w) { return float4(Expand(w, 16, 255), Expand(w, 8, 255), Expand(w, 0, 255), Expand(w, 24, 255)); }
float4 UnpackSRGB8_A8(int w) { return float4(__Srgb[int2(w, 0)].rgb, Expand(w, 24, 255)); }
float4 UnpackRGB10A2(int w) { return float4(Expand(w, 0, 1023), Expand(w, 10, 1023), Expand(w, 20, 1023), Expand(w, 30, 3)); }
float4 UnpackRG16(int w) { return float4(Expand(w, 0, 65535), Expand(w, 16, 65535), 0, 1); }

// Unpacks the colour of a texture bundle: three linear channels of 18 bits, followed by an 8-bit alpha.
float4 UnpackLinear18(int Low, int High)
{
    const float Unit = 1.0 / 262143;
    return float4((Low & 0x3ffff) * Unit, ((int)((uint)Low >> 18) | (High & 15) << 14) * Unit, (High & 0x3ffff0) * (Unit / 16), Expand(High, 24, 255));
}

// Returns the three mantissas of an RGB9E5 word without shifting them, so green is too large by 2^9 and blue by 2^18.
float3 SharedMantissas(int w) { return float3(w & 511, w & 511 << 9, w & 511 << 18); }
float SharedScale(int w) { return asfloat(((uint)w >> 27) + 103 << 23); }
static const float3 MANTISSA_UNITS = float3(1, 1.0 / 512, 1.0 / 262144);
