// Draws a mesh into the G-buffer, with its emitted and indirect diffuse light.
#include "../Lanelight.hlsl"
#include "../View.hlsl"
#include "../SkyLight.hlsl"
#include "../MaterialTemplate.hlsl"
#include "../VertexFactories/Local.hlsl"
#include "../VertexFactories/Wire.hlsl"

// Clip x, y and w, in this frame and the last.
struct FMotion
{
    float3 Now : MOTION0;
    float3 Previous : MOTION1;
};

struct FBasePassVSToPS
{
    FVertexFactoryInterpolants Interpolants;
    FMotion Motion;
    float4 Position : SV_Position;
};

float4 GetClipPosition(FVertexFactoryInput Input, FVertexFactoryIntermediates Intermediates)
{
    return mul(float4(VertexFactoryGetWorldPosition(Input, Intermediates), 1), TranslatedWorldToClip);
}

FBasePassVSToPS MainVS(FVertexFactoryInput Input, FWireInput Wire)
{
    FVertexFactoryIntermediates Intermediates = GetVertexFactoryIntermediates(Input);
    FBasePassVSToPS Output;
    Output.Interpolants = VertexFactoryGetInterpolants(Input, Intermediates);
    Output.Position = GetClipPosition(Input, Intermediates);
    Output.Motion.Now = Output.Position.xyw;
    Output.Motion.Previous = mul(float4(VertexFactoryGetPreviousWorldPosition(Input, Intermediates), 1), PreviousTranslatedWorldToClip).xyw;
#if IS_WIRE
    Input.Position = Wire.Other.xyz;
    Input.VertexId = (int)Wire.Other.w;
    Output.Position.xy += GetWireOffset(Output.Position, GetClipPosition(Input, GetVertexFactoryIntermediates(Input)), Wire.Corner);
#endif
    return Output;
}

struct FBasePassOutput
{
    float4 SceneColor : SV_Target0;
    float4 GBufferA : SV_Target1;
    float4 GBufferB : SV_Target2;
    float4 GBufferC : SV_Target3;
    float ObjectId : SV_Target4;
    float2 Velocity : SV_Target5;
};

FBasePassOutput MainPS(FVertexFactoryInterpolants Interpolants, FMotion Motion, bool IsFrontFace : SV_IsFrontFace)
{
    FMaterialPixelParameters Parameters = GetMaterialPixelParameters(Interpolants, IsFrontFace);
    FPixelMaterialInputs Inputs = GetDefaultMaterialInputs();
    CalcPixelMaterialInputs(Parameters, Inputs);
#if MATERIAL_MASKED
    clip(Inputs.OpacityMask - Inputs.OpacityMaskClipValue);
#endif

    FGBufferData GBuffer = (FGBufferData)0;
    GBuffer.ShadingModelID = MATERIAL_SHADING_MODEL;
    GBuffer.SelectiveOutputMask = SKIP_PRECSHADOW_MASK;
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
    Output.Velocity = EncodeVelocity(Motion.Now.xy / Motion.Now.z - Motion.Previous.xy / Motion.Previous.z);
    return Output;
}
