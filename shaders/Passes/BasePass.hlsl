// The deferred base pass. It draws a mesh into the G-buffer, and writes its emissive and indirect diffuse light to the
// scene colour.
#include "../BasePass/MainVS.hlsl"
#include "../BasePass/Surface.hlsl"
#include "../Lighting/ScreenOcclusion.hlsl"
#if LIGHTS_SLABS
#include "../BasePass/ForwardLighting.hlsl"
#endif

#if OUTPUT_COST
// The number of operations in this shader.
int SurfaceOperations;
#endif

struct FBasePassOutput
{
    // The alpha channel holds an encoded FPixelTag.
    float4 SceneColor : SV_Target0;
    float4 GBufferA : SV_Target1;
    float4 GBufferB : SV_Target2;
    float4 GBufferC : SV_Target3;
    // The velocity, or a value for a buffer that must not lose precision to the G-buffer's packing.
    float3 Unpacked : SV_Target4;
    float4 GBufferD : SV_Target5;
    float4 GBufferF : SV_Target6;
    float4 GBufferE : SV_Target7;
#if MATERIAL_SETS_PIXEL_DEPTH_OFFSET
    float Depth : SV_DepthLessEqual;
#endif
};

FBasePassOutput MainPS(FSurfacePoint Point, FMotion Motion, float4 Position : SV_Position, bool IsFrontFace : SV_IsFrontFace)
{
    FSurface Surface = GetSurface(Point, Position, IsFrontFace);
    FGBufferData GBuffer = Surface.GBuffer;
    FPixelTag Tag = { 1, 1, GetScreenOcclusion(Position.xy, Surface.Parameters.PixelDepth * 100) };
    float3 Color = max(Surface.Inputs.EmissiveColor, 0);
#if LIGHTS_SLABS
    FLitPoint Lit = GetLitPoint(Surface, Tag.ScreenOcclusion);
    FIndirectLighting Indirect = GetForwardIndirectLighting(Surface, Lit);
    Color += Indirect.Diffuse + GetForwardDirectLighting(Surface, Lit) + Indirect.Reflections;
#if REFLECTS_ON_SCREEN && NUM_SLABS
    GBuffer.CustomData = EncodeGlossySlabs(Lit.V);
#endif
#elif HAS_INDIRECT_DIFFUSE
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        Surface.Occlusion.Diffuse = min(Surface.Occlusion.Diffuse, Tag.ScreenOcclusion);
        Surface.Static.Bounced *= Tag.ScreenOcclusion;
        float3 Indirect = GetIndirectDiffuse(Surface.Static, GBuffer, Surface.Parameters.CameraVector, Surface.Occlusion);
        Color += Indirect;
        if (IS_MODEL(GBuffer, SUBSURFACE_PROFILE))
        {
            // This tells the lighting pass what fraction of the scene colour is diffuse light, which the subsurface
            // blur should spread.
            GBuffer.CustomData.g = saturate(Luminance(Indirect) / Luminance(Color));
        }
    }
#endif
#if OUTPUT_OBJECT
    Tag.ObjectId = ObjectId;
    Tag.LightingChannels = LightingChannels;
#endif

    FBasePassOutput Output;
    Output.SceneColor = float4(Color, EncodePixelTag(Tag));
    EncodeGBuffer(GBuffer, Output.GBufferA, Output.GBufferB, Output.GBufferC);
#if STATIC_LIGHTING
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        Output.GBufferC.a = EncodeIndirectIrradiance(GBuffer.IndirectIrradiance * PreExposure, InterleavedGradientNoise(Position.xy, TemporalSampleIndex) - 0.5);
    }
#endif
    Output.GBufferE = GBuffer.PrecomputedShadowFactors;
    float3 Velocity = GetVelocity(Motion, GetDepthOffset(Surface.Inputs));
#if OUTPUT_NORMAL
    Output.Unpacked = GBuffer.WorldNormal;
#elif OUTPUT_COST
    Output.Unpacked = SurfaceOperations;
#elif OUTPUT_FLOW
    // A point that was behind the camera had no place in the previous picture.
    Output.Unpacked = Motion.Previous.w > 0 ? Velocity : 0;
#else
    Output.Unpacked = EncodeVelocity(Velocity);
#endif
    Output.GBufferD = GBuffer.CustomData;
    Output.GBufferF = EncodeAnisotropy(GBuffer);
#if MATERIAL_SETS_PIXEL_DEPTH_OFFSET
    Output.Depth = Surface.DeviceZ;
#endif
    return Output;
}
