// Packs and unpacks the G-buffer, whose targets are:
// A (RGB10A2): the normal, and two per-object bits.
// B (RGBA8): metallic, specular, roughness, and the shading model with its flags.
// C (sRGB): the base colour, and occlusion.
// D (RGBA8): custom data, whose meaning depends on the shading model.
// E (RGBA8): the baked shadows of four lights.
// F (RGBA8): the tangent and anisotropy, or the mark of a fully rough surface.
#pragma once

#include "BRDF.hlsl"
#include "ShadingCommon.hlsl"

struct FGBufferData
{
    float3 WorldNormal;
    float3 BaseColor;
    float3 DiffuseColor;
    float3 SpecularColor;
    float Metallic;
    float Specular;
    float Roughness;
    float GBufferAO;
    float PerObjectGBufferData;
    int ShadingModelID;
    int SelectiveOutputMask;
    float4 CustomData;
    float3 WorldTangent;
    float Anisotropy;
    // The luminance of the baked light, times the occlusion. With static lighting, it replaces the occlusion in
    // G-buffer C.
    float IndirectIrradiance;
    float4 PrecomputedShadowFactors;
    // Only users' code reads the fields below. Elsewhere they are left out, so that the structure's columns in `eval` stay the same.
#if USES_USER_CODE || HAS_CUSTOM_DEPTH
    // The view depths, in centimetres, of this surface and of the nearest object that writes custom depth.
    float Depth;
    float CustomDepth;
    uint CustomStencil;
#endif
};

// The custom depth of a pixel that no object writes it to.
static const float NO_CUSTOM_DEPTH = 1e20;

// The two bits of PerObjectGBufferData, which holds their sum divided by 3.
#define CASTS_CONTACT_SHADOW_BIT 1
#define HAS_CAPSULE_SHADOW_BIT 2

bool CastContactShadow(FGBufferData GBuffer) { return ((int)(GBuffer.PerObjectGBufferData * 3.999) & CASTS_CONTACT_SHADOW_BIT) != 0; }
bool HasCapsuleShadow(FGBufferData GBuffer) { return ((int)(GBuffer.PerObjectGBufferData * 3.999) & HAS_CAPSULE_SHADOW_BIT) != 0; }

bool IsFullyRough(FGBufferData GBuffer)
{
#if MATERIAL_FULLY_ROUGH
    return true;
#elif HAS_FULLY_ROUGH
    return (GBuffer.SelectiveOutputMask & FULLY_ROUGH_MASK) != 0;
#else
    return false;
#endif
}

void DeriveGBufferColors(inout FGBufferData GBuffer)
{
    // The eye model stores its iris distance in the metallic channel, so that value is not a metalness.
    float Metallic = IS_MODEL(GBuffer, EYE) ? 0 : GBuffer.Metallic;
    GBuffer.SpecularColor = ComputeF0(GBuffer.Specular, GBuffer.BaseColor, Metallic);
    GBuffer.DiffuseColor = ComputeDiffuseAlbedo(GBuffer.BaseColor, Metallic);
#if MATERIAL_SETS_SPECULAR_COLOR
    // DefaultLit has no custom data, so G-buffer D can hold the square root of an explicit specular colour.
    if (GBuffer.ShadingModelID == SHADINGMODELID_DEFAULT_LIT && GBuffer.CustomData.a > 0)
    {
        GBuffer.SpecularColor = GBuffer.CustomData.rgb * GBuffer.CustomData.rgb;
    }
#endif
    if (IsFullyRough(GBuffer))
    {
        EnvBRDFApproxFullyRough(GBuffer.DiffuseColor, GBuffer.SpecularColor);
    }
}

// Returns the reflectance at grazing angles of the part of a surface that is not metal, for physical shading. As in glTF,
// a weakened highlight is weaker there too.
float GetNonMetalF90(FGBufferData GBuffer)
{
#if MATERIAL_SETS_SPECULAR_COLOR
    // Beside an explicit specular colour, the codes from 1 to 255 in the alpha of G-buffer D hold it.
    if (GBuffer.ShadingModelID == SHADINGMODELID_DEFAULT_LIT && GBuffer.CustomData.a > 0)
    {
        return saturate((GBuffer.CustomData.a * 255 - 1) / 254);
    }
#endif
    return saturate(2 * GBuffer.Specular);
}

float GetSurfaceF90(FGBufferData GBuffer) { return IsFullyRough(GBuffer) ? 0 : lerp(GetNonMetalF90(GBuffer), 1, GBuffer.Metallic); }

// Cloth and foliage are never anisotropic, so on them that flag selects glTF's form of the model: sheen, or diffuse
// transmission.
bool HasAnisotropyFlag(FGBufferData GBuffer) { return (GBuffer.SelectiveOutputMask & HAS_ANISOTROPY_MASK) != 0; }
#if ENGINE_GBUFFER
bool HasSheenLayer(FGBufferData GBuffer) { return false; }
bool HasDiffuseTransmission(FGBufferData GBuffer) { return false; }
#else
bool HasSheenLayer(FGBufferData GBuffer) { return IS_MODEL(GBuffer, CLOTH) && HasAnisotropyFlag(GBuffer); }
bool HasDiffuseTransmission(FGBufferData GBuffer) { return IS_MODEL(GBuffer, TWOSIDED_FOLIAGE) && HasAnisotropyFlag(GBuffer); }
#endif

void EncodeGBuffer(FGBufferData GBuffer, out float4 A, out float4 B, out float4 C)
{
    A = 0;
    B = 0;
    C = 0;
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        A = float4(GBuffer.WorldNormal * 0.5 + 0.5, GBuffer.PerObjectGBufferData);
        B = float4(GBuffer.Metallic, GBuffer.Specular, GBuffer.Roughness, (GBuffer.ShadingModelID | GBuffer.SelectiveOutputMask) / 255.0);
        C = float4(GBuffer.BaseColor, GBuffer.GBufferAO);
    }
}

FGBufferData DecodeGBufferData(float4 A, float4 B, float4 C)
{
    FGBufferData GBuffer = (FGBufferData)0;
    int ModelAndFlags = (int)(B.a * 255 + 0.5);
    GBuffer.ShadingModelID = ModelAndFlags & SHADINGMODELID_MASK;
    GBuffer.SelectiveOutputMask = ModelAndFlags & ~SHADINGMODELID_MASK;
    GBuffer.WorldNormal = normalize(A.xyz * 2 - 1);
    GBuffer.PerObjectGBufferData = A.a;
    GBuffer.Metallic = B.r;
    GBuffer.Specular = B.g;
    GBuffer.Roughness = B.b;
    GBuffer.BaseColor = C.rgb;
    GBuffer.GBufferAO = C.a;
    GBuffer.PrecomputedShadowFactors = 1;
    DeriveGBufferColors(GBuffer);
    return GBuffer;
}

// A fully rough surface has no lobe to stretch. It is marked by the code (0, 0, 0, 1), which no unit tangent has.
float4 EncodeAnisotropy(FGBufferData GBuffer)
{
    if (IsFullyRough(GBuffer))
    {
        return float4(0, 0, 0, 1);
    }
    return (GBuffer.SelectiveOutputMask & HAS_ANISOTROPY_MASK) != 0 ? float4(GBuffer.WorldTangent, GBuffer.Anisotropy) * 0.5 + 0.5 : 0;
}

void DecodeAnisotropy(float4 F, inout FGBufferData GBuffer)
{
#if HAS_FULLY_ROUGH
    if (all(F == float4(0, 0, 0, 1)))
    {
        GBuffer.SelectiveOutputMask |= FULLY_ROUGH_MASK;
        DeriveGBufferColors(GBuffer);
    }
#endif
    if (HasAnisotropyFlag(GBuffer) && !HasSheenLayer(GBuffer) && !HasDiffuseTransmission(GBuffer))
    {
        GBuffer.WorldTangent = normalize(F.xyz * 2 - 1);
        GBuffer.Anisotropy = F.a * 2 - 1;
    }
}

// Encodes pre-exposed irradiance logarithmically, over the sixteen stops from 1/256 to 256. Dither, from -0.5 to 0.5,
// hides the banding of 8 bits.
float EncodeIndirectIrradiance(float PreExposed, float Dither) { return log2(PreExposed + 1.0 / 256) * (1.0 / 16) + 0.5 + Dither * (0.99 / 255); }

float DecodeIndirectIrradiance(float Stored) { return max(exp2(16 * Stored - 8) - 1.0 / 256, 0); }

// Returns the flags that replace G-buffer E where all four baked shadows are fully lit or fully dark.
int GetPrecomputedShadowFlags(float4 Factors) { return all(Factors >= 1) ? SKIP_PRECSHADOW_MASK : all(Factors <= 0) ? SKIP_PRECSHADOW_MASK | ZERO_PRECSHADOW_MASK : 0; }

float4 DecodePrecomputedShadows(float4 E, int Flags) { return (Flags & SKIP_PRECSHADOW_MASK) == 0 ? E : (Flags & ZERO_PRECSHADOW_MASK) != 0 ? 0 : 1; }

float3 ExtractSubsurfaceColor(FGBufferData GBuffer) { return GBuffer.CustomData.rgb * GBuffer.CustomData.rgb; }

// Stores a second normal as its offset from the first in octahedral coordinates. Those are discontinuous in the -Z
// hemisphere, so both normals are mirrored if N lies there. N must already be quantised, or the encoder and the decoder
// could disagree about mirroring.
float2 EncodeSecondNormal(float3 Second, float3 N)
{
    float3 Mirror = float3(1, 1, N.z < 0 ? -1.0 : 1.0);
    return (UnitVectorToOctahedron(Second * Mirror) - UnitVectorToOctahedron(N * Mirror)) * 0.5 + 128.0 / 255;
}

float3 DecodeSecondNormal(float2 Stored, float3 N)
{
    float3 Mirror = float3(1, 1, N.z < 0 ? -1.0 : 1.0);
#if ENGINE_GBUFFER
    // The engine mirrors nothing, and stores no second normal unless a project asks for it.
    Mirror = 1;
#if !CLEAR_COAT_BOTTOM_NORMAL
    return N;
#endif
#endif
    return OctahedronToUnitVector(UnitVectorToOctahedron(N * Mirror) + (Stored - 128.0 / 255) * 2) * Mirror;
}

// The nearest normal that G-buffer A can hold.
float3 QuantizeNormal(float3 N) { return round((N * 0.5 + 0.5) * 1023) * (2.0 / 1023) - 1; }

// The data that the base pass packs into the alpha of the scene colour, which saves a stencil buffer and a render
// target.
struct FPixelTag
{
    int ObjectId;
    int LightingChannels;
    float ScreenOcclusion;
};

// Packs 20 bits of object id, 3 of lighting channels and 8 of occlusion into a float. The top bit of the exponent is
// set opposite to the next one, so the result is never a denormal, an infinity or a NaN, which a driver might alter.
float EncodePixelTag(FPixelTag Tag)
{
    int Bits = Tag.ObjectId - 1 << 11 | Tag.LightingChannels << 8 | (int)round(saturate(Tag.ScreenOcclusion) * 255);
    return asfloat(Bits & 0x3fffffff | ((Bits ^ 0x20000000) & 0x60000000) << 1);
}

FPixelTag DecodePixelTag(float Stored)
{
    int Word = asint(Stored);
    FPixelTag Tag = { ((Word & 0x3fffffff) >> 11 | (Word < 0 ? 1 << 19 : 0)) + 1, Word >> 8 & 7, 1 };
#if HAS_SCREEN_OCCLUSION
    Tag.ScreenOcclusion = (Word & 255) * (1.0 / 255);
#endif
    return Tag;
}

// Encodes motion in normalised device coordinates for an RG16 target. The scale 0.2495 keeps the range of -2 to 2 clear
// of a stored 0, which means "not written".
float2 EncodeVelocity(float2 Velocity) { return clamp(Velocity, -2, 2) * 0.2495 + 32767.0 / 65535; }
float2 DecodeVelocity(float2 Stored) { return (round(Stored * 65535) - 32767) / (0.2495 * 65535); }

// With the change in device depth, velocity takes a float target. Its x and y are still decoded to 16 bits.
float3 EncodeVelocity(float3 Velocity) { return float3(EncodeVelocity(Velocity.xy), Velocity.z); }
float3 DecodeVelocity(float3 Stored) { return float3(DecodeVelocity(Stored.xy), Stored.z); }
