package dev.lanelight.internal.scene.material;

import dev.lanelight.internal.ir.Source;
import dev.lanelight.internal.syntax.Includes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A user's HLSL, with the values of its parameters and textures.
 *
 * @param includes finds the files that this code includes, and returns null for includes from any other code
 * @param keepsModel whether the code may leave the shading model as the standard material set it
 * @param model a value that equals that of other code with the same shading model of its own, or null if the code
 *     defines none
 */
public record UserCode(
        Source source,
        Includes includes,
        Map<String, double[]> parameters,
        Map<String, MaterialData.TextureUse> textures,
        MaterialTraits traits,
        boolean keepsModel,
        @Nullable Object model) {
    public static final String MATERIAL_FUNCTION = "CalcPixelMaterialInputs";
    public static final String MODEL_FUNCTION = "CustomBxDF";

    public boolean definesModel() {
        return model != null;
    }
}
