// The constants of fog and clouds. Lengths are in centimetres, and heights are relative to the camera.
#pragma once

#include "../Generated/HostConstants.hlsl"

cbuffer Fog
{
    // For each layer: x is the extinction at the height z, and y is its exponential falloff with height.
    float3 FogLayers[2];
    float3 FogColor;
    float FogStartDistance;
    float FogCutoffDistance;
    float FogMinTransmittance;
    float3 FogSunColor;
    float FogSunExponent;
    float FogSunStartDistance;

    float2 FogGridSize;
    // The depth of the volumetric fog grid along the view axis.
    float FogGridDepth;
    float3 FogAlbedo;
    float FogAnisotropy;

    float CloudHeight;
    float CloudCoverage;
    float CloudOpticalDepth;
    // The scale from centimetres to the clouds' noise coordinates, and the camera's position in those coordinates.
    float CloudScale;
    float2 CloudOrigin;

    // The direction to the sun, and its illuminance at the ground.
    float3 ToSun;
    float3 SunIlluminance;
};
