// Screen-space reflections. Each glossy pixel marches its mirror ray across the depth buffer (McGuire and Mara 2014,
// "Efficient GPU Screen-Space Ray Tracing"). A hit replaces the reflection of the captures and the sky.
#include "../Common/SurfacePixel.hlsl"
#include "../Common/SceneDepth.hlsl"
#include "../Library/MonteCarlo.hlsl"
#include "../Lighting/Reflections.hlsl"
#define STEPS 40

Texture2D SceneColorTexture;
Texture2D FoundTexture;

float GetSceneDepth(float2 Pixel) { return ConvertFromDeviceZ(max(LoadDeviceZ(Pixel), 1e-20)); }

// Returns the thickness that surfaces are assumed to have. A ray that is further behind a surface than this has passed
// behind it without hitting it.
float GetThickness(float Depth) { return (3 + 0.06 * ReflectionReach) * GetPixelSize(Depth); }

// Returns the fraction of the ray's length at which it hits a surface, or 1 if it hits nothing.
float Trace(FScreenRay Ray, float Dither)
{
    bool WasBehind = false;
    float LastSeen = 1;
    float LastSeenZ = 0;
    [loop]
    for (int i = 0; i < STEPS; i++)
    {
        float t = (i + Dither) * (1.0 / STEPS);
        float3 Point = Ray.Start + Ray.Span * t;
        float SceneZ = LoadDeviceZ(Point.xy);
        if (SceneZ <= Point.z)
        {
            LastSeen = t;
            LastSeenZ = SceneZ;
        }
        else if (!WasBehind)
        {
            float Entry = t;
            for (float Step = 0.5 / STEPS; Step > 0.02 / STEPS; Step *= 0.5)
            {
                float3 Earlier = Ray.Start + Ray.Span * (Entry - Step);
                Entry = Entry > Step && LoadDeviceZ(Earlier.xy) > Earlier.z ? Entry - Step : Entry;
            }
            float3 Hit = Ray.Start + Ray.Span * Entry;
            if (ConvertFromDeviceZ(Hit.z) - GetSceneDepth(Hit.xy) < GetThickness(ConvertFromDeviceZ(Hit.z)))
            {
                return Entry;
            }
        }
        // The last surface that the ray passed over is assumed to continue behind whatever hides it.
        if (Point.z < LastSeenZ)
        {
            return LastSeen;
        }
        WasBehind = SceneZ > Point.z;
    }
    return 1;
}

float4 FindReflection(float3 Position, float3 N, float3 V, float Roughness, float2 Pixel)
{
    float PixelSize = GetPixelSize(dot(Position, ViewForward));
    FScreenRay Ray = MakeScreenRay(Position + N * (1.5 * PixelSize), reflect(-V, N), SceneDepthRange.y, ReflectionReach);
    // The pattern gives each pixel of any 3 x 3 square another ninth of the range. It slides along in later subframes.
    int2 Cell = ((int2)Pixel + int2(TemporalSampleIndex, TemporalSampleIndex / 3)) % 3;
    int Phase = (3 * Cell.x + 4 * Cell.y) % 9;
    float t = Trace(Ray, (Phase + 1) * (1.0 / 9));
    float4 Found = 0;
    if (t < 1)
    {
        float3 Hit = Ray.Start + Ray.Span * t;
        float Travelled = t * length(Ray.Span.xy);
        float2 Border = saturate((1 - abs(Hit.xy * PixelToScreenScale - 1)) * 10);
        float Weight = Border.x * Border.y * saturate(4 - 4 * t) * saturate(2 - Roughness * (2 / MAX_MIRROR_ROUGHNESS));
        float Blur = min(Travelled * Pow2(Roughness), 0.1 * ReflectionReach);
        const int Taps = 6;
        float Depth = GetSceneDepth(Hit.xy);
        [loop]
        for (int i = 0; i < Taps; i++)
        {
            float2 Tap = Hit.xy + SpiralDirection(9 * i + Phase) * (Blur * sqrt((9 * i + Phase) * (1.0 / (9 * Taps))));
            Found += abs(GetSceneDepth(Tap) - Depth) < GetThickness(Depth) ? SceneColorTexture.Load(GetTexel((int2)Tap)) : 0;
        }
        Found = Weight * (Found.a > 0 ? Found / Found.a : SceneColorTexture.Load(GetTexel((int2)Hit.xy)));
    }
    return Found;
}

// Returns the roughness of a pixel's top layer, or 1 if it has no mirror ray.
float GetMirrorRoughness(FGBufferData GBuffer)
{
    float Roughness = IS_MODEL(GBuffer, CLEAR_COAT) ? GBuffer.CustomData.g : IS_MODEL(GBuffer, STRATA) ? GBuffer.CustomData.a : GBuffer.Roughness;
    return GBuffer.ShadingModelID == SHADINGMODELID_UNLIT || IS_MODEL(GBuffer, HAIR) ? 1 : Roughness;
}

// Outputs what a pixel's ray finds, with premultiplied alpha. The alpha is negative if the pixel has no ray.
float4 TracePS(FSurfacePixel Pixel) : SV_Target0
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    float4 Found = float4(0, 0, 0, -1);
    if (Pixel.DeviceZ > 0 && GetMirrorRoughness(GBuffer) < MAX_MIRROR_ROUGHNESS)
    {
        float2 Here = Pixel.Position.xy;
        Found = FindReflection(GetTranslatedWorldPosition(Here, Pixel.DeviceZ), GBuffer.WorldNormal, -GetViewDirection(Here), GetMirrorRoughness(GBuffer), Here);
    }
    return Found;
}

// Each of 3 x 3 pixels dithers its ray and its taps differently, so the mean of such a square has no pattern. A mirror takes
// only its coverage from the square, and stays sharp.
float4 GetSmoothedReflection(float2 Pixel, float Roughness)
{
    float4 Own = FoundTexture.Load(GetTexel((int2)Pixel));
    float4 Sum = 0;
    float Count = 0;
    for (int i = 0; i < 9; i++)
    {
        float4 Other = FoundTexture.Load(GetTexel((int2)Pixel + int2(i % 3, i / 3) - 1));
        Sum += Other.a >= 0 ? Other : 0;
        Count += Other.a >= 0;
    }
    Sum /= Count;
    return Own.a > 0 ? lerp(Own * (Sum.a / Own.a), Sum, saturate(Roughness * 20)) : Sum;
}

// Returns the reflected light that a ray's find can change. For a stack of slabs, G-buffer D describes the lobes that it can.
float3 GetMirrored(FGBufferData GBuffer, FMirrorPoint Point, float4 Found)
{
    if (IS_MODEL(GBuffer, STRATA))
    {
        return GBuffer.CustomData.rgb * GBuffer.CustomData.rgb * GetLobeRadiance(GBuffer, Point, GBuffer.WorldNormal, GBuffer.CustomData.a, Found);
    }
    return GetReflections(GBuffer, Point, Found);
}

float4 MainPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR, float4 Color : SCENE_COLOR) : SV_Target0
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    if (GetMirrorRoughness(GBuffer) < MAX_MIRROR_ROUGHNESS)
    {
        float2 Here = Pixel.Position.xy;
        float4 Found = GetSmoothedReflection(Here, GetMirrorRoughness(GBuffer));
        if (Found.a > 0)
        {
            FMirrorPoint Point = GetMirrorPoint(GBuffer, GetTranslatedWorldPosition(Here, Pixel.DeviceZ), -GetViewDirection(Here), DecodePixelTag(BasePassColor.a).ScreenOcclusion, DecodePixelTag(BasePassColor.a).ObjectId);
            Color.rgb = max(Color.rgb - GetMirrored(GBuffer, Point, 0), 0) + GetMirrored(GBuffer, Point, Found);
        }
    }
    return Color;
}
