// A frosted bulb, which is dimmer towards its rim. That also keeps its outline smooth, which a very bright edge never is.
void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    float Facing = saturate(dot(Parameters.WorldNormal, Parameters.CameraVector));
    Inputs.EmissiveColor *= 0.02 + Facing * Facing * Facing;
}
