// Draws a mesh into the G-buffer, with its emitted and indirect diffuse light.
#include "../BasePass/Vertex.hlsl"
#include "../BasePass/FillGBuffer.hlsl"
#include "../BasePass/IndirectDiffuse.hlsl"
#ifdef DECAL_MATERIALS
#include "../BasePass/Decals.hlsl"
#endif

#if IS_TESSELLATED
#include "../BasePass/Domain.hlsl"

FBasePassVSToPS MainVS(FDomainInput Input)
{
    return Project(RunDomainStage(Input));
}
#else
FBasePassVSToPS MainVS(FVertexFactoryInput Input, FWireInput Wire)
{
    FBasePassVSToPS Output = Project(ApplyMaterialOffset(RunVertexFactory(Input)));
#if IS_WIRE
    Input.Position = Wire.Other.xyz;
    Input.VertexId = (int)Wire.Other.w;
    Output.Position.xy += GetWireOffset(Output.Position, GetClipPosition(ApplyMaterialOffset(RunVertexFactory(Input))), Wire.Corner);
#endif
    return Output;
}
#endif

struct FBasePassOutput
{
    // Its alpha is the object's number.
    float4 SceneColor : SV_Target0;
    float4 GBufferA : SV_Target1;
    float4 GBufferB : SV_Target2;
    float4 GBufferC : SV_Target3;
    float2 Velocity : SV_Target4;
    float4 GBufferD : SV_Target5;
    float4 GBufferF : SV_Target6;
#if MATERIAL_SETS_PIXEL_DEPTH_OFFSET
    float Depth : SV_DepthLessEqual;
#endif
};

// Between 0 and 5/6, and even over any few pixels. With the default clip value, a mask of 0 keeps nothing.
float GetMaskDither(float2 Pixel)
{
    int2 p = (int2)Pixel;
    float Coarse = (p.x + 2 * p.y + TemporalSampleIndex) % 5;
    float Fine = (171 * p.x + 231 * p.y + 201) % 71 * (1.0 / 71);
    return (Coarse + Fine) * (1.0 / 6);
}

void ClipMasked(FPixelMaterialInputs Inputs, float2 Pixel)
{
#if MATERIAL_DITHERED
    clip(Inputs.OpacityMask - Inputs.OpacityMaskClipValue + GetMaskDither(Pixel) - 0.5);
#elif MATERIAL_SETS_OPACITY_MASK
    clip(Inputs.OpacityMask - Inputs.OpacityMaskClipValue);
#endif
}

FOcclusion GetOcclusion(FMaterialPixelParameters Parameters, FPixelMaterialInputs Inputs, FGBufferData GBuffer)
{
    float AO = saturate(Inputs.AmbientOcclusion);
#if MATERIAL_SETS_BENT_NORMAL
    return ApplyBentNormal(GBuffer.WorldNormal, Parameters.CameraVector, GetMaterialDirection(Parameters, Inputs.BentNormal), GBuffer.Roughness, AO);
#else
    FOcclusion Occlusion = { GBuffer.WorldNormal, AO, AO };
    return Occlusion;
#endif
}

FBasePassOutput MainPS(FSurfacePoint Point, FMotion Motion, float4 Position : SV_Position, bool IsFrontFace : SV_IsFrontFace)
{
    FBasePassOutput Output;
    FMaterialPixelParameters Parameters = GetMaterialParameters(Point, IsFrontFace, Position.xy);
    FPixelMaterialInputs Inputs = EvaluateMaterial(Parameters);
#if MATERIAL_SETS_PIXEL_DEPTH_OFFSET
    Output.Depth = max(ConvertToDeviceZ(ConvertFromDeviceZ(Position.z) + max(Inputs.PixelDepthOffset, 0) * 100), 1e-20);
#endif
    ClipMasked(Inputs, Position.xy);

    float3 WorldNormal = GetMaterialDirection(Parameters, Inputs.Normal);
#ifdef DECAL_MATERIALS
    ApplyDecals(Parameters, Inputs, WorldNormal);
#endif
    FGBufferData GBuffer = FillGBuffer(Parameters, Inputs, WorldNormal);
    FOcclusion Occlusion = GetOcclusion(Parameters, Inputs, GBuffer);
    GBuffer.GBufferAO = AOMultiBounce(Luminance(GBuffer.SpecularColor).xxx, Occlusion.Specular).g;

    float3 Color = max(Inputs.EmissiveColor, 0);
#if HAS_SKY_LIGHT
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        float3 Indirect = GetIndirectDiffuse(GBuffer, Parameters.CameraVector, Occlusion);
        Color += Indirect;
        if (IS_MODEL(GBuffer, SUBSURFACE_PROFILE))
        {
            // The share of the colour that the blur should take.
            GBuffer.CustomData.g = saturate(Luminance(Indirect) / Luminance(Color));
        }
    }
#endif

    Output.SceneColor = float4(Color, 0);
#if OUTPUT_OBJECT
    Output.SceneColor.a = ObjectId;
#endif
    EncodeGBuffer(GBuffer, Output.GBufferA, Output.GBufferB, Output.GBufferC);
    Output.Velocity = EncodeVelocity(Motion.Now.xy / Motion.Now.z - Motion.Previous.xy / Motion.Previous.z);
    Output.GBufferD = GBuffer.CustomData;
    Output.GBufferF = EncodeAnisotropy(GBuffer);
    return Output;
}
