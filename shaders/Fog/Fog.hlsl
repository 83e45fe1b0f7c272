// Combines all media between the eye and a point: height fog, aerial perspective, light shafts and clouds.
#pragma once

#include "HeightFog.hlsl"
#if HAS_ATMOSPHERE
#include "Atmosphere.hlsl"
#endif
#if HAS_CLOUDS
#include "Clouds.hlsl"
#endif
#if HAS_VOLUMETRIC_FOG
#include "../Common/Slices.hlsl"

// The light that the fog scatters towards the eye, accumulated from the eye to the far end of each slice.
Texture2D FogGrid;
#endif

#if HAS_ATMOSPHERE
// Returns the atmosphere's scattering and transmittance within the scene. At this scale the planet is taken as flat,
// and the sunlight as the same everywhere.
FFog GetAerialPerspective(FViewRay Ray)
{
    float Length = Ray.Length * 1e-5 * AerialDistanceScale;
    float Height = OBSERVER_HEIGHT + (ViewOrigin.y + Ray.Origin.y * 0.01) * 1e-3;
    float Rise = Ray.Direction.y / max(AerialDistanceScale, 1);
    float2 Amounts = AirAndHaze * float2(IntegrateExponential(1 / SCALE_HEIGHTS.x, Height, Rise, Length), IntegrateExponential(1 / SCALE_HEIGHTS.y, Height, Rise, Length));
    float3 Depth = GetOpticalDepth(Amounts);
    FFog Air = { OuterSunScale * MeanTransmittance(Depth) * GetAirLight(Amounts, dot(Ray.Direction, AtmosphereToSun), OBSERVER_HEIGHT, AtmosphereToSun.y), exp(-Depth) };
    return Air;
}
#endif

// Returns the radiance of the sun's disc. Its angular radius is the real sun's, 0.00467 radians, or one pixel if that
// is larger. It sets 0.004 radians below the horizontal, where the observer's horizon is.
float3 GetSunDisc(float3 Direction)
{
    float Pixel = GetPixelSize(1);
    float Radius = max(0.00467, Pixel);
    return Direction.y > -0.004 ? SunIlluminance * (saturate(0.5 + (Radius - distance(Direction, ToSun)) / Pixel) / (PI * Radius * Radius)) : 0;
}

// Returns the height fog and aerial perspective, which vary smoothly enough to be computed per vertex.
FFog GetDistanceFog(FViewRay Ray)
{
    FFog Result = GetHeightFog(Ray);
#if HAS_ATMOSPHERE
    FFog Air = GetAerialPerspective(Ray);
    Result.Light = ApplyFog(Air.Light, Result);
    Result.Transmittance *= Air.Transmittance;
#endif
    return Result;
}

FFog AddCloudsAndShafts(FFog Result, FViewRay Ray, float2 Pixel)
{
#if HAS_CLOUDS
    FViewRay ToCloud = Ray;
    ToCloud.Length = (CloudHeight - Ray.Origin.y) / Ray.Direction.y;
    if (ToCloud.Length > 0 && ToCloud.Length < Ray.Length)
    {
        // The cloud attenuates the fog behind it, but not the fog in front of it.
        FFog Front = GetDistanceFog(ToCloud);
        FFog Cloud = GetCloud(Ray, ToCloud.Length);
        Result.Light = ApplyFog(Cloud.Light, Front) + Cloud.Transmittance * (Result.Light - Front.Light);
        Result.Transmittance *= Cloud.Transmittance;
    }
#endif
#if HAS_VOLUMETRIC_FOG
    float Slice = DepthToSlice(Ray.Length * dot(Ray.Direction, ViewForward));
    float3 Cell = float3(Pixel * PixelToScreenScale * 0.5 * FogGridSize - 0.5, Slice - 1);
    Result.Light += SampleSlices(FogGrid, Cell, float3(FogGridSize, HOST_FOG_SLICES)).rgb * Pow2(saturate(Slice));
#endif
    return Result;
}

FFog GetFog(FViewRay Ray, float2 Pixel) { return AddCloudsAndShafts(GetDistanceFog(Ray), Ray, Pixel); }
