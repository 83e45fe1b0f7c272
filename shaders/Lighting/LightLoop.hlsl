// The light loop, which sums the direct light from every light that reaches a point.
#pragma once

#if USES_USER_CODE
#include "../Lanelight.hlsl"
#include "../Materials/Interface.hlsl"
#endif
#include "../Common/View.hlsl"
#include "IntegrateBxDF.hlsl"
#include "Lights.hlsl"
#if RELIGHTS || STORED_LIGHT_IMAGES
#include "StoredLighting.hlsl"
#endif
#if HAS_RECT_LIGHTS
#include "RectLight.hlsl"
#endif
#if REFERENCE_QUALITY
#include "SampledLight.hlsl"
#endif
#if HAS_SHADOWS
#include "Shadows.hlsl"
#endif
#if HAS_IES_PROFILES || defined(LIGHT_FUNCTIONS)
#include "LightPatterns.hlsl"
#endif

#define DIFFUSE_LIGHTING_ONLY (SIMPLE_FORWARD_SHADING || NON_DIRECTIONAL_LIGHTING)

struct FLitPoint
{
    float3 Position;
    float3 V;
    float2 Pixel;
    float ScreenOcclusion;
    int LightingChannels;
};

// Rebuilds a point's position and view vector from its depth, in the order of operations that direct light is defined by.
FLitPoint AtViewDepth(FLitPoint Point, float Depth)
{
#if !ORTHOGRAPHIC
    float2 Scaled = GetScreenPosition(Point.Pixel) * Depth;
    Point.Position = Scaled.x * ViewRight + Scaled.y * ViewUp + Depth * ViewForward;
    Point.V = -normalize(Point.Position);
#endif
    return Point;
}

struct FLightAccumulator
{
    float3 Color;
    // The diffuse light that the subsurface blur will spread. It is not yet multiplied by the base colour.
    float3 Scattered;
    // Visibility feeds the shadow buffer, and EstimatedCost feeds the light complexity buffer.
    float Visibility;
    float EstimatedCost;
};

bool IsBlurred(FGBufferData GBuffer)
{
#if SUBSURFACE_BLUR
    return GBuffer.ShadingModelID == SHADINGMODELID_SUBSURFACE_PROFILE;
#else
    return false;
#endif
}

// A light's direction and attenuation at one point.
struct FIncidence
{
    float3 ToLight;
    float3 L;
    float Mask;
    float Falloff;
};

FIncidence GetIncidence(FDeferredLightData Light, float3 Position)
{
    FIncidence Incidence = { Light.Direction, Light.Direction, 1, 1 };
    if (Light.Type != LIGHT_TYPE_DIRECTIONAL)
    {
        Incidence.ToLight = Light.Position - Position;
        float DistanceSquared = dot(Incidence.ToLight, Incidence.ToLight);
        Incidence.L = Incidence.ToLight * rsqrt(DistanceSquared);
        Incidence.Falloff = rcp(DistanceSquared + 1);
        Incidence.Mask = GetLocalLightAttenuation(Light, DistanceSquared, Incidence.L);
    }
#if HAS_RECT_LIGHTS
    Incidence.Mask = Light.Type == LIGHT_TYPE_RECT && dot(Incidence.L, Light.Direction) <= 0 ? 0 : Incidence.Mask;
#endif
#if HAS_LIGHT_FADES
    Incidence.Mask *= saturate(length(Light.Position) * Light.LightFadeMAD.x + Light.LightFadeMAD.y);
#endif
    return Incidence;
}

bool HasSize(FDeferredLightData Light) { return Light.SourceRadius + Light.SourceLength + Light.SoftSourceRadius > 0; }

FLightSample GetLightSample(FDeferredLightData Light, FIncidence Incidence, float3 N, float3 V)
{
    FLightSample Sample = MakePunctualSample(N, Incidence.L, Incidence.Falloff);
#if HAS_RECT_LIGHTS
    if (Light.Type == LIGHT_TYPE_RECT)
    {
        IntegrateRect(GetRect(Light, Incidence.ToLight), N, Sample);
    }
#endif
#if HAS_CAPSULE_LIGHTS
    if (Light.Type != LIGHT_TYPE_RECT && HasSize(Light))
    {
#if ENGINE_GBUFFER
        // The engine wraps a sun's light around the horizon with the falloff of a sphere at a distance of 1.
        Sample.Falloff = Light.Type == LIGHT_TYPE_DIRECTIONAL ? 0.5 : Sample.Falloff;
#endif
        IntegrateCapsule(Light, Incidence.ToLight, N, V, Sample);
#if ENGINE_GBUFFER
        Sample.Falloff = Light.Type == LIGHT_TYPE_DIRECTIONAL ? 1 : Sample.Falloff;
#endif
    }
#endif
    Sample.Falloff = Light.FalloffExponent != 0 ? 1 : Sample.Falloff;
    return Sample;
}

// Returns the factor of a light's IES profile, or 1 if it has none.
float GetProfile(FDeferredLightData Light, float3 L)
{
#if HAS_IES_PROFILES
    if (Light.Profile >= 0)
    {
        return GetProfileFactor(Light, L);
    }
#endif
    return 1;
}

float3 GetLightColor(FDeferredLightData Light, FIncidence Incidence, float3 Position)
{
    float3 Color = Light.Color * Incidence.Mask;
#ifdef LIGHT_FUNCTIONS
    if (Light.Function >= 0)
    {
        Color *= GetLightFunction(Light, Position, Incidence.L);
    }
#endif
    return Color;
}

FDirectLighting IntegrateLight(FDeferredLightData Light, FIncidence Incidence, FGBufferData GBuffer, FLitPoint Point, FLightSample Sample)
{
#if DIFFUSE_LIGHTING_ONLY
    FDirectLighting Lighting = (FDirectLighting)0;
    Lighting.Diffuse = GetIlluminance(Sample) * Diffuse_Lambert(GBuffer.DiffuseColor);
    return Lighting;
#elif MOBILE_SHADING
    return MobileBxDF(GBuffer, Point.V, Sample);
#else
#if REFERENCE_QUALITY
    if (Light.SourceRadius + Light.SourceLength > 0)
    {
        return SampleLight(Light, Incidence.ToLight, GBuffer, Point.V, Sample, Point.Pixel);
    }
#endif
    return IntegrateBxDF(GBuffer, Point.V, Sample);
#endif
}

// Totals one light before adding it to the sum, and applies its profile last.
void Accumulate(FGBufferData GBuffer, FDirectLighting Lighting, float3 Color, FShadowTerms Shadow, float Profile, inout FLightAccumulator Sum)
{
    float3 OnSurface = Color * Shadow.SurfaceShadow;
    FDirectLighting Terms = { Lighting.Diffuse * OnSurface, Lighting.Specular * OnSurface, Lighting.Transmission * (Color * Shadow.TransmissionShadow) };
    // Only the pixel debugger reads this variable, so it is compiled out of ordinary frames.
    FDirectLighting Shaded = { Terms.Diffuse * Profile, Terms.Specular * Profile, Terms.Transmission * Profile };
    if (IsBlurred(GBuffer))
    {
        Sum.Scattered += Terms.Diffuse * Profile;
        Terms.Diffuse = 0;
    }
#if USES_TRANSMISSION
    Terms.Diffuse += Terms.Transmission;
#endif
#if RELIGHTS
    Sum.Color = BlendIntoSceneColor(Sum.Color, (Terms.Diffuse + Terms.Specular) * Profile);
#else
    Sum.Color += (Terms.Diffuse + Terms.Specular) * Profile;
#endif
}

// Adds one light to the sum. A light that does not reach the point changes no bit, so light culling cannot change the
// image.
void GetDynamicLighting(FLitPoint Point, FGBufferData GBuffer, FDeferredLightData Light, bool HasShadowTerms, inout FLightAccumulator Sum)
{
    FIncidence Incidence = GetIncidence(Light, Point.Position);
    bool Runs = distance(Point.Position, Light.Bounds.xyz) < Light.Bounds.w;
#if HAS_LIGHTING_CHANNELS
    bool SharesChannel = (Light.LightingChannelMask & Point.LightingChannels) != 0;
    Incidence.Mask = SharesChannel ? Incidence.Mask : 0;
    Runs = Runs && SharesChannel;
#endif
    Sum.EstimatedCost += (Runs ? 0.3 : 0) + (Incidence.Mask > 0 ? 0.3 : 0);
#if NON_DIRECTIONAL_LIGHTING
    GBuffer.WorldNormal = Incidence.L;
#endif
    FLightSample Sample = GetLightSample(Light, Incidence, GBuffer.WorldNormal, Point.V);
    bool Faces = Sample.NoL > 0 || HasTransmission(GBuffer);
#if REFERENCE_QUALITY
    Faces = Faces || HasSize(Light);
#endif
#if ESTIMATES_COST
    // Skipping the lights behind a surface is a shortcut, which the estimate does not count on.
    Faces = true;
#endif
    if (Incidence.Mask > 0 && Faces)
    {
        Sample.Shadow.SurfaceShadow = Point.ScreenOcclusion;
        bool Lit = true;
#if HAS_SHADOWS
        if (HasShadowTerms)
        {
            Sample.Shadow = GetShadowTerms(Light, GBuffer, Point.Position, Incidence.L, Point.Pixel);
            Sum.Visibility *= Sample.Shadow.SurfaceShadow;
#if HAS_CONTACT_ONLY_LIGHTS
            Sample.Shadow.SurfaceShadow *= Light.ShadowedBits == 0 ? Point.ScreenOcclusion : 1;
#endif
        }
        Lit = Sample.Shadow.SurfaceShadow + Sample.Shadow.TransmissionShadow > 0;
#endif
        if (Lit)
        {
            FDirectLighting Lighting = IntegrateLight(Light, Incidence, GBuffer, Point, Sample);
            Lighting.Specular *= Light.SpecularScale;
            float3 Color = GetLightColor(Light, Incidence, Point.Position);
#if STORED_LIGHT_IMAGES
            Color = Color * LoadLightImage(Light, LIGHT_FUNCTION_IMAGE, Point.Pixel).rgb * LoadLightImage(Light, SHADOW_TINT_IMAGE, Point.Pixel).rgb;
#elif HAS_SHADOWS && HAS_TINTED_SHADOWS
            if (HasShadowTerms)
            {
                Color *= GetShadowTint(Light, Point.Position, GBuffer.WorldNormal, Incidence.L);
            }
#endif
            Accumulate(GBuffer, Lighting, Color, Sample.Shadow, GetProfile(Light, Incidence.L), Sum);
            Sum.EstimatedCost += 0.4;
        }
    }
    else if (Incidence.Mask > 0 && HasShadowTerms)
    {
        Sum.Visibility = 0;
    }
}

// Runs one loop for each kind of light, so that each loop is compiled without the code of the other kinds.
void AddDirectLighting(FLitPoint Point, FGBufferData GBuffer, inout FLightAccumulator Sum)
{
    ConserveEnergy(GBuffer, Point.V);
    int i = 0;
#if HAS_SHADOWS
    for (; i < NumCulledLights && CulledLightIndices[i] < FirstShadowedLights.x; i++)
#else
    for (; i < NumCulledLights; i++)
#endif
    {
        GetDynamicLighting(Point, GBuffer, GetLight(CulledLightIndices[i]), false, Sum);
    }
#if HAS_SHADOWED_SUNS
    for (; i < NumCulledLights && CulledLightIndices[i] < FirstShadowedLights.y; i++)
    {
        FDeferredLightData Light = GetLight(CulledLightIndices[i]);
        Light.Type = LIGHT_TYPE_DIRECTIONAL;
#if !HAS_PER_OBJECT_SHADOWS
        Light.NumOtherShadowMaps = 0;
#endif
        GetDynamicLighting(Point, GBuffer, Light, true, Sum);
    }
#endif
#if HAS_SHADOWED_LOCAL_LIGHTS
    for (; i < NumCulledLights; i++)
    {
        FDeferredLightData Light = GetLight(CulledLightIndices[i]);
        Light.NumCascades = 0;
        GetDynamicLighting(Point, GBuffer, Light, true, Sum);
    }
#endif
}
