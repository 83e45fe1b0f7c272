package dev.lanelight.internal.lanes;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.Resource.Shape;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.kernel.TexelRoutine;
import dev.lanelight.internal.texture.Srgb;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes texture bundles: copies of a material's equally sized textures with their texels interleaved, so that one load
 * fetches them all. A bundle's texel is two words of sRGB colour that is already decoded, followed by one word for each
 * of two 8-bit textures. Shaders read the same values as from the separate textures.
 */
public final class TextureBundles {
    private static final int COLOR = 0;
    private static final int FIRST_PLAIN = 2;
    private static final int CHUNK = 1024;

    private final Map<List<@Nullable TextureData>, int[]> made = new HashMap<>();
    private long room;

    /** Makes a set of bundles that may take up to {@code bytes} of memory. Textures beyond that stay separate. */
    public TextureBundles(long bytes) {
        room = bytes;
    }

    public long room() {
        return room;
    }

    static String name(int bundle) {
        return "__Bundle" + bundle;
    }

    /** Binds the bundles that a program can use, and returns its texture setups, changed to read from those bundles. */
    public List<TextureSetup> apply(Program program, Bindings bindings) {
        List<TextureSetup> setups = new ArrayList<>(TextureSetup.of(program, bindings));
        List<TextureRead> reads = program.textureReads();
        for (int first = 0; first < reads.size(); first++) {
            int[] members = {-1, -1, -1, -1};
            for (int i = first; i < reads.size(); i++) {
                TextureSetup setup = setups.get(i);
                boolean fits = setup.bundle() < 0
                        && setup.sizeClass() == setups.get(first).sizeClass()
                        && setup.sampler().equals(setups.get(first).sampler())
                        && reads.get(i).texture().shape() == Shape.TEXTURE_2D
                        && reads.get(i).method() == TextureRead.Method.SAMPLE;
                int word = setup.format() == TexelFormat.SRGB8
                        ? COLOR
                        : setup.format() != TexelFormat.UNORM8
                                ? -1
                                : members[FIRST_PLAIN] < 0 ? FIRST_PLAIN : FIRST_PLAIN + 1;
                if (fits && word >= 0 && members[word] < 0) {
                    members[word] = i;
                }
            }
            List<@Nullable TextureData> textures = new ArrayList<>();
            for (int member : members) {
                textures.add(
                        member < 0 ? null : bindings.texture(reads.get(member).texture()));
            }
            int[] words = IntStream.of(members).anyMatch(member -> member >= 0)
                            && (members[COLOR] >= 0 || members[FIRST_PLAIN + 1] >= 0)
                    ? bundle(textures)
                    : null;
            for (int word = 0; words != null && word < members.length; word++) {
                bindings.bind(name(first), words);
                if (members[word] >= 0) {
                    setups.set(members[word], setups.get(members[word]).inBundle(first, word));
                }
            }
        }
        return setups;
    }

    private int @Nullable [] bundle(List<@Nullable TextureData> textures) {
        long size = (long) TexelRoutine.BUNDLE_WORDS
                * requireNonNull(textures.get(textures.getFirst() != null ? COLOR : FIRST_PLAIN)).words.length;
        if (!made.containsKey(textures) && 4 * size <= room && size < Integer.MAX_VALUE / 2) {
            room -= 4 * size;
            int[] words = new int[(int) size];
            for (int word = 0; word < textures.size(); word++) {
                TextureData texture = textures.get(word);
                if (texture != null) {
                    interleave(texture.words, words, word);
                }
            }
            made.put(textures, words);
        }
        return made.get(textures);
    }

    private static void interleave(int[] texels, int[] bundle, int word) {
        // The JIT compiles a short method that is called often far sooner than one long loop.
        for (int first = 0; first < texels.length; first += CHUNK) {
            int end = Math.min(first + CHUNK, texels.length);
            if (word == COLOR) {
                interleaveColor(texels, first, end, bundle);
            } else {
                interleavePlain(texels, first, end, bundle, word);
            }
        }
    }

    private static void interleaveColor(int[] texels, int first, int end, int[] bundle) {
        for (int i = first; i < end; i++) {
            int texel = texels[i];
            int green = Srgb.decodeToFixed(texel >> 8);
            int at = TexelRoutine.BUNDLE_WORDS * i + COLOR;
            bundle[at] = Srgb.decodeToFixed(texel >> 16) | green << 18;
            bundle[at + 1] = green >> 14 | Srgb.decodeToFixed(texel) << 4 | (texel & 0xff000000);
        }
    }

    private static void interleavePlain(int[] texels, int first, int end, int[] bundle, int word) {
        for (int i = first; i < end; i++) {
            bundle[TexelRoutine.BUNDLE_WORDS * i + word] = texels[i];
        }
    }
}
