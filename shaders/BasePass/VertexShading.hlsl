// What the forward path and translucency may work out for each vertex in place of each pixel.
#pragma once

#if FOG_PER_VERTEX
#include "../Fog/Fog.hlsl"
#endif
#if VERTEX_LIGHTING
#include "../Translucency/AmbientLight.hlsl"
#endif

struct FVertexShading
{
    // A structure cannot be empty.
    float Nothing : NOTHING;
#if FOG_PER_VERTEX
    FFog Fog;
#endif
#if VERTEX_LIGHTING
    FAmbientLight Light;
#endif
};

FVertexShading ShadeVertex(float3 Position)
{
    FVertexShading Shading;
    Shading.Nothing = 0;
#if FOG_PER_VERTEX
    Shading.Fog = GetDistanceFog(GetRayTo(Position));
#endif
#if VERTEX_LIGHTING
    Shading.Light = GatherLights(Position, LightingChannels);
#endif
    return Shading;
}
