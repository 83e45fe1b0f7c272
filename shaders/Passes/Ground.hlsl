// A floor that shows only the shadows that fall on it. It lies under everything, so it is drawn with the background.
#if USES_USER_CODE
#include "../Lanelight.hlsl"
#endif
#include "../ScreenPass.hlsl"
#include "../SkyLight.hlsl"
#include "../Lighting/LightLoop.hlsl"
#include "../Tables.hlsl"

#define GROUND_TEXELS 256
#define HEIGHT_TEXELS 256

cbuffer Ground
{
    // Under the middle of the scene.
    float3 GroundCentre;
    // Of a cylinder round the scene.
    float SceneRadius;
    float SceneHeight;
    // That of the floor's occlusion map.
    float GroundRadius;
};

// The scene's depth from under the floor and from over its top. Both span twice its height, starting half of it away.
Texture2D UndersideTexture;
Texture2D TopsideTexture;
Texture2D GroundOcclusionTexture;

// The heights between which the scene is taken to be solid. The first is the larger where there is nothing.
float2 GetSolidHeights(float2 Place)
{
    float2 Texel = clamp((Place / SceneRadius * 0.5 + 0.5) * HEIGHT_TEXELS, 0, HEIGHT_TEXELS - 1);
    float Under = UndersideTexture.Load(int3(HEIGHT_TEXELS - 1 - (int)Texel.x, Texel.y, 0)).r;
    return SceneHeight * float2(1.5 - 2 * Under, 2 * TopsideTexture.Load(int3(Texel, 0)).r - 0.5);
}

// Thirty bits stand for equal shares of a slice's light, from the horizon up (Therrien et al. 2023, "Screen Space
// Indirect Lighting with Visibility Bitmask").
int GetBlockedBits(float2 Heights, float Distance)
{
    float2 Squared = max(Heights, 0) * max(Heights, 0);
    int2 Bits = (int2)(30 * Squared / (Squared + Distance * Distance) + 0.5);
    return Heights.x <= Heights.y ? (1 << Bits.y) - (1 << Bits.x) : 0;
}

// The map is finer towards its middle.
float2 TexelToPlace(float2 Texel) { float2 p = Texel * (2.0 / GROUND_TEXELS) - 1; return GroundRadius * p * (0.3 + 0.7 * abs(p)); }
float2 PlaceToUV(float2 Place) { return 0.5 + sign(Place) * (sqrt(0.09 + 2.8 * abs(Place) / GroundRadius) - 0.3) * (0.5 / 1.4); }

// The share of the sky's light that the scene keeps from a point of the floor.
float OcclusionPS(float4 Position : SV_Position) : SV_Target0
{
    const int Slices = 16;
    const int Steps = 20;
    float2 Place = TexelToPlace(Position.xy);
    float Distance = length(Place);
    // From outside, only the slices that cross the scene are tried.
    float Fan = Distance > SceneRadius ? 2 * asin(SceneRadius / Distance) : 2 * PI;
    float Facing = atan2(-Place.y, -Place.x);
    float Lost = 0;
    [loop]
    for (int i = 0; i < Slices; i++)
    {
        float Angle = Facing + Fan * ((i + InterleavedGradientNoise(Position.xy, 0)) / Slices - 0.5);
        float2 Direction = float2(cos(Angle), sin(Angle));
        float Nearest = -dot(Place, Direction);
        float HalfChord = sqrt(max(Nearest * Nearest - Distance * Distance + SceneRadius * SceneRadius, 0));
        float Entry = max(Nearest - HalfChord, 0);
        float Jitter = InterleavedGradientNoise(Position.yx, i);
        int Blocked = 0;
        [loop]
        for (int j = 0; j < Steps; j++)
        {
            float t = (j + Jitter) / Steps;
            float Along = lerp(Entry, Nearest + HalfChord, Entry > 0 ? t : t * t);
            float Stride = (Nearest + HalfChord - Entry) * (Entry > 0 ? 0.5 : t) / Steps;
            // A step stands for the whole stride round it, or a thin roof would leak.
            float2 Heights = GetSolidHeights(Place + Direction * Along);
            Blocked |= Heights.x <= Heights.y ? GetBlockedBits(Heights * Along / float2(Along + Stride, max(Along - Stride, 1e-3 * Along)), Along) : 0;
        }
        for (int Band = 0; Band < 3; Band++)
        {
            float Rise = (Band + 0.5) / 3;
            float3 Ray = float3(Direction * sqrt(1 - Rise), sqrt(Rise)).xzy;
            Lost += countbits((uint)(Blocked >> 10 * Band & 1023)) * Luminance(GetSkyRadiance(Ray, 0.45));
        }
    }
    return saturate(Lost * SkyBrightness * Fan / (2 * PI * 30 * Slices * Luminance(GetSkySHDiffuse(float3(0, 1, 0)))));
}

float GetSkyOcclusion(float2 Place)
{
    float Sum = 0;
    for (int i = 0; i < 4; i++)
    {
        Sum += GroundOcclusionTexture.SampleLevel(TableSampler, PlaceToUV(Place) + (int2(i & 1, i >> 1) * 2 - 1) / (float)GROUND_TEXELS, 0).r;
    }
    return 0.25 * Sum * smoothstep(1, 0.5, length(Place) / GroundRadius);
}

// The light that reaches the floor, over that which would without the scene.
float GetGroundVisibility(float3 Position, float2 Pixel)
{
    const float3 Up = float3(0, 1, 0);
    float Whole = 0, Lost = 0;
#if HAS_SKY_LIGHT
    Whole = PI * Luminance(GetSkySHDiffuse(Up));
    Lost = Whole * GetSkyOcclusion((Position - GroundCentre).xz);
#endif
#if HAS_LIGHTS
    for (int i = 0; i < NumLights; i++)
    {
        FDeferredLightData Light = GetLight(i);
        FIncidence Incidence = GetIncidence(Light, Position);
        if (Incidence.Mask > 0)
        {
            float Illuminance = Luminance(GetIlluminance(GetLightSample(Light, Incidence, Up, Up)) * GetLightColor(Light, Incidence, Position));
            Whole += Illuminance;
#if HAS_SHADOWS
            FGBufferData Floor = (FGBufferData)0;
            Floor.WorldNormal = Up;
            Light.ContactShadowLength = 0;
            Lost += Illuminance * (1 - GetShadowTerms(Light, Floor, Position, Incidence.L, Pixel).SurfaceShadow);
#endif
        }
    }
#endif
    return 1 - saturate(Lost / Whole);
}

// The shadow is black laid over whatever the background is.
float4 MainPS(float4 Position : SV_Position) : SV_Target0
{
    float3 Direction = GetViewDirection(Position.xy);
    float4 Behind = 0;
#if SKY_BEHIND
    Behind = float4(GetSkyBackground(Direction), 1);
#endif
#if ORTHOGRAPHIC
    float3 Origin = GetScreenOffset(Position.xy);
#else
    float3 Origin = 0;
#endif
    float Distance = (GroundCentre.y - Origin.y) / Direction.y;
    float Visibility = 1;
    if (Direction.y < 0 && Distance > 0 && Distance < 1e12)
    {
        Visibility = GetGroundVisibility(Origin + Direction * Distance, Position.xy);
    }
    return float4(Behind.rgb * Visibility, 1 - (1 - Behind.a) * Visibility);
}
