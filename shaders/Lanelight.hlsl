// The library of pure functions. It declares no resource, so any shader can include it.
#pragma once

#include "Library/Common.hlsl"
#include "Library/Color.hlsl"
#include "Library/ShadingCommon.hlsl"
#include "Library/BRDF.hlsl"
#include "Library/MonteCarlo.hlsl"
#include "Library/SphericalHarmonics.hlsl"
#include "Library/EnvironmentMapping.hlsl"
#include "Library/GBuffer.hlsl"
#include "Library/ShadingModels.hlsl"
#include "Library/DynamicLighting.hlsl"
#include "Library/ToneCurves.hlsl"
