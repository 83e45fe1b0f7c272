#pragma once

cbuffer BakeSettings
{
    // From the stored colours to cd/m2.
    float BakeScale;
    int PagesAcross;
    float3 ProbeOrigin;
    float ProbeCellSize;
    int3 ProbeCellCounts;
};

// A signed value from -1 to 1 in a byte, with an exact 0.
float4 EncodeSigned(float4 Value) { return (128 + 127 * clamp(Value, -1, 1)) * (1.0 / 255); }
float4 DecodeSigned(float4 Stored) { return (Stored * 255 - 128) * (1.0 / 127); }

// A probe's harmonics are at most this many times its mean.
#define PROBE_RANGE 2
