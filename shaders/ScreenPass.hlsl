// A screen pass names the targets that it reads by semantic, and gets their values at its own pixel.
#pragma once

#include "Lanelight.hlsl"
#include "View.hlsl"

struct FSurfacePixel
{
    float4 Position : SV_Position;
    float DeviceZ : SCENE_DEPTH;
    float4 A : GBUFFER_A;
    float4 B : GBUFFER_B;
    float4 C : GBUFFER_C;
};

// A finished pixel: as a picture shows it, and as the linear value behind that.
struct FPictureOutput
{
    float4 Display : SV_Target0;
    float4 Linear : SV_Target1;
};
