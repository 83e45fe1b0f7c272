// The methods of textures that no backend has, built from those that all have. Each macro's arguments are a texture's
// type, the type of its coordinates, and the type of those coordinates that are filtered.

// Returns the width, the height, the depth and the number of levels.
float4 __size(Texture2D t, int level) { float4 size = 1; t.GetDimensions(level, size.x, size.y, size.w); return size; }
float4 __size(Texture2DArray t, int level) { float4 size; t.GetDimensions(level, size.x, size.y, size.z, size.w); return size; }
float4 __size(Texture3D t, int level) { float4 size; t.GetDimensions(level, size.x, size.y, size.z, size.w); return size; }

float2 __moved(float2 uv, float2 by) { return uv + by; }
float3 __moved(float3 uv, float2 by) { return float3(uv.xy + by, uv.z); }
float3 __moved(float3 uv, float3 by) { return uv + by; }

// An offset counts the texels of each level that is read, so the two levels are sampled apart. A sampler with a border
// clamps, so its sample is the edge's wherever the border has a share.
#define FOR_FILTERED(T, UV, D) \
float __level(T t, D right, D down) \
{ \
    D size = (D)__size(t, 0); \
    return 0.5 * log2(max(dot(right * size, right * size), dot(down * size, down * size))); \
} \
float4 __sampleAtOffset(T t, SamplerState s, UV uv, float level, D offset) \
{ \
    float last = __size(t, 0).w - 1; \
    float low = floor(clamp(level, 0, last)), high = min(low + 1, last); \
    return lerp(t.SampleLevel(s, __moved(uv, offset / (D)__size(t, low)), low), \
        t.SampleLevel(s, __moved(uv, offset / (D)__size(t, high)), high), clamp(level, 0, last) - low); \
} \
float4 __levelWithBorder(T t, SamplerState s, UV uv, float level, float4 border, bool nearest) \
{ \
    D inside = min((D)uv, 1 - (D)uv) * (D)__size(t, level) + 0.5; \
    D shares = nearest ? (D)uv >= 0 && (D)uv < 1 : saturate(inside); \
    float share = 1; \
    for (int axis = 0; axis < sizeof(D) / 4; axis++) { share *= shares[axis]; } \
    return border * (1 - share) + t.SampleLevel(s, uv, level) * share; \
} \
float4 __sampleWithBorder(T t, SamplerState s, UV uv, float level, float4 border, bool nearest) \
{ \
    float bounded = clamp(nearest ? floor(level + 0.5) : level, 0, __size(t, 0).w - 1); \
    return lerp(__levelWithBorder(t, s, uv, floor(bounded), border, nearest), \
        __levelWithBorder(t, s, uv, ceil(bounded), border, nearest), frac(bounded)); \
}
FOR_FILTERED(Texture2D, float2, float2)
FOR_FILTERED(Texture2DArray, float3, float2)
FOR_FILTERED(Texture3D, float3, float3)

// Resource.COMPARISON describes the mode.
float __passes(float reference, float stored, int mode)
{
    int outcome = reference < stored ? 1 : reference == stored ? 2 : reference > stored ? 4 : 0;
    return ((mode == 0 ? 3 : mode) & outcome) != 0;
}

// A sample at a texel's centre is that texel, under the sampler's own wrap mode.
#define FOR_FLAT(T, UV) \
float4 __gather(T t, SamplerState s, UV uv, float2 offset, int channel, float level) \
{ \
    float2 size = __size(t, level).xy; \
    float2 first = floor(uv.xy * size - 0.5) + offset + 0.5; \
    UV a = uv, b = uv, c = uv, d = uv; \
    a.xy = (first + float2(0, 1)) / size; \
    b.xy = (first + 1) / size; \
    c.xy = (first + float2(1, 0)) / size; \
    d.xy = first / size; \
    return float4(t.SampleLevel(s, a, level)[channel], t.SampleLevel(s, b, level)[channel], t.SampleLevel(s, c, level)[channel], \
        t.SampleLevel(s, d, level)[channel]); \
} \
float4 __gatherCompared(T t, SamplerState s, UV uv, float2 offset, float reference, int mode, float level) \
{ \
    return __passes(reference, __gather(t, s, uv, offset, 0, level), mode); \
} \
float __sampleCompared(T t, SamplerState s, UV uv, float2 offset, float reference, int mode, float level) \
{ \
    float4 passed = __gatherCompared(t, s, uv, offset, reference, mode, level); \
    float2 f = frac(uv.xy * __size(t, level).xy - 0.5); \
    f = (mode & 16) != 0 ? step(0.5, f) : f; \
    return lerp(lerp(passed.w, passed.z, f.x), lerp(passed.x, passed.y, f.x), f.y); \
} \
float __sampleComparedBetweenLevels(T t, SamplerState s, UV uv, float2 offset, float reference, int mode, float level) \
{ \
    float bounded = clamp((mode & 16) != 0 ? floor(level + 0.5) : level, 0, __size(t, 0).w - 1); \
    return lerp(__sampleCompared(t, s, uv, offset, reference, mode, floor(bounded)), \
        __sampleCompared(t, s, uv, offset, reference, mode, ceil(bounded)), frac(bounded)); \
}
FOR_FLAT(Texture2D, float2)
FOR_FLAT(Texture2DArray, float3)
