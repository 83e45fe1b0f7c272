// Specular image-based lighting for each shading model, by the split sum of Karis 2013, "Real Shading in Unreal Engine
// 4".
#pragma once

#include "../Library/Color.hlsl"
#include "../Common/SkyLight.hlsl"
#include "../Common/Tables.hlsl"
#include "IntegrateBxDF.hlsl"
#if HAS_CAPTURES
#include "Captures.hlsl"
#endif
#if HAS_SKY_SHADOWS
#include "SkyShadows.hlsl"
#endif

struct FMirrorPoint
{
    float3 Position;
    float3 V;
    int ObjectId;
    // The product of the material's occlusion and the screen-space ambient occlusion.
    float Occlusion;
#if HAS_SKY_SHADOWS
    FSkyVisibility Sky;
#endif
};

FMirrorPoint GetMirrorPoint(FGBufferData GBuffer, float3 Position, float3 V, float ScreenOcclusion, int Object)
{
    FMirrorPoint Point;
    Point.Position = Position;
    Point.V = V;
    Point.ObjectId = Object;
    Point.Occlusion = GBuffer.GBufferAO * ScreenOcclusion;
#if HAS_SKY_SHADOWS
    Point.Sky = GetSkyVisibility(GBuffer, Position, V);
#endif
    return Point;
}

// Adds the reflection captures, and then the sky, in the fraction that the alpha of Sum leaves uncovered.
float3 AddSurroundings(float4 Sum, FMirrorPoint Point, float3 R, float Roughness, float3 Sky)
{
#if HAS_CAPTURES
    BlendCaptures(Point.ObjectId, Point.Position, R, Roughness, Sum);
#endif
#if HAS_SKY_LIGHT
    Sum.rgb += Sky * (SkyBrightness * Sum.a);
#endif
    return Sum.rgb;
}

// Returns the factor that normalises a rough reflection to the baked light (Lazarov 2013, "Getting More Physical in
// Call of Duty: Black Ops II"). It is the ratio of the baked irradiance to that of the captures and sky, so it is 1 in
// the open.
float GetLightmapMixing(FGBufferData GBuffer, FMirrorPoint Point, float Roughness)
{
#if STATIC_LIGHTING
    float3 Sky = 0;
#if HAS_SKY_LIGHT
    Sky = GetSkySHDiffuse(GBuffer.WorldNormal) / SkyBrightness;
#endif
    float Pictured = Luminance(AddSurroundings(float4(0, 0, 0, 1), Point, GBuffer.WorldNormal, 1, Sky));
    return lerp(1, min(GBuffer.IndirectIrradiance / max(Pictured, 1e-20), 1e4), smoothstep(0.1, 0.3, Roughness));
#else
    return 1;
#endif
}

// Returns the radiance that a specular lobe reflects. Found is the screen-space reflection, with premultiplied alpha.
float3 GetLobeRadiance(FGBufferData GBuffer, FMirrorPoint Point, float3 N, float Roughness, float4 Found)
{
    float NoV = dot(N, Point.V);
    float3 R = GetOffSpecularPeakReflectionDir(N, 2 * NoV * N - Point.V, Roughness);
#if PHYSICAL_SHADING
    // glTF dims all indirect light alike.
    float Unoccluded = Point.Occlusion;
#else
    float Unoccluded = GetSpecularOcclusion(saturate(NoV), Pow2(Roughness), Point.Occlusion);
#endif
    float Open = (1 - Found.a) * Unoccluded * GetLightmapMixing(GBuffer, Point, Roughness);
    float3 Sky = 0;
#if HAS_SKY_LIGHT
    Sky = GetSkyRadiance(R, Roughness);
#endif
#if HAS_SKY_SHADOWS
    Sky *= min(Point.Sky.Specular / max(Unoccluded, 1e-6), 1);
#endif
    return AddSurroundings(float4(Found.rgb, Open), Point, R, Roughness, Sky);
}

// Does the same for a surface's own lobe about N, which may be anisotropic.
float3 GetStretchedLobeRadiance(FGBufferData GBuffer, FMirrorPoint Point, FGBufferData Surface, float3 N, float4 Found)
{
    float Blur = Surface.Roughness;
    if (Surface.Anisotropy != 0)
    {
        N = GetAnisotropicNormal(N, Surface.WorldTangent, Point.V, Surface.Anisotropy, Surface.Roughness);
        // The lookup uses the roughness of an isotropic lobe that has the same area.
        Blur *= sqrt(sqrt(1 - 0.99 * Pow2(Surface.Anisotropy)));
    }
    return GetLobeRadiance(GBuffer, Point, N, Blur, Found);
}

// Returns a surface's indirect specular light. Found, the screen-space reflection, applies only to the top layer.
float3 GetReflections(FGBufferData GBuffer, FMirrorPoint Point, float4 Found = 0)
{
    float3 V = Point.V;
#if NUM_SLABS
    float3 Sum = 0;
    [unroll]
    for (int i = 0; i < NUM_SLABS; i++)
    {
        Sum += Slabs[i].Weight * GetStretchedLobeRadiance(GBuffer, Point, Slabs[i].Surface, Slabs[i].Surface.WorldNormal, 0) * GetSlabAlbedo(Slabs[i], V);
    }
    return Sum;
#endif
    float3 N = GBuffer.WorldNormal;
#if USES_MODEL(CLEAR_COAT)
    if (IS_MODEL(GBuffer, CLEAR_COAT))
    {
        N = GetBottomNormal(GBuffer);
    }
#endif
    float NoV = saturate(dot(N, V));
    float3 Color = GetStretchedLobeRadiance(GBuffer, Point, GBuffer, N, IS_MODEL(GBuffer, CLEAR_COAT) ? 0 : Found) * GetLobeAlbedo(GBuffer.SpecularColor, GBuffer.Roughness, NoV, GetSurfaceF90(GBuffer));

#if USES_MODEL(CLEAR_COAT)
    if (IS_MODEL(GBuffer, CLEAR_COAT))
    {
        float Roughness = GetClearCoatRoughness(GBuffer);
        float Reflected = GetLobeAlbedo(CLEAR_COAT_F0, Roughness, saturate(dot(GBuffer.WorldNormal, V))).g;
        Color = lerp(Color, GetLobeRadiance(GBuffer, Point, GBuffer.WorldNormal, Roughness, Found), GetClearCoat(GBuffer) * Reflected);
    }
#endif
#if MATERIAL_SETS_SHEEN_ROUGHNESS
    if (HasSheenLayer(GBuffer))
    {
        return Color * GetShareUnderSheen(GBuffer, V) + GetLobeRadiance(GBuffer, Point, N, 1, 0) * ExtractSubsurfaceColor(GBuffer) * GetSheenAlbedo(GBuffer, V).x;
    }
#endif
#if USES_MODEL(CLOTH)
    if (IS_MODEL(GBuffer, CLOTH))
    {
        // The lobe of cloth's fuzz is very wide, so it reads the environment at a roughness of 1.
        float2 ScaleAndBias = PreIntegratedCloth.SampleLevel(TableSampler, TableUV(float2(NoV, GBuffer.Roughness)), 0).rg;
        Color = lerp(Color, GetLobeRadiance(GBuffer, Point, N, 1, 0) * EnvBRDF(ExtractSubsurfaceColor(GBuffer), ScaleAndBias), GBuffer.CustomData.a);
    }
#endif
    return IS_MODEL(GBuffer, HAIR) ? 0 : Color;
}
