package dev.lanelight.internal.image;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.texture.Mipmaps;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.file.Path;

/** Reads latitude-longitude environment images. */
public final class Panoramas {
    /**
     * The RGB9E5 exponent that the image's brightest texel is scaled to. It is one below the largest, which leaves room
     * for filtering to round up.
     */
    private static final int TOP_EXPONENT = 30;

    private Panoramas() {}

    public static Sky read(Path file) {
        byte[] bytes = InputFiles.read(file);
        try {
            Sky.Panorama picture = ExrReader.recognises(bytes) ? fromExr(bytes) : fromRadiance(bytes);
            return new Sky(() -> picture, 1);
        } catch (LanelightException e) {
            throw new LanelightException(file + ": " + e.getMessage(), e);
        }
    }

    private static Sky.Panorama fromExr(byte[] bytes) {
        if (ExrReader.header(bytes).isCubeMap()) {
            throw new LanelightException("this is a cube map, and only latitude-longitude panoramas are supported");
        }
        return fromFloats(ExrReader.read(bytes));
    }

    private static Sky.Panorama fromRadiance(byte[] bytes) {
        RadianceReader reader = new RadianceReader(bytes);
        Sky.Panorama stored = toSharedExponent(reader.read());
        return new Sky.Panorama(stored.latLong(), stored.scale() / reader.exposure());
    }

    public static Sky.Panorama fromFloats(ExrReader.Pixels pixels) {
        float[] v = pixels.rgba();
        float brightest = Float.MIN_NORMAL;
        for (int i = 0; i < v.length; i++) {
            brightest = i % 4 < 3 && Float.isFinite(v[i]) ? Math.max(brightest, v[i]) : brightest;
        }
        int shift = TOP_EXPONENT - 16 - Math.getExponent(brightest);
        TextureData texture = TextureData.flat(TexelFormat.RGB9E5, pixels.width(), pixels.height());
        for (int i = 0; i < v.length; i += 4) {
            texture.words[i / 4] = texture.format.encode(
                    Math.scalb(v[i], shift), Math.scalb(v[i + 1], shift), Math.scalb(v[i + 2], shift), 1);
        }
        return new Sky.Panorama(Mipmaps.generate(texture.spaceRows()), Math.scalb(1.0, -shift));
    }

    /**
     * Converts RGBE texels to RGB9E5 in place. Both formats have a shared exponent, so every texel within a factor of
     * 2^30 of the brightest converts exactly.
     */
    public static Sky.Panorama toSharedExponent(TextureData rgbe) {
        int[] words = rgbe.words;
        int texels = rgbe.width(0) * rgbe.height(0);
        int brightest = 0;
        for (int i = 0; i < texels; i++) {
            brightest = Math.max(brightest, words[i] >>> 24);
        }
        for (int i = 0; i < texels; i++) {
            words[i] = convert(words[i], brightest);
        }
        return new Sky.Panorama(
                Mipmaps.generate(rgbe.spaceRows()), Math.scalb(1.0, brightest - 137 + 24 - TOP_EXPONENT));
    }

    private static int convert(int rgbe, int brightest) {
        int exponent = (rgbe >>> 24) - brightest + TOP_EXPONENT;
        int lost = Math.clamp(-exponent, 0, 9);
        int word = Math.max(exponent, 0) << 27;
        for (int channel = 0; channel < 3; channel++) {
            word |= ((((rgbe >> (8 * channel)) & 255) * 2) >> lost) << (9 * channel);
        }
        return rgbe >>> 24 == 0 ? 0 : word;
    }
}
