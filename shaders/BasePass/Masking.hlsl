// What a material does to a pixel's visibility: its opacity mask and its depth offset.
#pragma once

#include "../Common/MaterialTemplate.hlsl"

// Returns a dither threshold between 0 and 5/6. A pattern of five levels spreads it evenly over any few pixels, and a
// hash of period 71 fills in between them. With the default clip value, a mask of 0 keeps no pixel.
float GetMaskDither(float2 Pixel)
{
    uint2 p = (uint2)Pixel;
    // The pattern moves on with each subframe, and with each sixteenth of a pixel in which adaptive antialiasing has a
    // sample. A pixel's centre lies in sixteenth 8, and adding 2 makes that a whole period.
    uint Shift = (uint)TemporalSampleIndex + ((uint)(Pixel.x * 16) & 15) + 2;
    float Coarse = (p.x + 2 * p.y + Shift) % 5;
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

// The projection has no far plane, which would cost depth precision, so a camera that asks for one clips each pixel.
void ClipBeyondFarPlane(float DeviceZ)
{
#if HAS_FAR_CLIP_PLANE
    clip(FarClipPlane - ConvertFromDeviceZ(DeviceZ));
#endif
}

// Evaluates the material only to apply its opacity mask, for the passes that only write depth.
void ClipByMaterial(FSurfacePoint Point, bool IsFrontFace, float2 Pixel)
{
#if MATERIAL_SETS_OPACITY_MASK || MATERIAL_DITHERED
    ClipMasked(EvaluateMaterial(GetMaterialParameters(Point, IsFrontFace, Pixel)), Pixel);
#endif
}

// Converts the opacity mask to a coverage mask of four samples (alpha to coverage). A plain mask gets an edge one pixel
// wide. A dithered mask keeps the same fraction of samples as it would keep of pixels.
uint GetMaskCoverage(FPixelMaterialInputs Inputs, float2 Pixel)
{
    float Over = Inputs.OpacityMask - Inputs.OpacityMaskClipValue;
#if MATERIAL_DITHERED
    float Samples = 4.8 * (Over + 1.0 / 3) + 1.2 * GetMaskDither(Pixel);
#else
    float Samples = 4 * Over / max(fwidth(Over), 1e-10) + (Over >= 0 && fwidth(Over) == 0 ? 4 : 2.5);
#endif
    return (1u << (uint)clamp(Samples, 0, 4)) - 1;
}

// Returns the material's pixel depth offset in centimetres. It can only push a pixel away from the camera.
float GetDepthOffset(FPixelMaterialInputs Inputs) { return max(Inputs.PixelDepthOffset, 0) * 100; }

float GetOffsetDeviceZ(FPixelMaterialInputs Inputs, float DeviceZ)
{
#if MATERIAL_SETS_PIXEL_DEPTH_OFFSET
    DeviceZ = ConvertToDeviceZ(ConvertFromDeviceZ(DeviceZ) + GetDepthOffset(Inputs));
#endif
    return max(DeviceZ, 1e-20);
}
