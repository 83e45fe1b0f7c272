// Fills the light propagation volume. Each texel is one colour of one cell.
#include "../Lighting/PropagationVolume.hlsl"

struct FVirtualLight
{
    float3 Flux;
    float3 Normal;
};

// The virtual lights are sorted by cell, and FirstVirtualLights says where each cell's start.
StructuredBuffer<FVirtualLight> VirtualLights;
StructuredBuffer<int> FirstVirtualLights;
// A cell has the bit 2 * axis set if geometry blocks its link to the cell before it, and the next bit for the one after it.
StructuredBuffer<int> BlockedLinks;
// The surface that blocks each of those six links. Its albedo is in rgb, and a is how many times its own area the faces of the cells
// have that stand for it, which is 1 if it is square to the grid.
StructuredBuffer<float4> LinkSurfaces;
Texture2D InjectedLight;
// The light after a half and after three quarters of the steps.
Texture2D HalfWayLight;
Texture2D LaterLight;

// Two bands cannot hold a beam. If light kept all of its direction it would fill a room evenly, and if it kept little it would
// stay near its source. It keeps about exp(-SCATTERING) of its direction across the volume, which was fitted to a bake.
static const float SCATTERING = 3;

int3 GetCell(int2 Texel) { return int3(Texel.x % BounceCells.x, Texel.y % BounceCells.y, Texel.y / BounceCells.y); }
int GetCellIndex(int2 Texel) { return Texel.y * BounceCells.x + Texel.x % BounceCells.x; }
int3 GetOffset(int Link) { return (int3(0, 1, 2) == Link / 2) * (Link % 2 * 2 - 1); }

// The bit 64 marks a cell inside a closed mesh. If light has reached it, that mesh is a room and not a solid.
bool IsBuried(int2 Texel) { return (BlockedLinks[GetCellIndex(Texel)] & 64) != 0 && BouncedLight.Load(int3(Texel, 0)).w == 0; }

// Returns the texel of a neighbouring cell, or the same texel at the edge of the volume.
int2 GetNeighbour(int2 Texel, int3 Offset)
{
    int3 Cell = GetCell(Texel) + Offset;
    return all(Cell >= 0 && Cell < BounceCells) ? Texel + Offset.xy + int2(0, Offset.z * BounceCells.y) : Texel;
}

float4 InjectPS(float4 Position : SV_Position) : SV_Target0
{
    int2 Texel = (int2)Position.xy;
    float3 Channel = int3(0, 1, 2) == Texel.x / BounceCells.x;
    float4 Sum = 0;
    for (int i = FirstVirtualLights[GetCellIndex(Texel)]; i < FirstVirtualLights[GetCellIndex(Texel) + 1]; i++)
    {
        Sum += dot(VirtualLights[i].Flux, Channel) * float4(VirtualLights[i].Normal, 1);
    }
    return Sum / Pow2(BounceCellSize);
}

// A slanted wall is a staircase of faces, whose larger area would absorb too much. The faces therefore reflect more, by as much as gives
// the sum of the later bounces, albedo / (1 - albedo), the same ratio as the areas have.
float GetLinkReflectance(int2 Texel, int Link)
{
    float4 Surface = LinkSurfaces[6 * GetCellIndex(Texel) + Link];
    float Albedo = BounceReflectance >= 0 ? BounceReflectance : saturate(Surface[Texel.x / BounceCells.x]);
    return Surface.a * Albedo / (1 - Albedo + Surface.a * Albedo);
}

// One step of propagation. A cell receives what its neighbours send towards it, or what a blocked link reflects of its own light.
// Adding the injected light in each step makes the result the sum of all steps so far.
float4 PropagatePS(float4 Position : SV_Position) : SV_Target0
{
    int2 Texel = (int2)Position.xy;
    int Blocked = BlockedLinks[GetCellIndex(Texel)];
    float4 Own = BouncedLight.Load(int3(Texel, 0));
    float Persistence = saturate(1 - SCATTERING / Max3(BounceCells));
    float4 Sum = InjectedLight.Load(int3(Texel, 0));
    [unroll]
    for (int Link = 0; Link < 6; Link++)
    {
        int3 Offset = GetOffset(Link);
        int2 Next = GetNeighbour(Texel, Offset);
        float4 Neighbour = BouncedLight.Load(int3(Next, 0));
        float Flux = (Blocked >> Link & 1) != 0 ? GetLinkReflectance(Texel, Link) * GetFluxTowards(Own, Offset) : any(Next != Texel) ? GetFluxTowards(Neighbour, -Offset) : 0;
        Sum += Flux * float4(-Offset * Persistence, 1);
    }
    return Sum;
}

// Adds the light that further steps would bring. By now each quarter of the steps adds a fixed fraction of what the one before it did, so
// the rest is a geometric series (Aitken 1926). The fraction is bounded for the cells that light has only just reached.
float4 ExtrapolatePS(float4 Position : SV_Position) : SV_Target0
{
    int3 Texel = int3(Position.xy, 0);
    float4 Earlier = LaterLight.Load(Texel) - HalfWayLight.Load(Texel);
    float4 Gain = BouncedLight.Load(Texel) - LaterLight.Load(Texel);
    float Ratio = Earlier.w > 0 ? clamp(Gain.w / Earlier.w, 0, 0.85) : 0;
    return BouncedLight.Load(Texel) + Gain * (Ratio / (1 - Ratio));
}

// Blurs along the open links, which hides the pattern of the grid. A cell that is buried in a solid takes the light of its lit
// neighbours, or it would darken the surfaces around it.
float4 SmoothPS(float4 Position : SV_Position) : SV_Target0
{
    int2 Texel = (int2)Position.xy;
    float4 Sum = IsBuried(Texel) ? 0 : BouncedLight.Load(int3(Texel, 0));
    float Count = IsBuried(Texel) ? 1e-6 : 1;
    [unroll]
    for (int Link = 0; Link < 6; Link++)
    {
        int2 Next = GetNeighbour(Texel, GetOffset(Link));
        bool Counts = IsBuried(Texel) ? !IsBuried(Next) : (BlockedLinks[GetCellIndex(Texel)] >> Link & 1) == 0;
        Sum += Counts ? BouncedLight.Load(int3(Next, 0)) : 0;
        Count += Counts;
    }
    return Sum / Count;
}
