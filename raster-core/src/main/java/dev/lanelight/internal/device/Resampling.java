package dev.lanelight.internal.device;

import dev.lanelight.internal.texture.TextureData;
import java.util.Map;

/**
 * Describes how a finished picture of pixel centres is antialiased by a {@link FramePlan.Drawing#RESAMPLED} plan.
 *
 * <p>The plan finds the opaque triangle at each of a pixel's {@linkplain Sample#SIXTEEN sixteen samples}, and counts the
 * translucent layers in front of it. Then it merges the samples of each cell of the pixel's {@link ShadingRate}:
 *
 * <ul>
 *   <li>A sample <i>continues</i> the centre's surface if its depth is in the pixel's range, or if all sixteen samples show one
 *       triangle. No sample continues unless all sixteen have equally many layers.
 *   <li>The samples that continue are merged, whatever their triangles. In the centre's cell they take the centre's value.
 *   <li>The other samples are merged if they have the same triangle and equally many layers.
 * </ul>
 *
 * <p>The plan's shaders run once for each merged group, at the position of its first sample. The pixel becomes the mean of the
 * groups, weighted by their sizes and summed with the centre first and then in the order of the samples. A device that does not
 * promise exact bits may merge fewer samples.
 *
 * @param rates an {@code RGBA32F} texture that holds for each pixel the far and the near end of its range of device depths, and
 *     the ordinal of its shading rate. The range includes its ends, and is empty if the far end is above the near end
 * @param means the {@code RGBA32F} targets that are averaged, each with the texture that holds its value at the pixel centres and
 *     that receives the means
 */
public record Resampling(TextureData rates, Map<Target, TextureData> means) {
    public static final int FAR = 0;
    public static final int NEAR = 1;
    public static final int RATE = 2;
}
