// A light function: the slats of a blind.

void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    Inputs.EmissiveColor = smoothstep(-0.3, 0.3, sin(Parameters.TexCoords[0].y * 50));
}
