// Shadows from the environment. Its light is computed without shadows as usual, and is then multiplied by the share of some
// beams that arrives (Heitz, Hill and McGuire 2018, "Combining Analytic Direct Illumination and Stochastic Shadows"). So a
// point that nothing shadows is lit exactly as before.
#pragma once

#include "../Common/SkyLight.hlsl"
#include "DiffuseResponse.hlsl"
#include "Penumbra.hlsl"

StructuredBuffer<FSkyBeam> SkyBeams;
int NumSkyBeams;
Texture2D SkyShadowAtlas;
Texture2D SkyShadowGlassDepths;
Texture2D SkyShadowTints;

struct FSkyVisibility
{
    float3 Diffuse;
    float3 Specular;
};

FSkyVisibility GetSkyVisibility(FGBufferData GBuffer, float3 Position, float3 V)
{
    float3 N = IS_MODEL(GBuffer, HAIR) ? V : GBuffer.WorldNormal;
    float3 R = reflect(-V, N);
    float a2 = Pow4(GBuffer.Roughness);
    FSkyVisibility Whole = { float3(1e-20, 1e-20, 1e-20), float3(1e-20, 1e-20, 1e-20) };
    FSkyVisibility Arriving = Whole;
    for (int i = 0; i < NumSkyBeams; i++)
    {
        FSkyBeam Beam = SkyBeams[i];
        float NoL = dot(N, Beam.Direction);
        if (NoL > 0)
        {
            float3 Lifted = Position + (N + 0.5 * Beam.Direction) * Beam.TexelSize;
            float3 Visibility;
            if (Beam.IsSharp)
            {
                Visibility = GetBeamVisibility(Beam, Lifted, 1, SkyShadowAtlas, SkyShadowGlassDepths, SkyShadowTints);
            }
            else
            {
                Visibility = GetSoftBeamVisibility(Beam, Lifted, N, SkyShadowAtlas, SkyShadowGlassDepths, SkyShadowTints);
            }
            // This is GGX about the mirror direction, widened by the beam's size, so that even a mirror finds some beam.
            float Widened = a2 + 0.25 * Beam.Variance;
            float Lobe = Widened / Pow2(lerp(Widened, 1, 0.5 - 0.5 * dot(R, Beam.Direction)));
            float3 Light = Beam.Power * NoL;
            Whole.Diffuse += Light;
            Whole.Specular += Light * Lobe;
            Arriving.Diffuse += Light * Visibility;
            Arriving.Specular += Light * Visibility * Lobe;
        }
    }
    FSkyVisibility Share = { Arriving.Diffuse / Whole.Diffuse, Arriving.Specular / Whole.Specular };
    // What blocks the light also reflects some. It is taken to have this surface's colour, and to be as shadowed. With a
    // share B of the blocked light coming back at each bounce, the series of bounces sums to Share / (1 - B (1 - Share)).
    Share.Diffuse /= 1 - 0.8 * GBuffer.BaseColor * (1 - Share.Diffuse);
    Share.Specular = lerp(Share.Specular, 1, 0.5 * GBuffer.BaseColor * Share.Diffuse);
    return Share;
}

// Returns the environment's diffuse light. A material's own occlusion shows the same shadows, so the darker one is used.
float3 GetShadowedSkyDiffuse(FGBufferData GBuffer, float3 V, FSkyVisibility Visibility, float Occlusion)
{
    FDiffuseResponse Response = GetDiffuseResponse(GBuffer, V, GBuffer.WorldNormal);
    float3 Color = GetSkyDiffuse(Response.Direction) * Response.Albedo * min(Visibility.Diffuse, AOMultiBounce(GBuffer.BaseColor, Occlusion));
    if (IS_MODEL(GBuffer, TWOSIDED_FOLIAGE))
    {
        Color += GetSkyDiffuse(-GBuffer.WorldNormal) * Response.BackAlbedo * AOMultiBounce(GBuffer.BaseColor, Occlusion);
    }
    return Color;
}
