// Batcher's bitonic sort of a power of two of keys, and at least BLOCK.
// For each Run, from BLOCK to the number of keys: Exchange runs for each Gap from Run / 2 down to BLOCK, and then Merge runs once.

#define THREADS 256
#define BLOCK (2 * THREADS)

RWStructuredBuffer<uint> Keys;
uint Run;
uint Gap;

groupshared uint Block[BLOCK];

// Returns the lower index of a thread's pair.
uint LowerOf(uint Thread, uint Distance)
{
    return 2 * Thread - (Thread & (Distance - 1));
}

uint2 InOrder(uint First, uint Second, bool Rising)
{
    return (First < Second) == Rising ? uint2(First, Second) : uint2(Second, First);
}

[numthreads(THREADS, 1, 1)]
void Exchange(uint Id : SV_DispatchThreadID)
{
    uint Lower = LowerOf(Id, Gap);
    uint2 Pair = InOrder(Keys[Lower], Keys[Lower + Gap], (Lower & Run) == 0);
    Keys[Lower] = Pair.x;
    Keys[Lower + Gap] = Pair.y;
}

// Makes the exchanges that stay inside a block. The first time, that includes those of all the shorter runs.
[numthreads(THREADS, 1, 1)]
void Merge(uint Group : SV_GroupID, uint Thread : SV_GroupIndex)
{
    uint Start = Group * BLOCK;
    Block[Thread] = Keys[Start + Thread];
    Block[Thread + THREADS] = Keys[Start + Thread + THREADS];
    GroupMemoryBarrierWithGroupSync();

    for (uint Length = Run == BLOCK ? 2 : Run; Length <= Run; Length *= 2)
    {
        for (uint Distance = min(Length / 2, THREADS); Distance > 0; Distance /= 2)
        {
            uint Lower = LowerOf(Thread, Distance);
            uint2 Pair = InOrder(Block[Lower], Block[Lower + Distance], ((Start + Lower) & Length) == 0);
            Block[Lower] = Pair.x;
            Block[Lower + Distance] = Pair.y;
            GroupMemoryBarrierWithGroupSync();
        }
    }
    Keys[Start + Thread] = Block[Thread];
    Keys[Start + Thread + THREADS] = Block[Thread + THREADS];
}
