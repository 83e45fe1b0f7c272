#pragma once

static const float PI = 3.14159265358979;

float Pow2(float x) { return x * x; }
float Pow4(float x) { return Pow2(Pow2(x)); }
float Pow5(float x) { return Pow4(x) * x; }

float Max3(float3 v) { return max(max(v.x, v.y), v.z); }
float Min3(float3 v) { return min(min(v.x, v.y), v.z); }

// Jimenez 2014, "Next Generation Post Processing in Call of Duty".
float InterleavedGradientNoise(float2 Pixel, float Frame)
{
    float u = Pixel.x + Frame * (47 * 0.695);
    float v = Pixel.y + Frame * (17 * 0.695);
    return frac(52.9829189 * frac(u * 0.06711056 + v * 0.00583715));
}
