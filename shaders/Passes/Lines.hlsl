// Adds one sample to the coverage of the edges and the wireframe. A line passes through a square of four samples of
// Faces.hlsl if the two ends of either diagonal disagree, as in Roberts's cross operator.
#include "../Common/Neighbours.hlsl"
#include "../Common/View.hlsl"

cbuffer LineSample
{
    // The offset from a pixel to the top left corner of its square.
    int2 FirstCorner;
    int LineWidth;
    float SampleWeight;
    bool IsFirstSample;
    float CreaseCosine;
};

Texture2D FacesTexture;
Texture2D FaceDepthTexture;
Texture2D LineCoverageTexture;

struct FFace
{
    bool IsSurface;
    float3 Position;
    float3 Normal;
    float Number;
};

FFace LoadFace(int2 Pixel)
{
    int3 Texel = GetTexel(Pixel);
    float DeviceZ = FaceDepthTexture.Load(Texel).r;
    float4 Stored = FacesTexture.Load(Texel);
    FFace Face = { DeviceZ > 0, GetTranslatedWorldPosition(Texel.xy + FirstPixel + 0.5, DeviceZ), Stored.xyz, DeviceZ > 0 ? Stored.w : 0 };
    return Face;
}

// Where two faces join, the chord between them leaves one's plane on the side on which it enters the other's. If it lies on the
// same side of both, there is a step between them.
bool IsStep(FFace a, FFace b)
{
    float2 Heights = float2(dot(a.Normal, b.Position - a.Position), dot(b.Normal, b.Position - a.Position));
    float Depth = dot(a.Position, ViewForward);
    float Least = 0.25 * LineWidth * GetPixelSize(Depth) + 4e-6 * abs(Depth);
    return all(Heights > Least) || all(Heights < -Least);
}

float GetLineStrength(FFace a, FFace b)
{
    float Strength = 0;
#if DRAWS_WIREFRAME
    // The wireframe is paler than the edges, so that a dense mesh keeps its shading.
    Strength = a.Number != b.Number ? 0.65 : 0;
#endif
#if DRAWS_EDGES
    bool IsEdge = frac(a.Number) != frac(b.Number) || a.IsSurface && (dot(a.Normal, b.Normal) < CreaseCosine || IsStep(a, b));
    Strength = IsEdge ? 1 : Strength;
#endif
    return Strength;
}

float MainPS(float4 Position : SV_Position) : SV_Target0
{
    int2 Corner = (int2)Position.xy + FirstCorner;
    float Strength = max(
        GetLineStrength(LoadFace(Corner), LoadFace(Corner + LineWidth)),
        GetLineStrength(LoadFace(Corner + int2(LineWidth, 0)), LoadFace(Corner + int2(0, LineWidth))));
    return (IsFirstSample ? 0 : LineCoverageTexture.Load(GetTexel((int2)Position.xy)).r) + SampleWeight * Strength;
}
