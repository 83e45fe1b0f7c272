// Forward shading: lights a surface while it is drawn, with the same functions as the deferred path.
#pragma once

#include "../Lighting/LightLoop.hlsl"
#include "Surface.hlsl"
#if HAS_FOG
#include "../Fog/Fog.hlsl"
#endif

// The position is reconstructed from the depth, as in the deferred path, so that it agrees with the backend's light
// culling.
FLitPoint GetLitPoint(FSurface Surface, float ScreenOcclusion)
{
    float2 Pixel = Surface.Parameters.PixelPosition;
    FLitPoint Point = { GetTranslatedWorldPosition(Pixel, Surface.DeviceZ), -GetViewDirection(Pixel), Pixel, ScreenOcclusion, 1 };
#if HAS_LIGHTING_CHANNELS
    Point.LightingChannels = LightingChannels;
#endif
    return Point;
}

struct FIndirectLighting
{
    float3 Diffuse;
    float3 Reflections;
};

FIndirectLighting GetForwardIndirectLighting(FSurface Surface, FLitPoint Point)
{
    FIndirectLighting Indirect = (FIndirectLighting)0;
#if HAS_INDIRECT_DIFFUSE
    Indirect.Diffuse = GetIndirectDiffuse(Surface.Static, Surface.GBuffer, Point.V, Surface.Occlusion, Point.ScreenOcclusion);
#endif
    FMirrorPoint Mirror = GetMirrorPoint(Surface.GBuffer, Point.Position, Point.V, Point.ScreenOcclusion, ObjectId);
#if HAS_SKY_SHADOWS
    Indirect.Diffuse += GetShadowedSkyDiffuse(Surface.GBuffer, Point.V, Mirror.Sky, min(Surface.Occlusion.Diffuse, Point.ScreenOcclusion));
#endif
#if (HAS_SKY_LIGHT || HAS_CAPTURES) && !DIFFUSE_LIGHTING_ONLY
#if PHYSICAL_SHADING
    Indirect.Reflections = GetReflections(Surface.GBuffer, Mirror);
#else
    // The specular colour is at hand here, so each channel gets its own occlusion in place of the G-buffer's grey one.
    Mirror.Occlusion = 1;
#if STATIC_LIGHTING
    // The G-buffer's irradiance includes the grey occlusion, which would then count twice.
    Surface.GBuffer.IndirectIrradiance = Luminance(GetIndirectIrradiance(Surface.Static, Surface.Occlusion.Direction));
#endif
    Indirect.Reflections = GetReflections(Surface.GBuffer, Mirror) * Point.ScreenOcclusion * AOMultiBounce(Surface.GBuffer.SpecularColor, Surface.Occlusion.Specular);
#endif
#endif
    return Indirect;
}

float3 GetForwardDirectLighting(FSurface Surface, FLitPoint Point)
{
    FLightAccumulator Sum = (FLightAccumulator)0;
#if HAS_LIGHTS
    // On the forward path, the screen's occlusion dims only indirect light.
    Point.ScreenOcclusion = 1;
    AddDirectLighting(AtViewDepth(Point, ConvertFromDeviceZ(Surface.DeviceZ)), Surface.GBuffer, Sum);
#endif
    return Sum.Color;
}

#if HAS_FOG
FFog GetSurfaceFog(FLitPoint Point, FVertexShading Vertex)
{
#if FOG_PER_VERTEX
    return AddCloudsAndShafts(Vertex.Fog, GetRayTo(Point.Position), Point.Pixel);
#else
    return GetFog(GetRayTo(Point.Position), Point.Pixel);
#endif
}
#endif
