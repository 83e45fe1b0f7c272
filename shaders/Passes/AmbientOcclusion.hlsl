// Ground-truth ambient occlusion (Jimenez et al. 2016, "Practical Realtime Strategies for Accurate Indirect
// Occlusion"), from depth alone and at half resolution. Each texel finds the horizons in one slice, and the blur
// averages the 16 slices of a 4 x 4 block.
#include "../Library/Common.hlsl"
#include "../Lighting/ScreenOcclusion.hlsl"
#include "../Common/OcclusionSettings.hlsl"
#include "../Common/SceneDepth.hlsl"
#if HAS_FIELD_OCCLUSION
#include "../Lighting/DistanceFields.hlsl"
#endif

#define STEPS 5
// The blur of the sky occlusion ignores texels that are this many pixel widths from the tangent plane.
#define PLANE_TOLERANCE 10

// Returns a pixel's position in view space, with x right, y down and z ahead. The sky gets a large but finite depth.
float3 GetViewPosition(int2 Pixel)
{
    Pixel = clamp(Pixel, FirstPixel, LastPixel);
    float Depth = ConvertFromDeviceZ(max(SceneDepthTexture.Load(GetTexel(Pixel)).r, 1e-9));
    return float3((Pixel + (0.5 - 1 / PixelToScreenScale)) * GetPixelSize(Depth), Depth);
}

// Returns the position's difference to the neighbour on one side, choosing the side that stays on the same surface and
// inside the image.
float3 GetSurfaceStep(float3 Centre, int2 Pixel, int2 Step)
{
    float3 Before = Centre - GetViewPosition(Pixel - Step);
    float3 After = GetViewPosition(Pixel + Step) - Centre;
    return any(Pixel + Step > LastPixel) || (abs(Before.z) < abs(After.z) && all(Pixel - Step >= FirstPixel)) ? Before : After;
}

float3 GetViewNormal(float3 Centre, int2 Pixel)
{
    return NormalizeOr(cross(GetSurfaceStep(Centre, Pixel, int2(0, 1)), GetSurfaceStep(Centre, Pixel, int2(1, 0))) * 1e6, float3(0, 0, -1));
}

// Approximates acos to within 7e-5, by formula 4.4.45 of Abramowitz and Stegun.
float QuickAcos(float x)
{
    float a = min(abs(x), 1);
    float Angle = sqrt(1 - a) * (1.5707288 + a * (-0.2121144 + a * (0.074261 - 0.0187293 * a)));
    return x < 0 ? PI - Angle : Angle;
}

// Integrates the cosine-weighted arc from the view direction to a horizon. Lean is the cosine and sine of the angle by
// which the normal leans towards that horizon.
float IntegrateArc(float CosHorizon, float2 Lean)
{
    float SinHorizon = sqrt(saturate(1 - CosHorizon * CosHorizon));
    return 0.5 * (Lean.x * SinHorizon * SinHorizon + Lean.y * (QuickAcos(CosHorizon) - SinHorizon * CosHorizon));
}

float MainPS(float4 Position : SV_Position) : SV_Target0
{
    int2 Texel = (int2)Position.xy;
    int2 Pixel = 2 * Texel;
    float3 Centre = GetViewPosition(Pixel);
    float Visibility = 1;
    if (LoadDeviceZ(Pixel) > 0)
    {
        float3 N = GetViewNormal(Centre, Pixel);
#if ORTHOGRAPHIC
        float3 V = float3(0, 0, -1);
#else
        float3 V = -normalize(Centre);
#endif
        float Reach = OcclusionRadius > 0 ? min(OcclusionRadius / GetPixelSize(Centre.z), NeighbourReach) : NeighbourReach;
        float Radius = Reach * GetPixelSize(Centre.z);
        float Turn = (((Texel.x + Texel.y & 3) << 2 | Texel.x & 3) + 0.5) * (PI / 16);
        float2 Direction = float2(cos(Turn), sin(Turn));
        float Jitter = ((Texel.y - Texel.x & 3) + 0.5) * 0.25;

        float3 Side = normalize(float3(Direction, 0) - V * dot(V.xy, Direction));
        float2 Lean = normalize(float2(max(dot(N, V), 1e-3), dot(N, Side)));
        // Each horizon is kept as the sine of its elevation above the surface's tangent plane, which stays valid for
        // samples that rounding moved off the slice. A bias of 0.03 keeps flat surfaces from occluding themselves.
        float2 Sines = 0;
        float Falloff = 0.5 / (Radius * Radius);
        [loop]
        for (int i = 0; i < STEPS; i++)
        {
            int2 Offset = (int2)(Direction * (1.5 + Pow2((i + Jitter) * (1.0 / STEPS)) * (Reach - 1.5)));
            for (int Way = 0; Way < 2; Way++)
            {
                float3 ToSample = GetViewPosition(Way == 0 ? Pixel - Offset : Pixel + Offset) - Centre;
                float Squared = dot(ToSample, ToSample) + 1e-20;
                Sines[Way] = max(Sines[Way], (dot(ToSample, N) * 1.03 / sqrt(Squared) - 0.03) * saturate(2 - Squared * Falloff));
            }
        }
        float Open = 0, Whole = 0;
        for (int Way = -1; Way <= 1; Way += 2)
        {
            float Sine = saturate((Way < 0 ? Sines[0] : Sines[1]) / length(float2(dot(N, V), dot(N, Side))));
            float2 Towards = float2(Lean.x, Way * Lean.y);
            Open += IntegrateArc(Sine * Towards.x - sqrt(1 - Sine * Sine) * Towards.y, Towards);
            Whole += IntegrateArc(-Towards.y, Towards);
        }
        Visibility = lerp(1, Open / Whole, OcclusionIntensity);
    }
    return PackOcclusion(Centre.z, Visibility);
}

#if HAS_FIELD_OCCLUSION
// The sky occlusion of the distance fields has the same resolution. Each texel of a 4 x 4 block traces another pattern of cones.
float FieldPS(float4 Position : SV_Position) : SV_Target0
{
    int2 Texel = (int2)Position.xy;
    int2 Pixel = 2 * Texel;
    float3 Centre = GetViewPosition(Pixel);
    float Visibility = 1;
    if (LoadDeviceZ(Pixel) > 0)
    {
        float3 N = mul(GetViewNormal(Centre, Pixel), float3x3(normalize(ViewRight), -normalize(ViewUp), ViewForward));
        // A floor's normal is off by some rounding, which must not turn the pattern from one texel to the next.
        N = normalize(round(N * 256));
        Visibility = GetFieldOcclusion(GetTranslatedWorldPosition(Pixel + 0.5, LoadDeviceZ(Pixel)), N, (Texel.y & 3) << 2 | Texel.x & 3);
    }
    return PackOcclusion(Centre.z, Visibility);
}

// Converts depths to values that vary linearly across the picture of a plane, and back again.
float3 FlattenDepth(float3 Depth)
{
#if ORTHOGRAPHIC
    return Depth;
#else
    return rcp(Depth);
#endif
}

// Returns three texels of the sky occlusion that follow each other in the direction of Step.
float3 LoadFieldTexels(int2 First, int2 Step)
{
    return float3(
        FieldOcclusionTexture.Load(GetTexel(First, 1)).r,
        FieldOcclusionTexture.Load(GetTexel(First + Step, 1)).r,
        FieldOcclusionTexture.Load(GetTexel(First + 2 * Step, 1)).r);
}

// Averages the four patterns that repeat along a row or a column. Each of the other three patterns is interpolated to this texel
// from its nearest texel on either side, so that the blocks leave no grid. Texels that lie off this texel's tangent plane are left out.
float BlurField(int2 Texel, int2 Step)
{
    float Centre = FieldOcclusionTexture.Load(GetTexel(Texel, 1)).r;
    float3 Before = LoadFieldTexels(Texel - 3 * Step, Step);
    float3 After = LoadFieldTexels(Texel + Step, Step);
    float3 Flat = FlattenDepth(float3(Before.z, Centre, After.x));
    float Slope = abs(Flat.y - Flat.x) < abs(Flat.z - Flat.y) ? Flat.y - Flat.x : Flat.z - Flat.y;
    float Falloff = rcp(PLANE_TOLERANCE * GetPixelSize(Centre));
    float3 LikeBefore = saturate(1 - abs(Before - FlattenDepth(Flat.y + Slope * float3(-3, -2, -1))) * Falloff);
    float3 LikeAfter = saturate(1 - abs(After - FlattenDepth(Flat.y + Slope * float3(1, 2, 3))) * Falloff);
    float3 Share = LikeAfter * float3(3, 2, 1) / (LikeAfter * float3(3, 2, 1) + LikeBefore * float3(1, 2, 3) + 1e-6);
    float4 Patterns = lerp(UnpackOcclusion(float4(Before, Centre)), UnpackOcclusion(float4(After, Centre)), float4(Share, 0));
    float4 Weights = float4(saturate(4 * max(LikeBefore, LikeAfter)), 1);
    return PackOcclusion(Centre, dot(Patterns, Weights) / dot(Weights, 1.0.xxxx));
}

float FieldRowsPS(float4 Position : SV_Position) : SV_Target0 { return BlurField((int2)Position.xy, int2(1, 0)); }
float FieldColumnsPS(float4 Position : SV_Position) : SV_Target0 { return BlurField((int2)Position.xy, int2(0, 1)); }
#endif

float BlurPS(float4 Position : SV_Position) : SV_Target0
{
    float2 UV = GetOcclusionUV((int2)Position.xy);
#define SQUARE(X, Y) ScreenOcclusionTexture.Gather(TableSampler, UV, int2(X, Y))
    float4 Squares[4] = { SQUARE(0, 0), SQUARE(2, 0), SQUARE(0, 2), SQUARE(2, 2) };
    float Centre = Squares[0].y;
    float Sum = 0, Total = 0;
    for (int i = 0; i < 4; i++)
    {
        float4 Weights = GetDepthLikeness(Squares[i], Centre);
        Sum += dot(UnpackOcclusion(Squares[i]), Weights);
        Total += dot(Weights, 1.0.xxxx);
    }
    return PackOcclusion(Centre, Sum / Total);
}
