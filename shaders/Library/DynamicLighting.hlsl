// The data and attenuation of lights, after Karis 2013, "Real Shading in Unreal Engine 4". Lengths are in centimetres.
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
    // The colour is in lux for a directional light. For others it is in candela times 10^4, since distances are in
    // centimetres.
    float3 Color;
    int Type;
    // The direction opposite to that in which the light shines.
    float3 Direction;
    // The exponent of an artistic falloff, or 0 for the physical inverse-square law.
    float FalloffExponent;
    // x is the cosine of the outer cone angle, and y is 1 / (the cosine of the inner angle - x).
    float2 SpotAngles;
    // The source's size. For a directional light, the radius is the sine of half its angular diameter. For a rect
    // light, these two are half its width and half its height.
    float SourceRadius;
    float SourceLength;
    // The axis of a tube light, or the up direction of a rect light.
    float3 Tangent;
    float SoftSourceRadius;
    float SpecularScale;
    float VolumetricScatteringIntensity;
    float RectLightBarnCosAngle;
    float RectLightBarnLength;
    // The light's slices in the arrays of source textures and IES profiles, and the number of its light function. A
    // negative value means that it has none.
    int SourceTexture;
    int Profile;
    int Function;
    float FunctionScale;
    int LightingChannelMask;
    // The light is multiplied by saturate(x * its distance from the camera + y), which fades it out.
    float2 LightFadeMAD;
    // The shadow blends from the cascades to the baked shadow by saturate(x * the pixel's depth + y).
    float2 DistanceFadeMAD;
    // This is 0 with no shadow or only a contact shadow, 1 with only a baked shadow or a light function, and 3 with dynamic shadows.
    int ShadowedBits;
    // The channel of G-buffer E that holds the light's baked shadow, or a negative number if it has none.
    int StaticShadowChannel;
    int FirstShadowMap;
    int NumCascades;
    // The number of further shadow maps, which follow the cascades in ShadowMaps.
    int NumOtherShadowMaps;
    float ShadowBias;
    // A negative length is in centimetres, and a positive one is a fraction of the image's height.
    float ContactShadowLength;
    // The centre and radius of a sphere that bounds everything the light reaches.
    float4 Bounds;
    // The light's index among the scene's unbaked lights, by which the pixel debugger names it.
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

// Approximates the mean clamped cosine over a spherical source that may be partly below the horizon.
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

// Turns a punctual light sample into that of a sphere or tube light. For a directional light, ToLight is its direction.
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

// Returns the interval of a rect light, along one axis, that its barn doors leave visible. The receiver is Aside from
// the light's centre along that axis, and Ahead of its plane.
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
    // A cosine of 0.035 is an angle of 88 degrees. Doors that are opened wider than that hide nothing.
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

// Returns the vector irradiance of a parallelogram, which is the integral of direction over its solid angle (Lambert
// 1760). The cross product of X and Y must point away from the receiver.
float3 PolygonIrradiance(float3 Centre, float3 X, float3 Y)
{
    float3 Corners[4] = { normalize(Centre - X - Y), normalize(Centre + X - Y), normalize(Centre + X + Y), normalize(Centre - X + Y) };
    float3 Sum = 0;
    for (int i = 0; i < 4; i++)
    {
        // Taking the cross product with the difference of the corners avoids cancellation for a small, distant light.
        float3 Next = Corners[(i + 1) % 4];
        Sum += cross(Corners[i], Next - Corners[i]) * AngleOverSine(dot(Corners[i], Next));
    }
    return 0.5 * Sum;
}
