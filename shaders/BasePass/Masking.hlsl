#pragma once

#include "../MaterialTemplate.hlsl"

// Between 0 and 5/6, and even over any few pixels. With the default clip value, a mask of 0 keeps nothing.
float GetMaskDither(float2 Pixel)
{
    uint2 p = (uint2)Pixel;
    float Coarse = (p.x + 2 * p.y + (uint)TemporalSampleIndex) % 5;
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
