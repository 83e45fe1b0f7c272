// Fits other ways of giving a surface's two colours to base colour, metallic and specular.
#pragma once

#include "../Library/Color.hlsl"
#include "Interface.hlsl"

// The metalness whose blend gives these two colours' brightnesses, and then the base colour that fits them best.
void FromSpecularGlossiness(float3 Diffuse, float3 Specular, float Glossiness, inout FPixelMaterialInputs Inputs)
{
    const float Dielectric = 0.04;
    Diffuse *= (1 - Max3(Specular)) / (1 - Dielectric);
    float b = Luminance(Diffuse) + Luminance(Specular) - 2 * Dielectric;
    float c = min(Dielectric - Luminance(Specular), 0);
    float Metallic = c < 0 ? saturate((sqrt(b * b - 4 * Dielectric * c) - b) / (2 * Dielectric)) : 0;
    Inputs.BaseColor = lerp(Diffuse / max(1 - Metallic, 1e-4), (Specular - Dielectric * (1 - Metallic)) / max(Metallic, 1e-4), Metallic * Metallic);
    Inputs.Metallic = Metallic;
    Inputs.Specular = min(F0RGBToDielectricSpecular(Specular), 0.5);
    Inputs.Roughness = 1 - Glossiness;
}

// Keeps the sum of the two colours and the brightness of each. Only a metal's F0 can have a hue or pass 8%, so that
// much of it is stored as metal, and shares the hue of the diffuse colour.
void SetDiffuseAndF0(float3 Diffuse, float3 F0, inout FPixelMaterialInputs Inputs)
{
    float Lit = Luminance(Diffuse);
    float Total = Lit + Luminance(F0);
    // The grey part is at most 0.08 (1 - metallic), where 1 - metallic = Lit / (Total - Grey).
    float Grey = min(Min3(F0), 0.5 * (Total - sqrt(max(Total * Total - 0.32 * Lit, 0))));
    Grey = Max3(F0) - Min3(F0) < 1e-4 && F0.g <= 0.08 ? Min3(F0) : Grey;
    Inputs.BaseColor = Diffuse + (F0 - Grey);
    Inputs.Metallic = saturate(Luminance(F0 - Grey) / max(Luminance(Inputs.BaseColor), 1e-4));
    Inputs.Specular = F0ToDielectricSpecular(Grey / max(1 - Inputs.Metallic, 1e-4));
}
