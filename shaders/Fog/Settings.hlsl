// Heights are from the camera's, and lengths in centimetres.
#pragma once

#define FOG_SLICES 64

cbuffer Fog
{
    // The extinction at a height, how fast it falls above that, and the height.
    float3 FogLayers[2];
    float3 FogColor;
    float FogStartDistance;
    float FogCutoffDistance;
    float FogMinTransmittance;
    float3 FogSunColor;
    float FogSunExponent;
    float FogSunStartDistance;

    float2 FogGridSize;
    // Along the view axis.
    float FogGridDepth;
    float3 FogAlbedo;
    float FogAnisotropy;

    float CloudHeight;
    float CloudCoverage;
    float CloudOpticalDepth;
    // From centimetres to clouds, and where the camera is among them.
    float CloudScale;
    float2 CloudOrigin;

    // As it reaches the ground.
    float3 ToSun;
    float3 SunIlluminance;
};
