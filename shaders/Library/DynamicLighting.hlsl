// Karis 2013, "Real Shading in Unreal Engine 4". Lengths are in centimetres.
#pragma once

#include "AreaLight.hlsl"

#define LIGHT_TYPE_DIRECTIONAL 0
#define LIGHT_TYPE_POINT 1
#define LIGHT_TYPE_SPOT 2
#define LIGHT_TYPE_RECT 3

struct FDeferredLightData
{
    float3 Position;
    float InvRadius;
    // Lux for a directional light, otherwise candela times 10^4.
    float3 Color;
    int Type;
    // Against the way the light shines.
    float3 Direction;
    // 0 for the inverse square.
    float FalloffExponent;
    // The cosine of the outer angle, and 1 over its distance from that of the inner.
    float2 SpotAngles;
    // The sine of half a directional light's angle. For a rect, these two are half its width and half its height.
    float SourceRadius;
    float SourceLength;
    // Along a tube, and up a rect.
    float3 Tangent;
    float SoftSourceRadius;
    float SpecularScale;
    float VolumetricScatteringIntensity;
    float RectLightBarnCosAngle;
    float RectLightBarnLength;
    // Slices of their arrays, and the number of a function; negative for none.
    int SourceTexture;
    int Profile;
    int Function;
    float FunctionScale;
    int LightingChannelMask;
    // The light is times saturate(x * its distance from the camera + y).
    float2 LightFadeMAD;
    // The same by a pixel's depth, from the cascades to the static shadow.
    float2 DistanceFadeMAD;
    // Not 0 if it has any kind of shadow.
    int ShadowedBits;
    // Of G-buffer E; negative for none.
    int StaticShadowChannel;
    int FirstShadowMap;
    int NumCascades;
    // These follow the cascades.
    int NumOtherShadowMaps;
    float ShadowBias;
    // Negative in centimetres, positive as a share of the picture's height.
    float ContactShadowLength;
    // A sphere round all that it reaches.
    float4 Bounds;
    // Its place among the scene's lights that are not baked, for the pixel debugger.
    int Number;
};

float GetLocalLightAttenuation(FDeferredLightData Light, float DistanceSquared, float3 L)
{
    float Reach = DistanceSquared * Pow2(Light.InvRadius);
    float Mask = Pow2(saturate(1 - Pow2(Reach)));
    if (Light.FalloffExponent != 0)
    {
        Mask = pow(1 - saturate(Reach), Light.FalloffExponent);
    }
    if (Light.Type == LIGHT_TYPE_SPOT)
    {
        Mask *= Pow2(saturate((dot(L, Light.Direction) - Light.SpotAngles.x) * Light.SpotAngles.y));
    }
    return Mask;
}

// The mean cosine over a disc that may dip under the horizon.
float SphereHorizonCosWrap(float NoL, float SinAlphaSquared)
{
    float SinAlpha = sqrt(SinAlphaSquared);
    return saturate(NoL >= SinAlpha ? NoL : Pow2(SinAlpha + max(NoL, -SinAlpha)) / (4 * SinAlpha));
}

// The point of a segment that is nearest to a ray from the origin.
float3 ClosestPointLineToRay(float3 Start, float3 Along, float3 R)
{
    float Ahead = dot(R, Along);
    return Start + Along * saturate(dot(Start, Ahead * R - Along) / (dot(Along, Along) - Ahead * Ahead));
}

// Gives a punctual sample the size of a sphere or a tube. For a directional light, ToLight is its direction.
void IntegrateCapsule(FDeferredLightData Light, float3 ToLight, float3 N, float3 V, inout FLightSample Sample)
{
    float NoL = dot(N, Sample.L);
    if (Light.SourceLength > 0)
    {
        float3 Along = Light.Tangent * Light.SourceLength;
        float3 Start = ToLight - 0.5 * Along;
        float3 End = ToLight + 0.5 * Along;
        float2 Inverse = rsqrt(float2(dot(Start, Start), dot(End, End)));
        Sample.Area.LineCosSubtended = clamp(dot(Start, End) * (Inverse.x * Inverse.y), -1, 1);
        Sample.Falloff = rcp((0.5 + 0.5 * Sample.Area.LineCosSubtended) / (Inverse.x * Inverse.y) + 1);
        NoL = 0.5 * (dot(N, Start) * Inverse.x + dot(N, End) * Inverse.y);
        ToLight = ClosestPointLineToRay(Start, Along, reflect(-V, N));
        Sample.L = normalize(ToLight);
    }
    float InverseDistance = rsqrt(dot(ToLight, ToLight));
    Sample.NoL = SphereHorizonCosWrap(NoL, saturate(Pow2(Light.SourceRadius) * Sample.Falloff));
    Sample.Area.SphereSinAlpha = saturate(Light.SourceRadius * InverseDistance);
    Sample.Area.SphereSinAlphaSoft = saturate(Light.SoftSourceRadius * InverseDistance);
}

// What the barn doors leave of a rect, along one axis. The receiver is Aside from its middle, and Ahead of it.
float2 GetVisibleSpan(FDeferredLightData Light, float Extent, float Aside, float Ahead)
{
    float Depth = min(Ahead, Light.RectLightBarnLength * Light.RectLightBarnCosAngle);
    float Tip = Extent + Depth * sqrt(1 - Pow2(Light.RectLightBarnCosAngle)) / Light.RectLightBarnCosAngle;
    return clamp((float2(-Tip, Tip) * Ahead - Aside * Depth) / max(Ahead - Depth, 1e-6 * Ahead), -Extent, Extent);
}

FRect GetRect(FDeferredLightData Light, float3 ToLight)
{
    FRect Rect;
    Rect.Axes = float3x3(cross(Light.Tangent, Light.Direction), Light.Tangent, Light.Direction);
    Rect.FullExtent = float2(Light.SourceRadius, Light.SourceLength);
    Rect.FullOrigin = ToLight;
    Rect.Extent = Rect.FullExtent;
    Rect.Origin = ToLight;
    Rect.Texture = Light.SourceTexture;
    if (Light.RectLightBarnCosAngle > 0.035)
    {
        float3 Local = mul(Rect.Axes, ToLight);
        float2 x = GetVisibleSpan(Light, Rect.Extent.x, -Local.x, Local.z);
        float2 y = GetVisibleSpan(Light, Rect.Extent.y, -Local.y, Local.z);
        Rect.Extent = max(0.5 * float2(x[1] - x[0], y[1] - y[0]), 0);
        Rect.Origin += Rect.Axes[0] * (0.5 * (x[0] + x[1])) + Rect.Axes[1] * (0.5 * (y[0] + y[1]));
    }
    return Rect;
}

// The angle between two unit vectors over its sine, by the fit of Hill and Heitz 2016, "Real-Time Area Lighting".
float AngleOverSine(float Cosine)
{
    float x = abs(Cosine);
    float Acute = 2 * PI * (0.8543985 + (0.4965155 + 0.0145206 * x) * x) / (3.4175940 + (4.1616724 + x) * x);
    return Cosine > 0 ? Acute : PI * rsqrt(max(1 - x * x, 1e-7)) - Acute;
}

// Lambert 1760: the integral of direction over a parallelogram's solid angle. X cross Y points away from the eye.
float3 PolygonIrradiance(float3 Centre, float3 X, float3 Y)
{
    float3 Corners[4] = { normalize(Centre - X - Y), normalize(Centre + X - Y), normalize(Centre + X + Y), normalize(Centre - X + Y) };
    float3 Sum = 0;
    for (int i = 0; i < 4; i++)
    {
        // Crossing with the difference keeps the digits of a small, far light.
        float3 Next = Corners[(i + 1) % 4];
        Sum += cross(Corners[i], Next - Corners[i]) * AngleOverSine(dot(Corners[i], Next));
    }
    return 0.5 * Sum;
}
