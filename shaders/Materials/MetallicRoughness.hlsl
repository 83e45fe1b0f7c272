// The material of glTF 2.0. A texture is present if its coordinate set, such as BASE_COLOR_UV, is defined.
#pragma once

cbuffer Material
{
    float4 BaseColorFactor;
    float MetallicFactor;
    float RoughnessFactor;
    float3 EmissiveFactor;
    float NormalScale;
    float OcclusionStrength;
    float AlphaCutoff;
    float3 SpecularFactor;
    float3x2 BaseColorTransform;
    float3x2 MetallicRoughnessTransform;
    float3x2 NormalTransform;
    float3x2 OcclusionTransform;
    float3x2 EmissiveTransform;
};

Texture2D BaseColorTexture;
SamplerState BaseColorSampler;
Texture2D MetallicRoughnessTexture;
SamplerState MetallicRoughnessSampler;
Texture2D NormalTexture;
SamplerState NormalSampler;
Texture2D OcclusionTexture;
SamplerState OcclusionSampler;
Texture2D EmissiveTexture;
SamplerState EmissiveSampler;

float2 TransformUV(float2 UV, float3x2 Transform)
{
#if HAS_TEXTURE_TRANSFORMS
    return mul(float3(UV, 1), Transform);
#else
    return UV;
#endif
}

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

void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    float4 Color = BaseColorFactor * Parameters.VertexColor;
#ifdef BASE_COLOR_UV
    Color *= BaseColorTexture.Sample(BaseColorSampler, TransformUV(Parameters.TexCoords[BASE_COLOR_UV], BaseColorTransform));
#endif
    Inputs.BaseColor = Color.rgb;
    Inputs.OpacityMask = Color.a;
    Inputs.OpacityMaskClipValue = AlphaCutoff;

    float4 Packed = 1;
#ifdef METALLIC_ROUGHNESS_UV
    Packed = MetallicRoughnessTexture.Sample(MetallicRoughnessSampler, TransformUV(Parameters.TexCoords[METALLIC_ROUGHNESS_UV], MetallicRoughnessTransform));
#endif
    #if SPECULAR_GLOSSINESS
    FromSpecularGlossiness(Color.rgb, SpecularFactor * Packed.rgb, (1 - RoughnessFactor) * Packed.a, Inputs);
#else
    Inputs.Metallic = MetallicFactor * Packed.b;
    Inputs.Roughness = RoughnessFactor * Packed.g;
#endif

#if OCCLUSION_IS_PACKED
    Inputs.AmbientOcclusion = lerp(1, Packed.r, OcclusionStrength);
#elif defined(OCCLUSION_UV)
    float Occlusion = OcclusionTexture.Sample(OcclusionSampler, TransformUV(Parameters.TexCoords[OCCLUSION_UV], OcclusionTransform)).r;
    Inputs.AmbientOcclusion = lerp(1, Occlusion, OcclusionStrength);
#endif

#ifdef NORMAL_UV
    Inputs.Normal = NormalTexture.Sample(NormalSampler, TransformUV(Parameters.TexCoords[NORMAL_UV], NormalTransform)).rgb * 2 - 1;
    Inputs.Normal.xy *= NormalScale;
#endif

    Inputs.EmissiveColor = EmissiveFactor;
#ifdef EMISSIVE_UV
    Inputs.EmissiveColor *= EmissiveTexture.Sample(EmissiveSampler, TransformUV(Parameters.TexCoords[EMISSIVE_UV], EmissiveTransform)).rgb;
#endif
#if MATERIAL_SHADING_MODEL == SHADINGMODELID_UNLIT
    Inputs.EmissiveColor = Color.rgb;
#endif
}
