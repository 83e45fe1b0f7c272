// Gathers light along the rays that the baker has cast in Java. Irradiance in this file is divided by pi, which makes
// it the radiance of a white diffuse surface.
#include "../Generated/HostConstants.hlsl"
#include "../Lighting/IncidentLight.hlsl"
#include "../Library/SphericalHarmonics.hlsl"
#include "../Common/SkyLight.hlsl"
#include "../StaticLighting/Settings.hlsl"

// The cosine is clamped to this, because the gradient of light at a grazing angle would be unbounded.
#define LEAST_COSINE 0.15

// For each ray: the lightmap texel that it hit, or a negative RAY_ code; and its direction and length. The rays of one
// receiver, which is a row of the evaluation, are consecutive.
StructuredBuffer<int> RayHits;
StructuredBuffer<float4> RayVectors;
int RaysPerRow;
StructuredBuffer<float3> TexelRadiance;
float OcclusionDistance;
int BakedLight;

struct FIrradiance
{
    float3 Color;
    // How the luminance changes as the normal turns.
    float3 Gradient;
};

struct FGathered
{
    FIrradiance Light;
    float Occlusion;
};

struct FHarmonics
{
    float3 Terms[SH_TERMS];
};

// The stored forms of a texel and a probe. All values but the colours lie between 0 and 1.
struct FLightmapTexel
{
    float3 Irradiance;
    float4 GradientAndOcclusion;
    float4 Shadows;
};

struct FProbe
{
    float3 Mean;
    float4 Details[6];
    float4 Shadows;
};

FIrradiance FromDirection(float3 Color, float3 L, float3 N)
{
    FIrradiance Light = { Color, L * (Luminance(Color) / max(dot(N, L), LEAST_COSINE)) };
    return Light;
}

// Projects one sample of radiance onto the harmonics. Weight is the solid angle that the sample stands for.
void AddToHarmonics(float3 Radiance, float3 Direction, float Weight, inout FHarmonics Sum)
{
    float Terms[SH_TERMS];
    SHPolynomials(Direction, Terms);
    [unroll]
    for (int i = 0; i < SH_TERMS; i++)
    {
        Sum.Terms[i] += Radiance * (Terms[i] * SHDiffuseWeight(i) * Weight);
    }
}

// Returns the radiance that arrives along a ray. The sky is blurred to the spacing of the rays, since a small sun in it
// would otherwise be hit only by chance.
float3 GetRayRadiance(int Ray)
{
#if HAS_SKY_LIGHT
    if (RayHits[Ray] == HOST_RAY_SKY)
    {
        return GetSkyRadiance(RayVectors[Ray].xyz, min(1.5 * rsqrt(sqrt((float)RaysPerRow)), 1)) * SkyBrightness;
    }
#endif
    return RayHits[Ray] >= 0 ? TexelRadiance[RayHits[Ray]] : 0;
}

// Returns the weight of each of a row's valid rays, which is 1 over their number.
float GetRayShare(float Row)
{
    float Count = 0;
    for (int i = 0; i < RaysPerRow; i++)
    {
        Count += RayHits[(int)Row * RaysPerRow + i] != HOST_RAY_INSIDE;
    }
    return 1 / max(Count, 1);
}

// Returns one light's direct irradiance at a texel, without shadowing.
FIrradiance LightTexel(float3 Position, float3 N, float Channels)
{
    FDeferredLightData Light = GetLight(BakedLight);
    FIncidentLight Incident = GetIncidentLight(Light, Position, N);
    return FromDirection((Light.LightingChannelMask & (int)Channels) != 0 ? Incident.Illuminance * (1 / PI) : 0, Incident.L, N);
}

FHarmonics LightProbe(float3 Position)
{
    FDeferredLightData Light = GetLight(BakedLight);
    FIncidentLight Incident = GetIncidentLight(Light, Position);
    FHarmonics Sum = (FHarmonics)0;
    AddToHarmonics(Incident.Illuminance, Incident.L, Light.LightingChannelMask & 1, Sum);
    return Sum;
}

// Computes one bounce: the radiance that leaves a texel, given what left the others in the previous bounce. The rays
// are cosine-distributed, so their plain mean is the irradiance over pi.
float3 Bounce(float Row, float3 N, float3 Albedo, float3 Emissive, float IsSolid, float3 Direct, float3 Sky)
{
    float3 Sum = 0;
    for (int i = 0; i < RaysPerRow; i++)
    {
        int Hit = RayHits[(int)Row * RaysPerRow + i];
        Sum += Hit >= 0 ? TexelRadiance[Hit] : 0;
    }
    return Emissive + Albedo * (Direct + Sky + Sum * GetRayShare(Row));
}

FGathered GatherTexel(float Row, float3 N)
{
    FGathered Sum = (FGathered)0;
    float Share = GetRayShare(Row);
    for (int i = 0; i < RaysPerRow; i++)
    {
        int Ray = (int)Row * RaysPerRow + i;
        FIrradiance Light = FromDirection(GetRayRadiance(Ray) * Share, RayVectors[Ray].xyz, N);
        Sum.Light.Color += Light.Color;
        Sum.Light.Gradient += Light.Gradient;
        Sum.Occlusion += RayVectors[Ray].w >= OcclusionDistance ? 1.0 / RaysPerRow : 0;
    }
    return Sum;
}

// Projects a probe's rays onto spherical harmonics. The rays are only nearly uniform over the sphere, so the mean is
// subtracted first; otherwise uniform light would appear to have a direction.
FHarmonics GatherProbe(float Row, FHarmonics Direct)
{
    float Share = GetRayShare(Row);
    float3 Mean = 0;
    for (int i = 0; i < RaysPerRow; i++)
    {
        Mean += GetRayRadiance((int)Row * RaysPerRow + i) * Share;
    }
    for (int j = 0; j < RaysPerRow; j++)
    {
        int Ray = (int)Row * RaysPerRow + j;
        AddToHarmonics(GetRayRadiance(Ray) - Mean, RayVectors[Ray].xyz, RayHits[Ray] != HOST_RAY_INSIDE ? 4 * PI * Share : 0, Direct);
    }
    Direct.Terms[0] += Mean;
    return Direct;
}

FLightmapTexel EncodeTexel(float3 N, FGathered Indirect, FIrradiance Direct, float4 Shadows)
{
    FLightmapTexel Texel;
    Texel.Irradiance = Indirect.Light.Color + Direct.Color;
    float3 Gradient = (Indirect.Light.Gradient + Direct.Gradient) / max(Luminance(Texel.Irradiance), 1e-30);
    Gradient -= N * dot(N, Gradient);
    Texel.GradientAndOcclusion = float4(EncodeSigned(float4(Gradient / (1 + length(Gradient)), 0)).xyz, Indirect.Occlusion);
    Texel.Shadows = sqrt(Shadows);
    return Texel;
}

FProbe EncodeProbe(FHarmonics Sum, float4 Shadows)
{
    FProbe Probe;
    Probe.Mean = Sum.Terms[0];
    for (int i = 0; i < 6; i++)
    {
        int Channel = i / 2;
        int First = 1 + 4 * (i % 2);
        float4 Terms = float4(Sum.Terms[First][Channel], Sum.Terms[First + 1][Channel], Sum.Terms[First + 2][Channel], Sum.Terms[First + 3][Channel]);
        Probe.Details[i] = EncodeSigned(Terms / (PROBE_RANGE * max(Probe.Mean[Channel], 1e-30)));
    }
    Probe.Shadows = Shadows;
    return Probe;
}
