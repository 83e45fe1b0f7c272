// An eyeball that looks along its +Z. The iris lies under the cornea, so it is found along the refracted ray.

float3 IrisColor = float3(0.05, 0.22, 0.3);

void CalcPixelMaterialInputs(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    const float IrisRadius = 0.5;
    float3 p = normalize(Parameters.LocalPosition);
    float Mask = p.z > 0 ? smoothstep(IrisRadius + 0.02, IrisRadius - 0.02, length(p.xy)) : 0;
    float Depth = max(p.z - sqrt(1 - IrisRadius * IrisRadius), 0);
    float3 Inwards = refract(-Parameters.CameraVector, Parameters.WorldNormal, 1 / 1.376);
    float2 OnIris = (p.xy + Inwards.xy * Depth) / IrisRadius;
    float Radius = length(OnIris);

    float Fibres = FractalNoise(float3(OnIris / Radius * 9, Radius * 1.5), 3);
    float3 Iris = lerp(float3(0.3, 0.17, 0.04), IrisColor, smoothstep(0.35, 0.65, Radius)) * (1 + 1.3 * Fibres);
    Iris *= smoothstep(0.3, 0.35, Radius) * smoothstep(1.1, 0.8, Radius);
    float Veins = smoothstep(0.04, 0, abs(FractalNoise(p * 3, 3))) * smoothstep(0.8, 0.1, p.z);

    Inputs.ShadingModel = SHADINGMODELID_EYE;
    Inputs.BaseColor = lerp(lerp(float3(0.8, 0.76, 0.72), float3(0.55, 0.1, 0.08), 0.6 * Veins), Iris, Mask);
    Inputs.Roughness = 0.1;
    Inputs.CustomData.xy = float2(Mask, 3 * Depth);
    // The iris is a shallow dish.
    Inputs.SecondNormal = normalize(lerp(float3(0, 0, 1), WorldToTangent(Parameters, float3(-0.35 * OnIris, 1)), Mask));
}
