// The models whose light spreads under the surface. The G-buffer's custom alpha is their opacity.
#pragma once

#include "ShadingModels.hlsl"

FDirectLighting WithTransmission(FDirectLighting Lighting, FLightSample Light, float3 Transmission)
{
    Lighting.Transmission = Light.Area.FalloffColor * Light.Falloff * Transmission;
    return Lighting;
}

// After Barre-Brisebois and Bouchard 2011, "Approximating Translucency": a glow towards the light, and some all round.
float3 SubsurfaceTransmission(FGBufferData GBuffer, float3 V, float3 L)
{
    float Opacity = GBuffer.CustomData.a;
    float Forward = Pow4(saturate(-dot(V, L)));
    float InScatter = Forward * Forward * Forward * lerp(3, 0.1, Opacity);
    float NoH = dot(GBuffer.WorldNormal, NormalizeOr(V + L, 0));
    float BackScatter = GBuffer.GBufferAO * saturate(Opacity * NoH + 1 - Opacity) * (0.5 / PI);
    return ExtractSubsurfaceColor(GBuffer) * lerp(BackScatter, 1, InScatter);
}

// McAuley 2011, "Energy-Conserving Wrapped Diffuse", on the far side, with a lobe about the light's own direction.
float3 FoliageTransmission(FGBufferData GBuffer, float3 V, float3 L)
{
    float Wrapped = saturate((0.5 - dot(GBuffer.WorldNormal, L)) * (1 / 2.25));
    return ExtractSubsurfaceColor(GBuffer) * (Wrapped * D_GGX(0.36, saturate(-dot(V, L))));
}

// Penner 2011, "Pre-Integrated Skin Shading": what scattering round a ring adds to Lambert's cosine, over pi.
float3 IntegrateSkinRing(float NoL, float Curvature)
{
    const int Count = 96;
    float Angle = acos(NoL);
    float3 Reach = max(Curvature, 1e-3) * float3(0.4, 0.16, 0.1);
    float3 Lit = 0;
    float3 Total = 0;
    [loop]
    for (int i = 0; i < Count; i++)
    {
        // Cubing crowds the samples where the profile peaks.
        float t = (i + 0.5) * (2.0 / Count) - 1;
        float x = PI * t * t * t;
        float3 Slow = exp(-2 * abs(sin(0.5 * x)) / (3 * Reach));
        float3 Weight = (Slow * Slow * Slow + Slow) * (t * t);
        Lit += Weight * saturate(cos(Angle + x));
        Total += Weight;
    }
    return Curvature > 0 ? Diffuse_Lambert(max(Lit / Total - saturate(NoL), 0)) : 0;
}

struct FSubsurfaceProfile
{
    float3 Albedo;
    float3 MeanFreePath;
};

// Christensen and Burley 2015, "Approximate Reflectance Profiles for Efficient Subsurface Scattering".
float3 GetScatteringDistance(FSubsurfaceProfile Profile)
{
    float3 Offset = Profile.Albedo - 0.33;
    return max(Profile.MeanFreePath / (3.5 + 100 * Offset * Offset * Offset * Offset), 1e-6);
}

// The share of the light that leaves at a distance, for each unit of distance.
float3 BurleyRadialDensity(float Radius, float3 d)
{
    float3 Slow = exp(-Radius / (3 * d));
    return (Slow * Slow * Slow + Slow) / (4 * d);
}

// Golubev 2018, "Efficient Screen-Space Subsurface Scattering": the share that leaves beyond a distance.
float3 BurleySlab(float Thickness, float3 d)
{
    float3 Slow = exp(-Thickness / (3 * d));
    return (Slow * Slow * Slow + 3 * Slow) * 0.25;
}

// Blasi, Le Saec and Schlick 1993. It integrates to 1 over the sphere.
float SchlickPhase(float k, float CosDeflection) { return (1 - k * k) / (4 * PI * Pow2(1 - k * CosDeflection)); }

// Skin has two highlights. With no opacity, this is DefaultLit.
FDirectLighting SubsurfaceProfileBxDF(FGBufferData GBuffer, float3 V, FLightSample Light, FSubsurfaceProfile Profile)
{
    const float WideShare = 0.85;
    float3 N = GBuffer.WorldNormal;
    float Amount = saturate(10 * GBuffer.CustomData.a);
    float2 Roughness = max(saturate(GBuffer.Roughness * lerp(1, float2(0.75, 1.3), Amount)), MIN_DIRECT_ROUGHNESS);
    FLobe Narrow = GetLobe(Roughness.x, N, V, Light);
    FLobe Wide = GetLobe(Roughness.y, N, V, Light);
    BxDFContext Context = Wide.Context;
    float Vis = Vis_SmithJointApprox(Pow4(lerp(Roughness.x, Roughness.y, WideShare)), Context.NoV, Light.NoL);
    float3 Burley = Diffuse_Burley(GBuffer.DiffuseColor, GBuffer.Roughness, Context.NoV, Light.NoL, Context.VoH);

    FDirectLighting Lighting = (FDirectLighting)0;
    Lighting.Diffuse = GetIlluminance(Light) * lerp(Diffuse_Lambert(GBuffer.DiffuseColor), Burley, Amount);
    Lighting.Specular = GetIlluminance(Light) * ((lerp(Narrow.D, Wide.D, WideShare) * Vis) * F_Schlick(GBuffer.SpecularColor, Context.VoH));
    if (Light.Area.IsRect)
    {
        Lighting.Specular = lerp(SpecularGGX(Roughness.x, GBuffer.SpecularColor, N, V, Light), SpecularGGX(Roughness.y, GBuffer.SpecularColor, N, V, Light), WideShare);
    }
    if (Light.Shadow.TransmissionThickness < UNKNOWN_THICKNESS)
    {
        float3 Inwards = refract(-V, dot(N, V) < 0 ? -N : N, 1 / 1.55);
        float3 Slab = Profile.Albedo * BurleySlab(Light.Shadow.TransmissionThickness, GetScatteringDistance(Profile));
        Lighting = WithTransmission(Lighting, Light, Slab * (Amount * SchlickPhase(0.93, dot(Light.L, Inwards))));
    }
    return Lighting;
}
