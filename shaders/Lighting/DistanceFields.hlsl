// Soft shadows and sky occlusion from the signed distance fields of meshes, after Wright 2015, "Dynamic Occlusion with Signed
// Distance Fields". A cone is traced through each field by sphere tracing (Hart 1996), and its narrowest miss tells how much is hidden.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Common/Tables.hlsl"
#include "../Library/Common.hlsl"
#include "../Library/MonteCarlo.hlsl"

// The sky is sampled by SKY_PATTERNS sets of SKY_CONES cones, which together cover it evenly.
#define SKY_CONES 3
#define SKY_PATTERNS 16

struct FDistanceField
{
    // The unit of field space is the shortest side of a voxel. The field spans from 0 to Extent there.
    float4x3 WorldToField;
    float3 Extent;
    // The field's first texel in the atlas.
    float3 Corner;
    // The depth inside the mesh at which a ray counts as wholly blocked.
    float Depth;
};

StructuredBuffer<FDistanceField> DistanceFields;
Texture3D DistanceFieldAtlas;

cbuffer DistanceFieldSettings
{
    int NumDistanceFields;
    float FieldVoxels;
    float3 FieldTexelSize;
    float FieldOcclusionDistance;
};

float GetDistanceToBox(FDistanceField Field, float3 p) { return distance(p, clamp(p, 0, Field.Extent)); }

// Beyond the field's box, this returns the least distance that the value at its edge allows.
float SampleField(FDistanceField Field, float3 p)
{
    float3 Inside = clamp(p, 0, Field.Extent);
    float Outside = distance(p, Inside);
    float d = DistanceFieldAtlas.SampleLevel(TableSampler, (Inside * (FieldVoxels / Field.Extent) + (Field.Corner + 0.5)) * FieldTexelSize, 0).r;
    return Outside > 0 ? sqrt(d * d + Outside * (Outside + 2 * min(d, HOST_FIELD_MARGIN))) : d;
}

float3 ToFieldDirection(FDistanceField Field, float3 Direction) { return normalize(mul(Direction, (float3x3)Field.WorldToField)); }

// Lifts a point off a surface that it lies on, because the field is too coarse to tell that the surface is not in the way.
float3 LiftClear(FDistanceField Field, float3 p, float3 N)
{
    if (GetDistanceToBox(Field, p) < 1)
    {
        p += ToFieldDirection(Field, N) * clamp(1 - SampleField(Field, p), 0, 2);
    }
    return p;
}

// Returns the range of distances over which a cone may touch the field's box. It is empty if x is not below y.
float2 GetConeRange(FDistanceField Field, float3 Origin, float3 Direction, float Slope)
{
    float3 Half = 0.5 * Field.Extent;
    float3 Grown = Half + (2 + Slope * max(dot(Half - Origin, Direction) + dot(Half, abs(Direction)), 0));
    float3 Inverse = rcp(abs(Direction) > 1e-9 ? Direction : 1e-9);
    float3 Middle = (Half - Origin) * Inverse;
    return float2(max(Max3(Middle - Grown * abs(Inverse)), 1), Min3(Middle + Grown * abs(Inverse)));
}

// Does the same more tightly, which repays its cost for the sky's wide cones. The box grows along the cone, and only by the width within
// which TraceCone finds a penumbra. So a cone that rises from a floor soon leaves the floor's own field.
float2 GetWideConeRange(FDistanceField Field, float3 Origin, float3 Direction, float Slope)
{
    float2 Range = float2(1, 1e30);
    [unroll]
    for (int Face = 0; Face < 6; Face++)
    {
        int Axis = Face >> 1;
        // The cone is on the inner side of this face wherever Inward + Rate * t is positive.
        float Inward = 0.5 * Field.Depth + (Face & 1 ? Field.Extent[Axis] - Origin[Axis] : Origin[Axis]);
        float Rate = 0.5 * Slope + (Face & 1 ? -Direction[Axis] : Direction[Axis]);
        float Crossing = -Inward / (abs(Rate) > 1e-9 ? Rate : 1e-9);
        Range = Rate < -1e-9 ? float2(Range.x, min(Range.y, Crossing)) : float2(max(Range.x, Crossing), Range.y);
    }
    return Range;
}

// Returns the fraction of a cone that passes the mesh. Slope is its radius at a distance of 1. Occluders fade out over the second
// half of Reach. The shortest step grows by the share Haste at each step, which spares the long crawl of a cone that grazes a surface.
float TraceCone(FDistanceField Field, float3 Origin, float3 Direction, float Slope, float2 Range, float Reach, float Stride, float Haste)
{
    // A mesh that is narrower than the cone can hide only a strip of it.
    float HalfWidth = 0.5 * (dot(Field.Extent, 1.0.xxx) - Max3(Field.Extent) - Min3(Field.Extent));
    float Hidden = 0;
    float d = 0;
    float t = Range.x;
    [loop]
    for (int Step = 0; Step < 96 && t < min(Range.y, Reach) && d > -Field.Depth; Step++)
    {
        d = SampleField(Field, Origin + Direction * t);
        float Radius = Slope * t;
        float Most = saturate(HalfWidth / Radius) * saturate(2 - 2 * t / Reach);
        // A thin mesh shortens the inner half of the penumbra. The outer half shrinks too, or its shadow would grow.
        float Inner = min(Radius, Field.Depth);
        Hidden = max(Hidden, Most * smoothstep(-1, 1, -d / (d < 0 ? Inner : lerp(Inner, Radius, 0.5))));
        t += max(Stride * abs(d), (0.4 + min(0.02 * Radius, 0.25 * Field.Depth)) * (1 + Haste * Step));
    }
    return 1 - Hidden;
}

// Returns the visibility of a distant light. SinRadius is the sine of half its angular diameter.
float GetFieldShadow(float3 Position, float3 N, float3 L, float SinRadius)
{
    // A cone that dips below the horizon would be shadowed by its own surface.
    float Slope = max(min(SinRadius, abs(dot(N, L))), 0.005);
    float Visibility = 1;
    for (int i = 0; i < NumDistanceFields; i++)
    {
        FDistanceField Field = DistanceFields[i];
        float3 Origin = mul(float4(Position, 1), Field.WorldToField);
        float3 Direction = ToFieldDirection(Field, L);
        float2 Range = GetConeRange(Field, Origin, Direction, Slope);
        if (Range.x < Range.y && Visibility > 0)
        {
            Visibility = min(Visibility, TraceCone(Field, LiftClear(Field, Origin, N), Direction, Slope, Range, 1e30, 0.6, 0));
        }
    }
    return Visibility;
}

// Estimates the cosine-weighted fraction of the sky that no mesh hides, from one pattern of cones. All the patterns together lie on a spiral
// about the normal, and each of them has a steep, a middling and a low cone.
float GetFieldOcclusion(float3 Position, float3 N, int Pattern)
{
    float3x3 Basis = GetTangentBasis(N);
    float3 Open = 1;
    for (int Index = 0; Index < NumDistanceFields; Index++)
    {
        FDistanceField Field = DistanceFields[Index];
        float3 Origin = mul(float4(Position, 1), Field.WorldToField);
        float Reach = FieldOcclusionDistance * length(Field.WorldToField[0]);
        if (GetDistanceToBox(Field, Origin) < Reach)
        {
            Origin = LiftClear(Field, Origin, N);
            [loop]
            for (int Cone = 0; Cone < SKY_CONES; Cone++)
            {
                int Number = Cone * SKY_PATTERNS + Pattern;
                float SinSquared = (Number + 0.5) / (SKY_CONES * SKY_PATTERNS);
                float Cosine = sqrt(1 - SinSquared);
                float Slope = min(0.3, 0.8 * Cosine);
                float3 Direction = ToFieldDirection(Field, mul(float3(SpiralDirection(Number) * sqrt(SinSquared), Cosine), Basis));
                float2 Range = GetWideConeRange(Field, Origin, Direction, Slope);
                if (Range.x < min(Range.y, Reach))
                {
                    Open[Cone] = min(Open[Cone], TraceCone(Field, Origin, Direction, Slope, Range, Reach, 1, 0.5));
                }
            }
        }
    }
    return dot(Open, 1.0 / SKY_CONES);
}

// Traces several patterns at one point, for a translucent surface, which has no neighbours in the depth buffer to share the work with.
float GetFieldOcclusion(float3 Position, float3 N)
{
    float Sum = 0;
    [loop]
    for (int Pattern = 0; Pattern < SKY_PATTERNS; Pattern += 3)
    {
        Sum += GetFieldOcclusion(Position, N, Pattern);
    }
    return Sum / ((SKY_PATTERNS + 2) / 3);
}
