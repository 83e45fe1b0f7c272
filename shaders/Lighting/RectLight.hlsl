// Rect lights, by the method of Heitz, Dupuy, Hill and Neubelt 2016, "Real-Time Polygonal-Light Shading with Linearly
// Transformed Cosines".
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Library/DynamicLighting.hlsl"
#include "../Library/ShadingModels.hlsl"
#include "../Common/Tables.hlsl"

Texture2DArray SourceTextures;

// Returns the rectangle's radiance divided by the light's colour. From far ahead, it then matches a point light of the
// same intensity.
float GetRectRadiance(FRect Rect) { return 0.25 / (Rect.FullExtent.x * Rect.FullExtent.y); }

// Samples the source's texture where the direction L meets it. Spread is the width of the cone to average, divided by
// the distance.
float3 SampleSourceTexture(FRect Rect, float3 L, float Spread)
{
    float3 Color = 1;
#if HAS_SOURCE_TEXTURES
    if (Rect.Texture >= 0)
    {
        float3 Centre = mul(Rect.Axes, Rect.FullOrigin);
        float3 Ray = mul(Rect.Axes, L);
        float Distance = Centre.z / max(Ray.z, 1e-4);
        float2 UV = 0.5 + (Ray.xy * Distance - Centre.xy) / Rect.FullExtent * -0.5;
        float Level = log2(Spread * Distance * rsqrt(Rect.FullExtent.x * Rect.FullExtent.y) * HOST_SOURCE_TEXTURE_SIDE);
        Color = SourceTextures.SampleLevel(TableSampler, float3(UV, Rect.Texture), Level).rgb;
    }
#endif
    return Color;
}

void IntegrateRect(FRect Rect, float3 N, inout FLightSample Sample)
{
    float3 Irradiance = PolygonIrradiance(Rect.Origin, Rect.Axes[0] * Rect.Extent.x, Rect.Axes[1] * Rect.Extent.y);
    float Amount = all(Rect.Extent > 0) ? length(Irradiance) : 0;
    Sample.L = NormalizeOr(Irradiance * 1e6, Sample.L);
    Sample.Falloff = Amount * GetRectRadiance(Rect);
    Sample.NoL = Amount > 0 ? SphereHorizonCosWrap(dot(N, Sample.L), saturate(Amount * (1 / PI))) : 0;
    Sample.Area.FalloffColor = SampleSourceTexture(Rect, Sample.L, 0.5);
    Sample.Area.SphereSinAlphaSoft = sqrt(saturate(Amount * (1 / PI)));
    Sample.Area.IsRect = true;
    Sample.Area.Rect = Rect;
}

float3 RectGGXApproxLTC(float Roughness, float3 SpecularColor, float3 N, float3 V, FRect Rect)
{
    float NoV = dot(N, V);
    float2 UV = TableUV(float2(max(Roughness, MIN_DIRECT_ROUGHNESS), sqrt(1 - SafeNoV(NoV))));
    float4 m = LTCMatrix.SampleLevel(TableSampler, UV, 0);
    float2 Amplitude = LTCAmplitude.SampleLevel(TableSampler, UV, 0).rg;
    float3 Tangent = NormalizeOr((V - N * NoV) * 1e-6, GetTangentBasis(N)[0]);
    float3x3 Frame = float3x3(Tangent, cross(N, Tangent), N);
    float3x3 ToCosine = float3x3(m.x * Frame[0] + m.y * Frame[2], Frame[1], m.z * Frame[0] + m.w * Frame[2]);

    float3 Irradiance = PolygonIrradiance(mul(ToCosine, Rect.Origin), mul(ToCosine, Rect.Axes[0]) * Rect.Extent.x, mul(ToCosine, Rect.Axes[1]) * Rect.Extent.y);
    float Share = length(Irradiance) * (1 / PI);
    float3 Mean = NormalizeOr(Irradiance * 1e6, float3(0, 0, 1));
    float3 L = normalize(mul(float3(m.w * Mean.x - m.y * Mean.z, (m.x * m.w - m.y * m.z) * Mean.y, m.x * Mean.z - m.z * Mean.x), Frame));
    float3 Albedo = EnvBRDF(SpecularColor, float2(Amplitude.x - Amplitude.y, Amplitude.y));
    return SampleSourceTexture(Rect, L, 0.5 * Pow2(Roughness)) * Albedo * (GetRectRadiance(Rect) * Share * SphereHorizonCosWrap(Mean.z, saturate(Share)));
}
