// Light in air and fog.
#pragma once

#include "Common.hlsl"

// The mean of exp(-t) for t from 0 to x.
float3 MeanTransmittance(float3 x) { return x < 0.02 ? 1 - x * (0.5 - x * (1.0 / 6)) : (1 - exp(-x)) / x; }

// Wenzel 2006, "Real-time Atmospheric Effects in Games": the integral of exp(-Falloff * height) along a straight line.
// It starts from the lower end, so that it cannot overflow on the way.
float IntegrateExponential(float Falloff, float StartHeight, float Rise, float Length)
{
    float Lowest = StartHeight + min(Rise * Length, 0);
    return exp(min(-Falloff * Lowest, 40)) * MeanTransmittance(Falloff * abs(Rise) * Length).x * Length;
}

// Both integrate to 1 over the sphere.
float HenyeyGreensteinPhase(float g, float CosDeflection)
{
    float d = 1 + g * g - 2 * g * CosDeflection;
    return (1 - g * g) / (4 * PI * d * sqrt(d));
}

float RayleighPhase(float CosDeflection) { return 3 / (16 * PI) * (1 + CosDeflection * CosDeflection); }

// Chapman's function: the air along a ray out of a round planet's atmosphere, over that straight up from the same
// point. X is the point's radius in scale heights, and the ray must not dip.
float Chapman(float X, float CosZenith)
{
    // This is sqrt(pi X / 2) exp(y^2) erfc(y), within 0.3%.
    float y = sqrt(0.5 * X) * CosZenith;
    return sqrt(0.5 * PI * X) * 2.911 / (1.911 * sqrt(PI) * y + sqrt(PI * y * y + 2.911 * 2.911));
}
