// What a shading model is told about a light, and how the size of its source changes a highlight.
#pragma once

#include "BRDF.hlsl"

// A rectangle, relative to the point that it lights. Barn doors may hide part of the full one.
struct FRect
{
    float3 Origin;
    float2 Extent;
    float3 FullOrigin;
    float2 FullExtent;
    // Along its width, along its height, and against the way it shines.
    float3x3 Axes;
    int Texture;
};

struct FAreaLight
{
    // The sines of the angles that the source's radius and its soft radius span.
    float SphereSinAlpha;
    float SphereSinAlphaSoft;
    // The cosine of the angle between the ends of a tube.
    float LineCosSubtended;
    // The colour of the part of the source that is seen.
    float3 FalloffColor;
    bool IsRect;
    FRect Rect;
};

struct FShadowTerms
{
    float SurfaceShadow;
    float TransmissionShadow;
    // The centimetres of the object that the light came through.
    float TransmissionThickness;
};

// Without a shadow map, nothing says that an object is thin.
static const float UNKNOWN_THICKNESS = 10000;

struct FLightSample
{
    float3 L;
    // Illuminance over the light's colour, on a surface that faces it.
    float Falloff;
    // Between 0 and 1. Part of a large source is still above the horizon when its centre is not.
    float NoL;
    FAreaLight Area;
    FShadowTerms Shadow;
};

FLightSample MakePunctualSample(float3 N, float3 L, float Falloff)
{
    FLightSample Light = (FLightSample)0;
    Light.L = L;
    Light.Falloff = Falloff;
    Light.NoL = saturate(dot(N, L));
    Light.Area.LineCosSubtended = 1;
    Light.Area.FalloffColor = 1;
    Light.Shadow.SurfaceShadow = 1;
    Light.Shadow.TransmissionShadow = 1;
    Light.Shadow.TransmissionThickness = UNKNOWN_THICKNESS;
    return Light;
}

float3 GetIlluminance(FLightSample Light) { return Light.Area.FalloffColor * (Light.Falloff * Light.NoL); }

// De Carpentier 2017, "Decima Engine: Advances in Lighting and AA": moves L to the point of a sphere that shines most.
void SphereMaxNoH(inout BxDFContext Context, float SinAlpha, bool NewtonStep)
{
    float NoL = Context.NoL, NoV = Context.NoV, VoL = Context.VoL;
    float CosAlpha = sqrt(1 - Pow2(SinAlpha));
    float RoL = 2 * NoL * NoV - VoL;
    if (RoL >= CosAlpha)
    {
        Context.NoH = 1;
        Context.VoH = abs(NoV);
        return;
    }
    // N and V along the sphere's rim: towards the mirror direction, and across that.
    float k = SinAlpha * rsqrt(max(1 - RoL * RoL, 1e-12));
    float2 Towards = k * float2(NoV - RoL * NoL, 2 * NoV * NoV - 1 - RoL * VoL);
    if (NewtonStep)
    {
        float2 Across = k * sqrt(saturate(1 - NoL * NoL - NoV * NoV - VoL * VoL + 2 * NoL * NoV * VoL)) * float2(1, 2 * NoV);
        float P = CosAlpha * NoL + NoV + Towards.x;
        float Q = CosAlpha * VoL + 1 + Towards.y;
        float X = P * Q * (P * Across.y * 0.25 - Q * Across.x * 0.5);
        float Y = Pow2(Q * Across.x - P * Across.y) + P * Q * (Q * (CosAlpha * NoL + NoV) - P * (Q + CosAlpha * VoL + 1) * 0.5);
        // The sine and the versine of a turn by 2 atan(X / Y).
        float Scale = 2 * X / max(X * X + Y * Y, 1e-30);
        Towards = Towards * (1 - Scale * X) + Across * (Scale * Y);
    }
    VoL = CosAlpha * VoL + Towards.y;
    float HalfScale = rsqrt(2 + 2 * VoL);
    Context.NoH = saturate((CosAlpha * NoL + Towards.x + NoV) * HalfScale);
    Context.VoH = saturate((1 + VoL) * HalfScale);
}

float WidenLobe(float a2, float SinAlpha, float VoH)
{
    return a2 + SinAlpha * (3 * sqrt(a2) + SinAlpha) * 0.25 / (VoH + 0.001);
}

// A source with a size spreads the highlight, so its peak must fall. A soft source widens a2 itself.
float EnergyNormalization(inout float a2, float VoH, FAreaLight Area)
{
    if (Area.SphereSinAlphaSoft > 0)
    {
        a2 = saturate(a2 + Pow2(Area.SphereSinAlphaSoft) / (3.6 * VoH + 0.4));
    }
    float Widened = a2;
    float Energy = 1;
    if (Area.SphereSinAlpha > 0)
    {
        Widened = WidenLobe(a2, Area.SphereSinAlpha, VoH);
        Energy = a2 / Widened;
    }
    if (Area.LineCosSubtended < 1)
    {
        float HalfTangent = sqrt((1 - Area.LineCosSubtended) / max(1 + Area.LineCosSubtended, 1e-4));
        Energy *= sqrt(Widened / WidenLobe(Widened, HalfTangent, VoH));
    }
    return Energy;
}
