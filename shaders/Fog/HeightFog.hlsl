#pragma once

#include "../Library/Media.hlsl"
#include "../Common/View.hlsl"
#include "Settings.hlsl"

// The effect of a medium between the eye and a point: the light that it adds, and the fraction that it lets through.
struct FFog
{
    float3 Light : FOG0;
    float3 Transmittance : FOG1;
};

float3 ApplyFog(float3 Color, FFog Between) { return Color * Between.Transmittance + Between.Light; }

// Returns the height fog's optical depth between two distances along a ray.
float GetFogOpticalDepth(FViewRay Ray, float From, float To)
{
    float Sum = 0;
#ifdef FOG_LAYERS
    From = max(From, FogStartDistance);
    for (int i = 0; i < FOG_LAYERS; i++)
    {
        Sum += FogLayers[i].x * IntegrateExponential(FogLayers[i].y, Ray.Origin.y + Ray.Direction.y * From - FogLayers[i].z, Ray.Direction.y, max(To - From, 0));
    }
#endif
    return Sum;
}

float GetFogTransmittance(FViewRay Ray, float To) { return max(exp(-GetFogOpticalDepth(Ray, 0, To)), FogMinTransmittance); }

FFog GetHeightFog(FViewRay Ray)
{
    FFog Result = { float3(0, 0, 0), float3(1, 1, 1) };
#ifdef FOG_LAYERS
    if (Ray.Length <= FogCutoffDistance)
    {
        Result.Transmittance = GetFogTransmittance(Ray, Ray.Length);
        Result.Light = FogColor * (1 - Result.Transmittance);
        if (any(FogSunColor > 0))
        {
            float Glow = pow(max(dot(Ray.Direction, ToSun), 1e-20), FogSunExponent);
            Result.Light += FogSunColor * (Glow * min(1 - exp(-GetFogOpticalDepth(Ray, FogSunStartDistance, Ray.Length)), 1 - FogMinTransmittance));
        }
    }
#endif
    return Result;
}

// Converts a slice of the volumetric fog grid to view depth. Slices are thinner near the eye, and slice i ends at i +
// 1.
float SliceToDepth(float Slice) { return FogGridDepth * Pow2(Slice / HOST_FOG_SLICES); }
float DepthToSlice(float Depth) { return HOST_FOG_SLICES * sqrt(saturate(Depth / FogGridDepth)); }
