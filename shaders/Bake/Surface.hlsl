// What baking needs to know of a point of a mesh. It runs on rows that are given a vertex's attributes.
#include "../BasePass/Vertex.hlsl"

struct FBakedSurface
{
    float3 Normal : NORMAL;
    float3 Albedo : ALBEDO;
    float3 Emissive : EMISSIVE;
    // 0 where the mask cuts it out.
    float IsSolid : SOLID;
};

// A metal's highlight is taken to spread evenly, so every material gives back its base colour.
FBakedSurface MainVS(FVertexFactoryInput Input)
{
    FMaterialPixelParameters Parameters = GetMaterialParameters(RunVertexFactory(Input).Now, true, 0);
    Parameters.CameraVector = Parameters.WorldNormal;
    FPixelMaterialInputs Inputs = EvaluateMaterial(Parameters);
    FBakedSurface Surface;
    Surface.Normal = Parameters.WorldNormal;
    Surface.Albedo = Inputs.ShadingModel == SHADINGMODELID_UNLIT ? 0 : saturate(Inputs.BaseColor);
    Surface.Emissive = clamp(Inputs.EmissiveColor, 0, 1e20);
    Surface.IsSolid = Inputs.OpacityMask >= Inputs.OpacityMaskClipValue;
    return Surface;
}

// No pixel is drawn.
void MainPS() {}
