// Brings a picture to the size of the array that holds it.

Texture2D SourceImage;
SamplerState SourceSampler;
float SourceMip;

float4 Resample(float2 UV) { return SourceImage.SampleLevel(SourceSampler, UV, SourceMip); }
