// Texture filtering. The sampler state and the format are constants in any one read, so only the path that they select
// is compiled.

// FixedFunctions.java defines a macro for each texture shape, format, filter and wrap mode, and BLOCK_COLUMN.

struct FState
{
    int Shape;
    int Format;
    int Magnify;
    int Minify;
    int Mips;
    int WrapU;
    int WrapV;
    bool Bundled;
};

// The texture's Texture.dimensions: width, height, slices, levels, the two terms of a level's start, and the size of a
// plane.
StructuredBuffer<int> __Dimensions;
// A placeholder that the compiler replaces with a texel fetch. Loading at (index, offset to the right, offset down,
// word) gives that word of four texels. From BLOCK_COLUMN on, the word selects one of the texels that follow each of
// the four in memory.
Texture3D __Texels;

int4 Fetch(int3 Address, int Word = 0)
{
    float4 Words = __Texels.Load(int4(Address, Word));
    return int4(__TO_BITS(Words.x), __TO_BITS(Words.y), __TO_BITS(Words.z), __TO_BITS(Words.w));
}

int3 LevelSize(FState State, int Level)
{
    int3 Size = max(int3(__Dimensions[0], __Dimensions[1], __Dimensions[2]) >> Level, 1);
    return int3(Size.x, State.Shape == SHAPE_TEXTURE_CUBE ? Size.x : Size.y, State.Shape == SHAPE_TEXTURE_3D ? Size.z : __Dimensions[2]);
}

int Pitch(FState State, int Width) { return Width + (Width >> 5) + (State.Shape == SHAPE_TEXTURE_CUBE ? 2 : 0); }
int LevelStart(int Level) { return __Dimensions[4] - (__Dimensions[4] >> Level + Level) + __Dimensions[5] * Level; }

int4 GetSize(FState State, int Level)
{
    return int4(LevelSize(State, clamp(Level, 0, __Dimensions[3] - 1)), __Dimensions[3]);
}

float4 Decode(FState State, int Word)
{
    switch (State.Format)
    {
        case FORMAT_UNORM8: return UnpackRGBA8(Word);
        case FORMAT_SRGB8: return UnpackSRGB8_A8(Word);
        case FORMAT_RG16: return UnpackRG16(Word);
        case FORMAT_RGB9E5: return float4(SharedMantissas(Word) * SharedScale(Word) * MANTISSA_UNITS, 1);
        case FORMAT_RGB10A2: return UnpackRGB10A2(Word);
        default: return float4(__FROM_BITS(Word), 0, 0, 1);
    }
}

// Returns one channel of four texels in a texture of floats.
float4 FetchPlane(int3 Address, int Plane)
{
    return __Texels.Load(int4(Address.x + Plane * __Dimensions[6], Address.yz, 0));
}

float4 LoadTexel(FState State, int3 Texel, int Level)
{
    int3 Size = LevelSize(State, Level);
    bool Inside = Level >= 0 && Level < __Dimensions[3] && all(Texel >= 0 && Texel < Size);
    int Index = LevelStart(Level) + (Texel.z * Size.y + Texel.y) * Pitch(State, Size.x) + Texel.x;
    int3 Address = int3(Index, 0, 0);
    if (State.Format == FORMAT_RGBA32F)
    {
        return Inside ? float4(FetchPlane(Address, 0).x, FetchPlane(Address, 1).x, FetchPlane(Address, 2).x, FetchPlane(Address, 3).x) : 0;
    }
    return Inside ? Decode(State, Fetch(Address).x) : 0;
}

// Filters two 8-bit channels of four texels bilinearly. The channels are 16 bits apart in one word, so they share each
// multiplication, and every sum is exact.
float2 FilterBytePair(int4 Words, int2 Weight)
{
    int4 Pairs = Words & 0x00ff00ff;
    uint2 Rows = (Pairs.xz << 8) + (Pairs.yw - Pairs.xz) * Weight.x;
    int2 Top = int2(Rows.x & 0xffff, Rows.x >> 16);
    int2 Bottom = int2(Rows.y & 0xffff, Rows.y >> 16);
    return ((Top << 8) + (Bottom - Top) * Weight.y) * (1.0 / 255 / 65536);
}

float4 FilterTexels(FState State, int3 Address, int2 Weight)
{
    int4 Words = Fetch(Address);
    if (State.Format == FORMAT_UNORM8)
    {
        return float4(FilterBytePair(Words, Weight), FilterBytePair(Words >> 8, Weight)).yzxw;
    }
    float2 Far = Weight * (1.0 / 256);
    float2 Near = 1 - Far;
    float4 w = float4(Near.x * Near.y, Far.x * Near.y, Near.x * Far.y, Far.x * Far.y);
    if (State.Format == FORMAT_RGB9E5)
    {
        w *= float4(SharedScale(Words.x), SharedScale(Words.y), SharedScale(Words.z), SharedScale(Words.w));
        float3 Sum = w.x * SharedMantissas(Words.x) + w.y * SharedMantissas(Words.y) + w.z * SharedMantissas(Words.z) + w.w * SharedMantissas(Words.w);
        return float4(Sum * MANTISSA_UNITS, 1);
    }
    if (State.Format == FORMAT_RGBA32F)
    {
        return float4(dot(w, FetchPlane(Address, 0)), dot(w, FetchPlane(Address, 1)), dot(w, FetchPlane(Address, 2)), dot(w, FetchPlane(Address, 3)));
    }
    if (State.Bundled)
    {
        int4 More = Fetch(Address, 1);
        return w.x * UnpackLinear18(Words.x, More.x) + w.y * UnpackLinear18(Words.y, More.y) + w.z * UnpackLinear18(Words.z, More.z) + w.w * UnpackLinear18(Words.w, More.w);
    }
    return w.x * Decode(State, Words.x) + w.y * Decode(State, Words.y) + w.z * Decode(State, Words.z) + w.w * Decode(State, Words.w);
}

// Returns the texel before a coordinate, the offset to the texel after it, and the second texel's weight in 256ths.
int3 Between(FState State, float Coordinate, int Size, int Wrap, bool Nearest)
{
    int Steps = __TO_BITS(Coordinate * (Size << 8) + 8388608.0) - (0x4b000000 + 128);
    int First = Steps >> 8;
    int Weight = Nearest ? (Steps & 128) << 1 : Steps & 255;
    if (State.Shape == SHAPE_TEXTURE_CUBE)
    {
        return int3(First, 1, Weight);
    }
    int Before = Wrap == WRAP_REPEAT ? First + (First >> 31 & Size) : max(First, 0);
    int After = Wrap == WRAP_REPEAT ? (First + 1 == Size ? 0 : First + 1) : min(First + 1, Size - 1);
    return int3(Before, After - Before, Weight);
}

struct FLocation
{
    float3 Position;
    int Slice;
    // For a cube map, the scale from a direction to coordinates on its face. For other textures it is 1.
    float Scale;
};

float4 FilterLevel(FState State, FLocation At, int Level, bool Nearest)
{
    int3 Size = LevelSize(State, Level);
    int3 x = Between(State, At.Position.x, Size.x, State.WrapU, Nearest);
    int3 y = Between(State, At.Position.y, Size.y, State.WrapV, Nearest);
    int3 z = State.Shape == SHAPE_TEXTURE_3D ? Between(State, At.Position.z, Size.z, State.WrapV, Nearest) : int3(At.Slice, 0, 0);
    int Border = State.Shape == SHAPE_TEXTURE_CUBE;
    int2 Padded = int2(Pitch(State, Size.x), Size.y + 2 * Border);
    int Index = LevelStart(Level) + (z.x * Padded.y + y.x + Border) * Padded.x + x.x + Border;
    float4 Color = FilterTexels(State, int3(Index, x.y, y.y * Padded.x), int2(x.z, y.z));
    if (State.Shape == SHAPE_TEXTURE_3D)
    {
        float4 Behind = FilterTexels(State, int3(Index + z.y * Padded.x * Padded.y, x.y, y.y * Padded.x), int2(x.z, y.z));
        Color = lerp(Color, Behind, z.z * (1.0 / 256));
    }
    return Color;
}

float WrapCoordinate(float Coordinate, int Wrap)
{
    return saturate(Wrap == WRAP_REPEAT ? frac(Coordinate) : Wrap == WRAP_MIRROR ? 1 - abs(2 * frac(Coordinate * 0.5) - 1) : Coordinate);
}

FLocation Locate(FState State, float3 c)
{
    FLocation At;
    At.Position = float3(WrapCoordinate(c.x, State.WrapU), WrapCoordinate(c.y, State.WrapV), WrapCoordinate(c.z, State.WrapV));
    At.Slice = State.Shape == SHAPE_TEXTURE_2D_ARRAY ? RoundToInt(clamp(c.z, 0, (float)(__Dimensions[2] - 1))) : 0;
    At.Scale = 1;
    if (State.Shape == SHAPE_TEXTURE_CUBE)
    {
        float3 a = abs(c);
        bool OnX = a.x >= a.y && a.x >= a.z;
        bool OnY = !OnX && a.y >= a.z;
        float Major = OnX ? c.x : OnY ? c.y : c.z;
        bool Back = Major < 0;
        float SignedZ = Back ? -c.z : c.z;
        At.Slice = (OnX ? 0 : OnY ? 2 : 4) + Back;
        At.Scale = 0.5 / abs(Major);
        At.Position.xy = saturate(float2(OnX ? -SignedZ : Back && !OnY ? -c.x : c.x, OnY ? SignedZ : -c.y) * At.Scale + 0.5);
    }
    return At;
}

float4 SampleLevel(FState State, float3 Coordinates, float Lod)
{
    FLocation At = Locate(State, Coordinates);
    int Steps = RoundToInt(clamp(Lod, 0, (float)(__Dimensions[3] - 1)) * 256);
    int Level = State.Mips == MIPS_NONE ? 0 : State.Mips == MIPS_NEAREST ? Steps + 128 >> 8 : Steps >> 8;
    bool Nearest = (Lod > 0 ? State.Minify : State.Magnify) == FILTER_NEAREST;
    float4 Color = FilterLevel(State, At, Level, Nearest);
    if (State.Mips > MIPS_NEAREST && (Steps & 255) != 0)
    {
        Color = lerp(Color, FilterLevel(State, At, min(Level + 1, __Dimensions[3] - 1), Nearest), (Steps & 255) * (1.0 / 256));
    }
    return Color;
}

int2 GetFirstGathered(FState State, float2 UV)
{
    float2 Wrapped = float2(WrapCoordinate(UV.x, State.WrapU), WrapCoordinate(UV.y, State.WrapV));
    float2 Steps = Wrapped * (int2(__Dimensions[0], __Dimensions[1]) << 8) + 8388608.0;
    return int2(__TO_BITS(Steps.x), __TO_BITS(Steps.y)) - (0x4b000000 + 128) >> 8;
}

int2 WrapTexels(int2 Texels, int Size, int Wrap) { return Wrap == WRAP_REPEAT ? (Texels + 16 * Size) % Size : clamp(Texels, 0, Size - 1); }

int4 FetchSquare(FState State, int2 First)
{
    int2 x = WrapTexels(First.x + int2(0, 1), __Dimensions[0], State.WrapU);
    int2 Rows = WrapTexels(First.y + int2(0, 1), __Dimensions[1], State.WrapV) * Pitch(State, __Dimensions[0]);
    return Fetch(int3(Rows[0] + x[0], x[1] - x[0], Rows[1] - Rows[0]));
}

float4 DecodeGathered(FState State, int4 Words)
{
    return float4(Decode(State, Words.z).r, Decode(State, Words.w).r, Decode(State, Words.y).r, Decode(State, Words.x).r);
}

float4 GatherRed(FState State, float3 Coordinates, float Unused)
{
    return DecodeGathered(State, FetchSquare(State, GetFirstGathered(State, Coordinates.xy)));
}

// Gathers the red channel of four texels at an offset. Gathers at offsets of 0 and 2 cover one block of 4 x 4 texels,
// so they share its loads, which are one for each row.
float4 GatherRedAtOffset(FState State, float3 Coordinates, float2 Texels)
{
    int2 Offset = (int2)Texels;
    int2 First = GetFirstGathered(State, Coordinates.xy);
    int2 Corner = First + (Offset & ~2);
    int Row = Pitch(State, __Dimensions[0]);
    bool Inside = all(Corner >= 0 && Corner < int2(__Dimensions[0], __Dimensions[1]) - 3);
    int4 Words;
    if (Inside)
    {
        // Lanes that are not inside still execute the fetch, so their address must stay within the array.
        int3 Address = Inside ? int3(Corner.y * Row + Corner.x, Row, 2 * Row) : 0;
        int4 Left = Fetch(Address, BLOCK_COLUMN + (Offset.x & 2));
        int4 Right = Fetch(Address, BLOCK_COLUMN + (Offset.x & 2) + 1);
        Words = (Offset.y & 2) == 0 ? int4(Left.x, Right.x, Left.y, Right.y) : int4(Left.z, Right.z, Left.w, Right.w);
    }
    else
    {
        Words = FetchSquare(State, First + Offset);
    }
    return DecodeGathered(State, Words);
}

float Footprint(FState State, float3 Gradient, float Scale)
{
    float3 Texels = Gradient * ((State.Shape == SHAPE_TEXTURE_CUBE ? __Dimensions[0].xxx : int3(__Dimensions[0], __Dimensions[1], __Dimensions[2])) * Scale);
    return State.Shape >= SHAPE_TEXTURE_3D ? dot(Texels, Texels) : dot(Texels.xy, Texels.xy);
}

float4 SampleGrad(FState State, float3 Coordinates, float3 DDX, float3 DDY, float Bias)
{
    float Scale = Locate(State, Coordinates).Scale;
    float x = Footprint(State, DDX, Scale);
    float y = Footprint(State, DDY, Scale);
    float Log2 = (asint(x > y ? x : y) - 0x3f800000) * (1.0 / 8388608);
    return SampleLevel(State, Coordinates, 0.5 * Log2 + Bias);
}
