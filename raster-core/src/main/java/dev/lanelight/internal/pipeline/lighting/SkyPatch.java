package dev.lanelight.internal.pipeline.lighting;

import dev.lanelight.internal.texture.CubeBorders;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A part of an environment, which can stand in for it as one distant light.
 *
 * @param direction the mean of its directions, weighted by their power. The more they spread, the shorter it is
 * @param power its radiance times its solid angle, in red, green and blue
 */
record SkyPatch(Vector3dc direction, Vector3dc power, double solidAngle) {
    /** The level of the environment's cube map that patches are made from. Its texels are 0.7 degrees wide. */
    static final int LEVEL = 1;

    /** A square of this many texels a side is one patch, unless it holds more than {@link #FINE_SHARE} of all light. */
    private static final int BLOCK = 4;

    private static final double FINE_SHARE = 1.0 / 1000;

    /** A texel counts as a small, bright light above this multiple of the mean radiance. */
    private static final double GLARE = 32;

    /** Returns the sum of the power's channels. */
    double strength() {
        return power.x() + power.y() + power.z();
    }

    /** Returns the mean square of the angle between the patch's directions and their mean. */
    double variance() {
        return Math.max(2 - 2 * direction.length(), 0);
    }

    SkyPatch times(double factor) {
        return new SkyPatch(direction, new Vector3d(power).mul(factor), solidAngle * factor);
    }

    static SkyPatch union(List<SkyPatch> parts) {
        Vector3d direction = new Vector3d();
        Vector3d power = new Vector3d();
        double solidAngle = 0;
        double weights = 0;
        for (SkyPatch part : parts) {
            // The tiny term gives a black patch a direction too.
            double weight = part.strength() + 1e-30 * part.solidAngle;
            direction.add(part.direction.x() * weight, part.direction.y() * weight, part.direction.z() * weight);
            power.add(part.power);
            solidAngle += part.solidAngle;
            weights += weight;
        }
        return new SkyPatch(direction.div(weights), power, solidAngle);
    }

    /** Returns patches that make up a whole cube map, which are smaller where it is bright. */
    static List<SkyPatch> of(TextureData cube) {
        double fine = FINE_SHARE * 4 * Math.PI * meanStrength(cube);
        List<SkyPatch> patches = new ArrayList<>();
        float[] texel = new float[4];
        int coarseLevel = LEVEL + Integer.numberOfTrailingZeros(BLOCK);
        int side = cube.width(coarseLevel);
        for (int i = 0; i < 6 * side * side; i++) {
            int x = i % side;
            int y = i / side % side;
            int face = i / side / side;
            cube.get(cube.index(coarseLevel, x, y, face), texel);
            SkyPatch block = ofTexel(face, x, y, side, texel);
            if (block.strength() <= fine) {
                patches.add(block);
                continue;
            }
            for (int j = 0; j < BLOCK * BLOCK; j++) {
                int column = BLOCK * x + j % BLOCK;
                int row = BLOCK * y + j / BLOCK;
                cube.get(cube.index(LEVEL, column, row, face), texel);
                patches.add(ofTexel(face, column, row, BLOCK * side, texel));
            }
        }
        return patches;
    }

    /** Dims the texels of a cube map that are far brighter than the rest, and returns the light that it took from them. */
    static List<SkyPatch> takeGlare(TextureData cube) {
        float limit = (float) (GLARE * meanStrength(cube));
        List<SkyPatch> glare = new ArrayList<>();
        float[] texel = new float[4];
        int side = cube.width(LEVEL);
        for (int line = 0; line < 6 * side; line++) {
            int start = cube.index(LEVEL, 0, line % side, line / side);
            for (int x = 0; x < side; x++) {
                cube.get(start + x, texel);
                float strength = texel[0] + texel[1] + texel[2];
                if (strength > limit) {
                    SkyPatch whole = ofTexel(line / side, x, line % side, side, texel);
                    glare.add(whole.times(1 - limit / strength));
                    for (int channel = 0; channel < 3; channel++) {
                        texel[channel] *= limit / strength;
                    }
                    cube.set(start + x, texel);
                }
            }
        }
        if (!glare.isEmpty()) {
            Mipmaps.generateBelow(cube, LEVEL);
        }
        return glare;
    }

    private static double meanStrength(TextureData cube) {
        float[] texel = new float[4];
        double sum = 0;
        for (int face = 0; face < 6; face++) {
            cube.get(cube.index(cube.levels - 1, 0, 0, face), texel);
            sum += texel[0] + texel[1] + texel[2];
        }
        return sum / 6;
    }

    private static SkyPatch ofTexel(int face, int x, int y, int side, float[] radiance) {
        Vector3d point = CubeBorders.axis(face, 0)
                .add(CubeBorders.axis(face, 1).mul((2.0 * x + 1) / side - 1))
                .add(CubeBorders.axis(face, 2).mul((2.0 * y + 1) / side - 1));
        double length = point.length();
        double solidAngle = 4 / (side * side * length * length * length);
        // The directions of a small square have a variance of a sixth of its area.
        return new SkyPatch(
                point.mul((1 - solidAngle / 12) / length),
                new Vector3d(radiance[0], radiance[1], radiance[2]).mul(solidAngle),
                solidAngle);
    }
}
