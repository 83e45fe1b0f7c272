// Draws the background, where no surface covers a pixel. Its alpha is 1 for the environment, and 0 for a plain or
// transparent background.
#include "../Common/ScreenPass.hlsl"
#include "../Common/SkyLight.hlsl"
#include "../Library/MonteCarlo.hlsl"
#if HAS_GROUND
#include "../Lighting/GroundShadow.hlsl"
#endif
#if HAS_GRID
#include "../Common/Grid.hlsl"
#endif
#if HAS_FOG
#include "../Fog/Fog.hlsl"
#endif

cbuffer Backdrop
{
    // The roughness of the lobe that blurs the panorama.
    float BackdropBlur;
    // The point from which the panorama was taken, and the radius of the dome around it.
    float3 DomeCentre;
    float DomeHeight;
    float DomeRadius;
};

// Returns the direction in which the panorama shows the point where a ray meets a dome with a flat floor.
float3 ProjectOntoDome(FViewRay Ray)
{
    float3 From = Ray.Origin - DomeCentre;
    float Ahead = dot(From, Ray.Direction);
    float Distance = sqrt(max(Ahead * Ahead - dot(From, From) + DomeRadius * DomeRadius, 0)) - Ahead;
    float ToFloor = -(From.y + DomeHeight) / Ray.Direction.y;
    return normalize(From + Ray.Direction * (Ray.Direction.y < 0 && ToFloor > 0 ? min(Distance, ToFloor) : Distance));
}

float3 GetPanorama(FViewRay Ray)
{
    float3 Direction = Ray.Direction;
#if PROJECTED_BACKGROUND
    Direction = ProjectOntoDome(Ray);
#endif
#if BLURRED_BACKGROUND
    // A single lookup would show the texels of the blurred cube map, so this averages a spiral of them.
    const int Taps = 12;
    float3x3 Basis = GetTangentBasis(Direction.xzy);
    float3 Sum = 0;
    [loop]
    for (int i = 0; i < Taps; i++)
    {
        float2 Offset = SpiralDirection(i) * (0.35 * BackdropBlur * sqrt((i + 0.5) / Taps));
        Sum += GetSkyRadiance(mul(float3(Offset, 1), Basis).xzy, BackdropBlur);
    }
    return Sum * (SkyBrightness / Taps);
#else
    return GetSkyBackground(Direction);
#endif
}

float4 GetBackground(float2 Pixel)
{
    FViewRay Ray = GetRayThrough(Pixel, SKY_DISTANCE);
    float4 Color = 0;
#if LIT_BACKGROUND
    Color.a = 1;
#if HAS_SKY_LIGHT
    Color.rgb = GetPanorama(Ray);
#endif
#if HAS_SUN_DISC && HAS_FOG
    Color.rgb += GetSunDisc(Ray.Direction);
#endif
#elif SOLID_BACKGROUND
    Color.rgb = GetPlainBackground();
#endif
#if HAS_GRID
    Color = AddGrid(Color, Pixel);
#endif
#if HAS_GROUND
    Color = AddGroundShadow(Color, Ray, Pixel);
#endif
#if HAS_FOG
    Color.rgb = ApplyFog(Color.rgb, AddCloudsAndShafts(GetHeightFog(Ray), Ray, Pixel));
#endif
    return Color;
}

float4 MainPS(float4 Position : SV_Position) : SV_Target0 { return GetBackground(Position.xy); }

// Composites the background under a pixel that multisampling left partly covered.
float4 UnderPS(float4 Position : SV_Position, float4 Color : SCENE_COLOR) : SV_Target0
{
    if (Color.a < 1)
    {
        Color += (1 - Color.a) * GetBackground(Position.xy);
    }
    return Color;
}
