// The work that every shading path does for a pixel, from its interpolants to its G-buffer data.
#pragma once

#include "../Common/CustomDepth.hlsl"
#include "FillGBuffer.hlsl"
#include "IndirectDiffuse.hlsl"
#include "Masking.hlsl"
#ifdef DECAL_MATERIALS
#define RECEIVES_DECALS 1
#include "Decals.hlsl"
#elif READS_DECAL_BUFFERS
#define RECEIVES_DECALS 1
#include "DecalBuffers.hlsl"
#endif
#if READS_FIELD_OCCLUSION
#include "../Lighting/ScreenOcclusion.hlsl"
#elif HAS_FIELD_OCCLUSION
#include "../Lighting/DistanceFields.hlsl"
#endif
#if HAS_CAPSULE_OCCLUSION
#include "../Lighting/CapsuleShadows.hlsl"
#endif
#if HAS_BOUNCE
#include "../Lighting/PropagationVolume.hlsl"
#endif
#if NUM_SLABS
#include "StackSlabs.hlsl"
#endif

struct FSurface
{
    FMaterialPixelParameters Parameters;
    FPixelMaterialInputs Inputs;
    FGBufferData GBuffer;
    FOcclusion Occlusion;
    FStaticLighting Static;
    float DeviceZ;
};

FOcclusion GetOcclusion(float3 Position, FMaterialPixelParameters Parameters, FPixelMaterialInputs Inputs, FGBufferData GBuffer)
{
    float AO = saturate(Inputs.AmbientOcclusion);
#if READS_FIELD_OCCLUSION
    AO *= UpsampleOcclusion(FieldOcclusionTexture, Parameters.PixelPosition, Parameters.PixelDepth * 100);
#elif HAS_FIELD_OCCLUSION
    AO *= GetFieldOcclusion(Position, Parameters.WorldNormal);
#endif
#if HAS_CAPSULE_OCCLUSION && !CASTS_CAPSULE_SHADOWS
    AO *= GetCapsuleOcclusion(Position, Parameters.WorldNormal);
#endif
#if MATERIAL_SETS_BENT_NORMAL
    return ApplyBentNormal(GBuffer.WorldNormal, Parameters.CameraVector, GetMaterialDirection(Parameters, Inputs.BentNormal), GBuffer.Roughness, AO);
#else
    FOcclusion Occlusion = { GBuffer.WorldNormal, AO, AO };
    return Occlusion;
#endif
}

// Returns the fraction of what lies behind a translucent surface that the surface hides.
float GetHiddenShare(FPixelMaterialInputs Inputs)
{
    return saturate(Inputs.Coverage) * saturate(Inputs.Opacity) * (1 - saturate(Inputs.Transmission));
}

// Returns how much of a translucent surface is there at all. Glass and water reflect light even where they hide nothing.
float GetVisibleShare(FPixelMaterialInputs Inputs)
{
    bool AlwaysReflects = Inputs.ShadingModel == SHADINGMODELID_THIN_TRANSLUCENT || Inputs.ShadingModel == SHADINGMODELID_SINGLELAYERWATER;
    return saturate(Inputs.Coverage) * (AlwaysReflects ? 1 : saturate(Inputs.Opacity));
}

FSurface GetSurface(FSurfacePoint Point, float4 Position, bool IsFrontFace)
{
    FSurface Surface;
    Surface.Parameters = GetMaterialParameters(Point, IsFrontFace, Position.xy);
    Surface.Static = GetStaticLighting(Point, Surface.Parameters);
    Surface.Parameters.PrecomputedAO = Surface.Static.Occlusion;
    Surface.Inputs = EvaluateMaterial(Surface.Parameters);
    Surface.DeviceZ = GetOffsetDeviceZ(Surface.Inputs, Position.z);
    ClipBeyondFarPlane(Position.z);
#if !MULTISAMPLED
    ClipMasked(Surface.Inputs, Position.xy);
#endif

#if CLIPS_BELOW_HALF_OPAQUE
    clip(GetHiddenShare(Surface.Inputs) - 0.5);
#elif CLIPS_INVISIBLE
    clip(GetVisibleShare(Surface.Inputs) - 1.0 / 32);
#endif
    float3 WorldNormal = GetMaterialDirection(Surface.Parameters, Surface.Inputs.Normal);
#if RECEIVES_DECALS
    ApplyDecals(Surface.Parameters, Surface.Inputs, WorldNormal);
#endif
#if NUM_SLABS
    Surface.Inputs.ShadingModel = SHADINGMODELID_STRATA;
    StackSlabs(Surface.Parameters, Surface.Inputs.Coverage);
#endif
    Surface.GBuffer = FillGBuffer(Surface.Parameters, Surface.Inputs, WorldNormal);
    SetDepths(Position.xy, Surface.DeviceZ, Surface.GBuffer);
    Surface.Occlusion = GetOcclusion(Point.Position, Surface.Parameters, Surface.Inputs, Surface.GBuffer);
#if HAS_BOUNCE
    Surface.Static.Bounced = GetBouncedLight(Point.Position, Surface.Parameters.WorldNormal, WorldNormal) * AOMultiBounce(Surface.GBuffer.BaseColor, saturate(Surface.Inputs.AmbientOcclusion));
#endif
#if PHYSICAL_SHADING
    Surface.GBuffer.GBufferAO = Surface.Occlusion.Specular;
#else
    Surface.GBuffer.GBufferAO = AOMultiBounce(Luminance(Surface.GBuffer.SpecularColor).xxx, Surface.Occlusion.Specular).g;
#endif
    Surface.GBuffer.PrecomputedShadowFactors = Surface.Static.Shadows;
    Surface.GBuffer.SelectiveOutputMask |= GetPrecomputedShadowFlags(Surface.Static.Shadows);
#if STATIC_LIGHTING
    Surface.GBuffer.IndirectIrradiance = Luminance(GetIndirectIrradiance(Surface.Static, Surface.Occlusion.Direction)) * Surface.GBuffer.GBufferAO;
    Surface.GBuffer.GBufferAO = 1;
#endif
    return Surface;
}
