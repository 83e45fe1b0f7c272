// A cheap estimate of FilmToneMap, with a bound on its error. It has the same stages, but minimax polynomials take the
// place of the logarithms, exponentials and arc tangent.
//
// With f for a channel after the film curve, these errors add up to FILM_ESTIMATE_ERROR * (f + 0.02):
//
//   0.7e-5   the sweeteners, whose weight for a hue is within 6e-6, as the curve passes their error on
//   1.6e-5   the fitted curve, with its own rounding and that of the exact one
//   0.4e-5   room for the other rounding of fused multiply-adds
//
// The last matrix multiplies that by at most the sum of a row's magnitudes. FilmEstimateTest checks the first two lines
// on dense sweeps, and the whole bound on millions of colours.
#pragma once

#include "../Library/ToneCurves.hlsl"

static const float FILM_ESTIMATE_ERROR = 2.7e-5;

// Estimates the red modifier's weight from the tangent of half the hue's angle from red, divided by the root of 3.
float EstimateRedWeight(float Tangent)
{
    float u = max(0.385773116 - Tangent, 0);
    float uu = u * u;
    return Pow2(uu * (12.4573619 + u * 1.57440089 + uu * (-14.9102279 + u * -110.438468 + uu * (74.740414 + u * 65.4030985))));
}

float3 EstimateSweeteners(float3 Color)
{
    float Peak = Max3(Color);
    float Saturation = saturate((Peak - Min3(Color)) / max(Peak, 0.01));
    float AlongRed = (Color.r - Color.g) + (Color.r - Color.b);
    float Across = abs(Color.g - Color.b);
    float TwiceChroma = sqrt(Pow2(AlongRed) + 3 * Pow2(Across));

    float Edge = min(Saturation * 2.5 + -1, 1);
    float Gain = 0.025 + Edge * (0.05 + abs(Edge) * -0.025);
    float ThriceLightness = Color.r + Color.g + Color.b + 0.875 * TwiceChroma;
    Color *= 1 + Gain * max(0.24 / max(ThriceLightness, 0.16) - 0.5, 0);

    float Weight = EstimateRedWeight(Across / max(AlongRed + TwiceChroma, 1e-20));
    Color.r += Weight * Saturation * (0.0054 + Color.r * -0.18);
    return Color;
}

// Estimates FilmCurve. Its toe, the blend and its shoulder have a polynomial each, since the curve bends abruptly
// between them. The toe's even and odd terms are summed apart, so that they need not wait for the square root.
float3 EstimateFilmCurve(float3 Value)
{
    const float ToeEnd = 0.497630326;
    const float BlendEnd = 0.638059801;
    float3 Root = sqrt(Value);
    float3 v = min(Value, 1);
    float3 Result = v * (-0.00464539672 + v * (11.4136773 + v * (142.101821 + v * 408.763243))
        + Root * (0.874038117 + v * (-42.4330361 + v * (-342.523038 + v * -185.819322))));
    if (Max3(Root) > ToeEnd)
    {
        float3 t = min(Root, 1) - 0.5;
        float3 Blend = 0.27359172 + t * (1.28443463 + t * (-1.10765453 + t * (45.9485596 + t * (-596.274652 + t * (2970.75234 + t * -5310.2153)))));
        float3 w = 1 / (Root + 0.3);
        float3 Shoulder = 1.03999887 + w * (-0.000621461644 + w * (-0.441877555 + w * (-0.107638349 + w * (-0.216363813 + w * (0.33373936 + w * -0.0957270337)))));
        Result = Root > ToeEnd ? (Root > BlendEnd ? Shoulder : Blend) : Result;
    }
    return Result;
}

// Estimates FilmToneMap of a colour from 0 to 1e15. Each channel is within Error of the exact one.
float3 EstimateFilmToneMap(float3 Color, out float3 Error)
{
    float3 Sweetened = EstimateSweeteners(mul(GetFilmInputMatrix(), Color));
    float3 Curved = EstimateFilmCurve(max(mul(GetFilmWorkingMatrix(), Sweetened), 0));
    const float3x3 ToDisplay = GetFilmDisplayMatrix();
    const float3x3 Magnitudes = float3x3(abs(ToDisplay[0]), abs(ToDisplay[1]), abs(ToDisplay[2]));
    Error = mul(Magnitudes, FILM_ESTIMATE_ERROR.xxx) * (Max3(Curved) + 0.02);
    return mul(ToDisplay, Curved);
}

// Equals LinearToSrgb except for rounding. Its terms are grouped so that the processor waits less for the roots.
float3 EstimateSrgb(float3 Linear)
{
    float3 Root = sqrt(Linear);
    float3 Curve = -0.0613403845 + Linear * 0.289522422 + Root * 1.25539763 + sqrt(Root) * (0.162028013 + Linear * -0.0681438474 + Root * -0.577470406);
    return Linear <= 0.0031308 ? 12.92 * Linear : Curve;
}
