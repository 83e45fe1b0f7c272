// The translucency lighting volume: direct light on a 3D grid, which is stored with its slices one under another.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Common/Slices.hlsl"
#include "AmbientLight.hlsl"

cbuffer TranslucencyVolume
{
    float3 VolumeOrigin;
    float3 VolumeCellSize;
};

Texture2D VolumeColors;
Texture2D VolumeDirections;

FAmbientLight SampleLightingVolume(float3 Position)
{
    float3 Cell = (Position - VolumeOrigin) / VolumeCellSize;
    FAmbientLight Light = { SampleSlices(VolumeColors, Cell, HOST_VOLUME_SIDE).rgb, SampleSlices(VolumeDirections, Cell, HOST_VOLUME_SIDE).rgb };
    return Light;
}
