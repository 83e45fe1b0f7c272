// Computes a light's shadow mask from its shadow maps, and from that mask the shadow terms that shading uses.
#pragma once

#include "../Library/DynamicLighting.hlsl"
#include "../Library/GBuffer.hlsl"
#include "../Common/View.hlsl"
#include "ShadowMaps.hlsl"
#if HAS_CONTACT_SHADOWS
#include "ContactShadows.hlsl"
#endif
#if HAS_FIELD_SHADOWS
#include "DistanceFields.hlsl"
#endif
#if HAS_CAPSULE_SHADOWS
#include "CapsuleShadows.hlsl"
#endif

float GetSubsurfaceDensity(FGBufferData GBuffer)
{
    bool Scatters = IS_MODEL(GBuffer, SUBSURFACE) || IS_MODEL(GBuffer, PREINTEGRATED_SKIN) || IS_MODEL(GBuffer, SUBSURFACE_PROFILE) || (IS_MODEL(GBuffer, TWOSIDED_FOLIAGE) && !HasDiffuseTransmission(GBuffer));
    float Opacity = IS_MODEL(GBuffer, HAIR) ? 1 : GBuffer.CustomData.a;
    return Scatters || IS_MODEL(GBuffer, HAIR) ? max(-0.05 * log(1 - min(Opacity, 0.999)), 1e-6) : 0;
}

FShadowReceiver GetShadowReceiver(FDeferredLightData Light, float3 Position, float3 N, float3 L, float Density)
{
    FShadowReceiver Receiver;
    Receiver.Position = Position;
    Receiver.Offset = GetShadowOffset(N, L, Light.ShadowBias);
    Receiver.Density = Density;
    return Receiver;
}

// Returns the colour that translucent surfaces leave of a light. Of its cascades, the first that reaches the point is read.
float3 GetShadowTint(FDeferredLightData Light, float3 Position, float3 N, float3 L)
{
    float3 Tint = 1;
#if HAS_TINTED_SHADOWS && HAS_SHADOW_MAPS
    bool HasCascade = false;
    for (int i = 0; i < Light.NumCascades + Light.NumOtherShadowMaps; i++)
    {
        FShadowMap Map = ShadowMaps[Light.FirstShadowMap + i];
        FShadowTexel Place = GetShadowTexel(Map, GetShadowReceiver(Light, Position, N, L, 0));
        bool IsChosen = i >= Light.NumCascades || (!HasCascade && (i == Light.NumCascades - 1 || dot(Position, ViewForward) < Map.Transition.y));
        HasCascade = HasCascade || IsChosen;
        if (IsChosen && Place.IsInside)
        {
            Tint *= SampleShadowTint(Place);
        }
    }
#endif
    return Tint;
}

// Returns one light's shadow mask, quantised as an RGBA8 target would hold it. The channels are the square roots of the
// surface and subsurface visibility: xy from the cascades, and zw from all other maps. The light loop computes it in
// place, so it is stored only for relighting.
float4 GetScreenShadowMask(FDeferredLightData Light, float3 Position, float3 N, float3 L, float Density)
{
    FShadowReceiver Receiver = GetShadowReceiver(Light, Position, N, L, Density);
    float4 Mask = 1;
#if HAS_SHADOW_MAPS
    if (Light.NumCascades > 0)
    {
        Mask.xy = SampleCascades(Light.FirstShadowMap, Light.NumCascades, dot(Position, ViewForward), Receiver);
    }
    for (int i = 0; i < Light.NumOtherShadowMaps; i++)
    {
        Mask.zw *= SampleShadowMap(ShadowMaps[Light.FirstShadowMap + Light.NumCascades + i], Receiver);
    }
#endif
    return round(Mask * 255) * (1.0 / 255);
}

// Returns the normal along which a receiver is lifted off its own shadow.
float3 GetShadowNormal(FGBufferData GBuffer, float3 L) { return IS_MODEL(GBuffer, HAIR) ? L : GBuffer.WorldNormal; }

float GetStaticShadow(FDeferredLightData Light, FGBufferData GBuffer)
{
#if HAS_BAKE
    return Light.StaticShadowChannel < 0 ? 1 : dot(GBuffer.PrecomputedShadowFactors, (float4)(int4(0, 1, 2, 3) == Light.StaticShadowChannel));
#else
    return 1;
#endif
}

// Returns how far a shadow has faded at a position, given the factor and the offset that are applied to its view depth.
float GetShadowFade(float2 FadeMAD, float3 Position) { return Pow2(saturate(dot(Position, ViewForward) * FadeMAD.x + FadeMAD.y)); }

// For each light by its Number, the fade of the distance fields' shadows.
StructuredBuffer<float2> FieldShadowFades;

// Returns the shadow that a sun has beyond its cascades: that of the distance fields, or else the baked one.
float GetFarShadow(FDeferredLightData Light, float3 Position, float3 N, float3 L, float Static)
{
#if HAS_FIELD_SHADOWS
    float Gone = 0;
#if HAS_FIELD_SHADOW_FADES
    Gone = GetShadowFade(FieldShadowFades[Light.Number], Position);
#endif
    if (GetShadowFade(Light.DistanceFadeMAD, Position) > 0 && Gone < 1 && Light.NumCascades > 0 && Light.StaticShadowChannel < 0)
    {
        Static = GetFieldShadow(Position, dot(N, L) < 0 ? -N : N, L, Light.SourceRadius);
        Static = Gone > 0 ? lerp(Static, 1, Gone) : Static;
    }
#endif
    return Static;
}

// Returns the share of a light that passes the characters' capsules. A character lies on its own, so it takes no shadow from any.
float GetShareBesideCapsules(FDeferredLightData Light, FGBufferData GBuffer, float3 Position, float3 L)
{
    float Share = 1;
#if HAS_CAPSULE_SHADOWS
    if (Light.NumCascades + Light.NumOtherShadowMaps > 0 && !HasCapsuleShadow(GBuffer))
    {
        bool IsDistant = Light.Type == LIGHT_TYPE_DIRECTIONAL;
        float Distance = IsDistant ? 1e30 : distance(Light.Position, Position);
        Share = GetCapsuleShadow(Position, L, Distance, IsDistant ? Light.SourceRadius : Light.SourceRadius / Distance, Light.LightingChannelMask);
    }
#endif
    return Share;
}

FShadowTerms GetShadowTerms(FDeferredLightData Light, FGBufferData GBuffer, float3 Position, float3 L, float2 Pixel)
{
    float3 N = GetShadowNormal(GBuffer, L);
    float Density = GetSubsurfaceDensity(GBuffer);
#if RELIGHTS
    float4 Stored = LoadLightImage(Light, SHADOW_MASK_IMAGE, Pixel);
#else
    float4 Stored = GetScreenShadowMask(Light, Position, N, L, Density);
#endif
    float4 Mask = Stored * Stored;
    float Static = GetStaticShadow(Light, GBuffer);
    FShadowTerms Shadow;
    Shadow.SurfaceShadow = Mask.z * Static;
    Shadow.TransmissionShadow = Mask.w * Static;
    if (Light.Type == LIGHT_TYPE_DIRECTIONAL)
    {
        float Fade = GetShadowFade(Light.DistanceFadeMAD, Position);
        Static = GetFarShadow(Light, Position, N, L, Static);
#if STORED_LIGHT_IMAGES
        Static = HasLightImage(Light, ANALYTIC_SHADOW_IMAGE) ? LoadLightImage(Light, ANALYTIC_SHADOW_IMAGE, Pixel).r : Static;
#endif
        Shadow.SurfaceShadow = lerp(Mask.x, Static, Fade) * Mask.z;
        Shadow.TransmissionShadow = min(lerp(Mask.y, Static, Fade), Mask.w);
    }
    bool Measured = Light.NumCascades + Light.NumOtherShadowMaps > 0 && Density > 0;
    Shadow.TransmissionThickness = Measured ? min(-log(min(Stored.y, Stored.w)) / Density, UNKNOWN_THICKNESS) : UNKNOWN_THICKNESS;
#if HAS_CAPSULE_SHADOWS || STORED_LIGHT_IMAGES
    float Capsule = GetShareBesideCapsules(Light, GBuffer, Position, L);
#if STORED_LIGHT_IMAGES
    Capsule = LoadLightImage(Light, ANALYTIC_SHADOW_IMAGE, Pixel).g;
#endif
    Shadow.SurfaceShadow *= Capsule;
    Shadow.TransmissionShadow *= Capsule;
#endif
#if HAS_CONTACT_SHADOWS
    if (Light.ContactShadowLength != 0)
    {
        float Contact = ShadowRayCast(Position, N, L, Light.ContactShadowLength, Pixel);
        Shadow.SurfaceShadow *= Contact;
        Shadow.TransmissionShadow *= IS_MODEL(GBuffer, HAIR) || IS_MODEL(GBuffer, EYE) ? Contact : 0.5 + 0.5 * Contact;
    }
#endif
    return Shadow;
}
