// Reflection captures: images of the scene from a point, with the parallax correction of Lagarde and Zanuttini 2012,
// "Local Image-based Lighting with Parallax-corrected Cubemaps". Each is an octahedral map whose alpha is 0 where the
// sky shows.
#pragma once

#include "../Library/EnvironmentMapping.hlsl"
#include "../Common/Tables.hlsl"
#include "Lights.hlsl"

struct FReflectionCapture
{
    float3 Centre;
    // The radius of a spherical capture, or 0 if the capture is a box.
    float Radius;
    float3x3 Axes;
    float3 Extent;
    // The offset from the shape's centre to the point from which the capture was rendered.
    float3 Offset;
    float Transition;
    float Brightness;
};

// The captures are sorted smallest first, so that small ones take precedence.
StructuredBuffer<FReflectionCapture> Captures;
Texture2DArray CaptureTextures;
float3 CaptureScale;
// For each object by its number from 0, the one capture that it has chosen, or a negative number.
StructuredBuffer<int> CaptureOfObject;

float4 SampleCaptureLevel(int Index, float2 Octahedral, float Level)
{
    return CaptureTextures.SampleLevel(TableSampler, float3(OctahedronToCaptureUV(Octahedral, Level), Index), Level);
}

float4 SampleCapture(int Index, float3 Direction, float Roughness)
{
    float Mip = max(ComputeReflectionCaptureMipFromRoughness(Roughness, CAPTURE_LAST_MIP), 0);
    float2 Octahedral = UnitVectorToOctahedron(Direction);
    return lerp(SampleCaptureLevel(Index, Octahedral, floor(Mip)), SampleCaptureLevel(Index, Octahedral, floor(Mip) + 1), frac(Mip));
}

// Intersects a ray with a capture's shape, and returns the direction of that point from the capture's viewpoint. Weight
// falls to 0 outside the shape.
float3 GetCaptureDirection(FReflectionCapture Capture, float3 Position, float3 R, out float Weight)
{
    float3 p = Position - Capture.Centre;
    float Distance;
    if (Capture.Radius > 0)
    {
        float Ahead = dot(p, R);
        Distance = sqrt(max(Ahead * Ahead - dot(p, p) + Pow2(Capture.Radius), 0)) - Ahead;
        Weight = 1 - smoothstep(0.6, 1, length(p) / Capture.Radius);
    }
    else
    {
        float3 Local = mul(Capture.Axes, p);
        float3 Ray = mul(Capture.Axes, R);
        Distance = Min3(((Ray < 0 ? -Capture.Extent : Capture.Extent) - Local) / (abs(Ray) > 1e-8 ? Ray : 1e-8 * (Ray < 0 ? -1.0 : 1.0)));
        // The fade lies outside the box, so the walls of a room that the box fits get the capture at full weight.
        Weight = 1 - smoothstep(0, Capture.Transition, length(max(abs(Local) - Capture.Extent, 0)));
    }
    return p + R * max(Distance, 0) - Capture.Offset;
}

void AddCapture(int Index, float3 Direction, float Weight, float Roughness, inout float3 Captured, inout float Left)
{
    float4 Texel = SampleCapture(Index, Direction, Roughness);
    Captured += Texel.rgb * (Left * Weight * Captures[Index].Brightness);
    Left *= saturate(1 - Weight * Texel.a);
}

// Blends the captures under Sum, front to back. The alpha of Sum is the fraction that is still left for the sky.
void BlendCaptures(int Object, float3 Position, float3 R, float Roughness, inout float4 Sum)
{
    R = normalize(R);
    float3 Captured = 0;
    int Chosen = -1;
    float Weight;
#if HAS_CHOSEN_CAPTURES
    // A chosen capture has full weight everywhere. Outside its shape it has no parallax.
    Chosen = CaptureOfObject[Object - 1];
    if (Chosen >= 0)
    {
        float3 Direction = NormalizeOr(GetCaptureDirection(Captures[Chosen], Position, R, Weight), R);
        AddCapture(Chosen, NormalizeOr(lerp(R, Direction, Weight), R), 1, Roughness, Captured, Sum.a);
    }
#endif
    for (int Entry = NumCulledLights; Entry < NumCulledEntries; Entry++)
    {
        int i = CulledLightIndices[Entry] - NumLights;
        float3 Direction = GetCaptureDirection(Captures[i], Position, R, Weight);
        if (Weight * Sum.a > 0 && Chosen < 0)
        {
            AddCapture(i, NormalizeOr(Direction, R), Weight, Roughness, Captured, Sum.a);
        }
    }
    Sum.rgb += Captured * CaptureScale;
}
