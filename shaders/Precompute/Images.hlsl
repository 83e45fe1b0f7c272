// Functions of single pixels: bringing a picture to the size of the array that holds it, and metering.
#include "../Library/Color.hlsl"

Texture2D SourceImage;
SamplerState SourceSampler;
float SourceMip;

float4 Resample(float2 UV) { return SourceImage.SampleLevel(SourceSampler, UV, SourceMip); }

// The logarithm of a pixel's luminance, for automatic exposure. It is not finite for one that is empty or black.
float Meter(float4 Color) { return log2(Luminance(Color.rgb) / (Color.a >= 0.5 ? Color.a : 0)); }
