// Draws a mesh into the G-buffer, with its emitted and indirect diffuse light.
#include "../Lanelight.hlsl"
#include "../View.hlsl"
#include "../SkyLight.hlsl"
#include "../MaterialTemplate.hlsl"
#include "../VertexFactories/Local.hlsl"

struct FBasePassVSToPS
{
    FVertexFactoryInterpolants Interpolants;
    float4 Position : SV_Position;
};

FBasePassVSToPS MainVS(FVertexFactoryInput Input)
{
    FVertexFactoryIntermediates Intermediates = GetVertexFactoryIntermediates(Input);
    FBasePassVSToPS Output;
    Output.Interpolants = VertexFactoryGetInterpolants(Input, Intermediates);
    Output.Position = mul(float4(VertexFactoryGetWorldPosition(Input, Intermediates), 1), TranslatedWorldToClip);
    return Output;
}

struct FBasePassOutput
{
    float4 SceneColor : SV_Target0;
    float4 GBufferA : SV_Target1;
    float4 GBufferB : SV_Target2;
    float4 GBufferC : SV_Target3;
    float ObjectId : SV_Target4;
};

FBasePassOutput MainPS(FVertexFactoryInterpolants Interpolants, bool IsFrontFace : SV_IsFrontFace)
{
    FMaterialPixelParameters Parameters = GetMaterialPixelParameters(Interpolants, IsFrontFace);
    FPixelMaterialInputs Inputs = GetDefaultMaterialInputs();
    CalcPixelMaterialInputs(Parameters, Inputs);
#if MATERIAL_MASKED
    clip(Inputs.OpacityMask - Inputs.OpacityMaskClipValue);
#endif

    FGBufferData GBuffer = (FGBufferData)0;
    GBuffer.ShadingModelID = MATERIAL_SHADING_MODEL;
    GBuffer.SelectiveOutputMask = SKIP_PRECSHADOW_MASK | SKIP_VELOCITY_MASK;
    GBuffer.WorldNormal = GetMaterialWorldNormal(Parameters, Inputs);
    GBuffer.BaseColor = saturate(Inputs.BaseColor);
    GBuffer.Metallic = saturate(Inputs.Metallic);
    GBuffer.Specular = saturate(Inputs.Specular);
    GBuffer.Roughness = saturate(Inputs.Roughness);
    DeriveGBufferColors(GBuffer);

    float Occlusion = saturate(Inputs.AmbientOcclusion);
    GBuffer.GBufferAO = AOMultiBounce(Luminance(GBuffer.SpecularColor).xxx, Occlusion).g;

    float3 Color = max(Inputs.EmissiveColor, 0);
#if HAS_SKY_LIGHT && MATERIAL_SHADING_MODEL != SHADINGMODELID_UNLIT
    Color += GetSkySHDiffuse(GBuffer.WorldNormal) * GBuffer.DiffuseColor * AOMultiBounce(GBuffer.BaseColor, Occlusion);
#endif

    FBasePassOutput Output;
    Output.SceneColor = float4(Color, 1);
    EncodeGBuffer(GBuffer, Output.GBufferA, Output.GBufferB, Output.GBufferC);
    Output.ObjectId = ObjectId;
    return Output;
}
