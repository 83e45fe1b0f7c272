// Draws a mesh's depth alone.
#include "../BasePass/MainVS.hlsl"
#include "../BasePass/Masking.hlsl"

void MainPS(FSurfacePoint Point, float4 Position : SV_Position, bool IsFrontFace : SV_IsFrontFace)
{
#if MATERIAL_SETS_OPACITY_MASK || MATERIAL_DITHERED
    ClipMasked(EvaluateMaterial(GetMaterialParameters(Point, IsFrontFace, Position.xy)), Position.xy);
#endif
}
