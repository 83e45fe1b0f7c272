// Draws a mesh into the G-buffer, with its emitted and indirect diffuse light.
#include "../BasePass/MainVS.hlsl"
#include "../BasePass/Masking.hlsl"
#include "../Lighting/ScreenOcclusion.hlsl"
#include "../BasePass/FillGBuffer.hlsl"
#include "../BasePass/IndirectDiffuse.hlsl"
#ifdef DECAL_MATERIALS
#include "../BasePass/Decals.hlsl"
#endif

struct FBasePassOutput
{
    // Its alpha is an FPixelTag.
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

    FPixelTag Tag = { 1, 1, GetScreenOcclusion(Position.xy, Parameters.PixelDepth * 100) };
    float3 Color = max(Inputs.EmissiveColor, 0);
#if HAS_SKY_LIGHT
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        Occlusion.Diffuse = min(Occlusion.Diffuse, Tag.ScreenOcclusion);
        float3 Indirect = GetIndirectDiffuse(GBuffer, Parameters.CameraVector, Occlusion);
        Color += Indirect;
        if (IS_MODEL(GBuffer, SUBSURFACE_PROFILE))
        {
            // The share of the colour that the blur should take.
            GBuffer.CustomData.g = saturate(Luminance(Indirect) / Luminance(Color));
        }
    }
#endif

    #if OUTPUT_OBJECT
    Tag.ObjectId = ObjectId;
    Tag.LightingChannels = LightingChannels;
#endif
    Output.SceneColor = float4(Color, EncodePixelTag(Tag));
    EncodeGBuffer(GBuffer, Output.GBufferA, Output.GBufferB, Output.GBufferC);
    Output.Velocity = EncodeVelocity(Motion.Now.xy / Motion.Now.z - Motion.Previous.xy / Motion.Previous.z);
    Output.GBufferD = GBuffer.CustomData;
    Output.GBufferF = EncodeAnisotropy(GBuffer);
    return Output;
}
