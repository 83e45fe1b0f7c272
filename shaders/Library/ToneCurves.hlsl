// Tone curves, which map exposed linear sRGB to linear display values.
#pragma once

#include "Common.hlsl"

static const float FILM_SLOPE = 0.88;
static const float FILM_TOE = 0.55;
static const float FILM_SHOULDER = 0.26;
static const float FILM_WHITE_CLIP = 0.04;
static const float LOG10_OF_2 = 0.301029995663981;
static const float LOG2_OF_E = 1.44269504088896;

// The filmic curve. Its toe and shoulder are logistic functions of log10 of the input, placed so that 0.18 maps to
// 0.18.
float3 FilmCurve(float3 Value)
{
    const float ToeHeight = 1 - FILM_TOE;
    const float ShoulderHeight = 1 + FILM_WHITE_CLIP - FILM_SHOULDER;
    const float Grey = 0.18 / ToeHeight - 1;
    const float ToeStart = log10(0.18) - ToeHeight / FILM_SLOPE * 0.5 * log((1 + Grey) / (1 - Grey));
    const float LineShift = ToeHeight / FILM_SLOPE - ToeStart;
    const float ShoulderStart = FILM_SHOULDER / FILM_SLOPE - LineShift;

    float3 x = log2(Value) * LOG10_OF_2;
    float3 Result = 2 * ToeHeight / (1 + exp2((x - ToeStart) * (-2 * FILM_SLOPE / ToeHeight * LOG2_OF_E)));
    if (any(x > ShoulderStart))
    {
        float3 Shoulder = 1 + FILM_WHITE_CLIP - 2 * ShoulderHeight / (1 + exp2((x - ShoulderStart) * (2 * FILM_SLOPE / ShoulderHeight * LOG2_OF_E)));
        // With these constants the shoulder starts before the toe ends, so there is no straight part.
        float3 t = saturate((x - ShoulderStart) * (1 / (ToeStart - ShoulderStart)));
        Result = lerp(Result, Shoulder, t * t * (3 - 2 * t));
    }
    return Result;
}

// Applies the glow and the red modifier of the ACES 1.0 rendering transform, with that standard's constants, to an AP0
// colour.
float3 AcesSweeteners(float3 Color)
{
    float Peak = Max3(Color);
    float Saturation = (max(Peak, 1e-10) - max(Min3(Color), 1e-10)) / max(Peak, 0.01);

    float Chroma = sqrt(max(dot(Color.bgr, Color.bgr - Color.grb), 0));
    float Lightness = (Color.r + Color.g + Color.b + 1.75 * Chroma) * (1.0 / 3);
    float Edge = (Saturation - 0.4) * 2.5;
    float Tail = 0.5 * Pow2(max(1 - abs(Edge), 0));
    float Gain = 0.05 * (Edge < 0 ? Tail : 1 - Tail);
    Color *= 1 + Gain * saturate(0.08 / Lightness - 0.5);

    // The red modifier affects hues within 67.5 degrees of red.
    float2 Hue = float2(2 * Color.r - Color.g - Color.b, sqrt(3.0) * abs(Color.g - Color.b));
    if (Hue.y < Hue.x * tan(radians(67.5)))
    {
        float t = saturate(1 - atan2(Hue.y, Hue.x) * (1 / radians(67.5)));
        Color.r += Pow2(t * t * (3 - 2 * t)) * Saturation * (0.03 - Color.r) * (1 - 0.82);
    }
    return Color;
}

static const float3x3 IDENTITY = float3x3(1, 0, 0, 0, 1, 0, 0, 0, 1);
static const float3x3 SRGB_TO_AP1 = float3x3(0.6131, 0.3395, 0.0474, 0.0702, 0.9163, 0.0135, 0.0206, 0.1096, 0.8698);
static const float3x3 AP1_TO_AP0 = float3x3(0.6954522, 0.1406787, 0.1638691, 0.0447946, 0.8596711, 0.0955343, -0.0055259, 0.0040252, 1.0015007);
// The ACES fix for bright blue lights, which would otherwise turn purple. It acts in AP0.
static const float3x3 BLUE_CORRECTION = float3x3(0.9404373, -0.0183069, 0.0778696, 0.0083787, 0.8286600, 0.1629613, 0.0005471, -0.0008834, 1.0003363);

float3x3 Inverse(float3x3 m)
{
    return transpose(float3x3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]))) / determinant(m);
}

float3x3 SaturationMatrix(float Saturation)
{
    const float3 Grey = float3(0.2722, 0.6741, 0.0537);
    return float3x3(Grey, Grey, Grey) * (1 - Saturation) + IDENTITY * Saturation;
}

// The colour matrices before, between and after the two nonlinear stages of the filmic tone map. Each is a product of
// several, which the compiler folds.
float3x3 GetFilmInputMatrix() { return mul(IDENTITY * 0.4 + BLUE_CORRECTION * 0.6, mul(AP1_TO_AP0, SRGB_TO_AP1)); }
float3x3 GetFilmWorkingMatrix() { return mul(SaturationMatrix(0.96), Inverse(AP1_TO_AP0)); }

float3x3 GetFilmDisplayMatrix()
{
    const float3x3 Uncorrect = IDENTITY * 0.4 + Inverse(BLUE_CORRECTION) * 0.6;
    return mul(mul(Inverse(mul(AP1_TO_AP0, SRGB_TO_AP1)), Uncorrect), mul(AP1_TO_AP0, SaturationMatrix(0.93)));
}

// The filmic tone map. FilmEstimate.hlsl has a fit to it, which must be made again if anything here changes.
float3 FilmToneMap(float3 Color)
{
    float3 Sweetened = AcesSweeteners(mul(GetFilmInputMatrix(), Color));
    float3 Working = clamp(mul(GetFilmWorkingMatrix(), Sweetened), 1e-10, 1e10);
    return mul(GetFilmDisplayMatrix(), FilmCurve(Working));
}

// The Khronos PBR Neutral tone map, with its specification's constants. It leaves base colours unchanged below the
// knee.
float3 NeutralToneMap(float3 Color)
{
    const float Knee = 0.76;
    const float Headroom = 1 - Knee;
    float Lowest = Min3(Color);
    Color -= Lowest < 0.08 ? Lowest - 6.25 * Lowest * Lowest : 0.04;
    float Peak = Max3(Color);
    if (Peak < Knee)
    {
        return Color;
    }
    float Compressed = 1 - Headroom * Headroom / (Peak + Headroom - Knee);
    float Whiteness = 1 - 1 / (0.15 * (Peak - Compressed) + 1);
    return lerp(Color * (Compressed / Peak), Compressed.xxx, Whiteness);
}
