// Turns a linear display colour with premultiplied alpha into sRGB codes with straight alpha, as image files hold them.
#pragma once

#include "../Library/Color.hlsl"
#include "../Library/Common.hlsl"

// Browsers blend the codes, so a pixel with the colour C and the alpha A shows as A C + 1 - A on white, and as A C on black. This
// solves for the C and A that give the codes which blending light would. That is exact on white, and as near on black as a single alpha allows.
float4 CutOut(float4 Display)
{
    float3 OnBlack = LinearToSrgb(saturate(Display.rgb));
    float3 OnWhite = LinearToSrgb(saturate(Display.rgb + (1 - Display.a)));
    float Alpha = saturate(1 - Min3(OnWhite - OnBlack));
    return Alpha > 1e-3 ? float4(saturate(1 - (1 - OnWhite) / Alpha), Alpha) : 0;
}

float4 EncodeDisplay(float4 Display)
{
#if CUTS_OUT
    return CutOut(Display);
#else
    return float4(LinearToSrgb(Display.a > 0 ? saturate(Display.rgb / Display.a) : 0), Display.a);
#endif
}
