package dev.lanelight.internal.meshfile;

import dev.lanelight.internal.load.CornerColors;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads the colours that some programs keep in the two spare bytes of each facet of a binary STL file, as three channels of five bits.
 *
 * <p>Materialise Magics writes {@code COLOR=} and a colour for the whole model into the header. It has red in the lowest bits, and sets
 * the highest bit on a facet that has no colour of its own. VisCAM has blue lowest, and sets that bit on a facet that has one.
 */
final class StlColors {
    private static final String MAGICS = "COLOR=";
    private static final int HEADER_TEXT = 80;
    private static final int FLAG = 0x8000;

    private StlColors() {}

    /** Returns each facet's colour as RGB, or nothing if the file has no colours. */
    static Optional<int[]> read(byte[] file, int[] spare) {
        int mark = new String(file, 0, HEADER_TEXT - 3, StandardCharsets.ISO_8859_1).indexOf(MAGICS);
        if (mark >= 0) {
            int whole = ByteBuffer.wrap(file).getInt(mark + MAGICS.length()) >>> 8;
            // Some programs write the header and leave the facets' bytes at 0, which would be black.
            boolean unused = IntStream.of(spare).allMatch(word -> word == 0);
            return Optional.of(IntStream.of(spare)
                    .map(word -> unused || (word & FLAG) != 0 ? whole : rgb(word, word >> 5, word >> 10))
                    .toArray());
        }
        // Others fill the bytes with ones.
        return IntStream.of(spare).noneMatch(word -> (word & FLAG) != 0)
                        || IntStream.of(spare).allMatch(word -> word == 0xffff)
                ? Optional.empty()
                : Optional.of(IntStream.of(spare)
                        .map(word -> (word & FLAG) == 0 ? CornerColors.PLAIN : rgb(word >> 10, word >> 5, word))
                        .toArray());
    }

    private static int rgb(int red, int green, int blue) {
        return widened(red) << 16 | widened(green) << 8 | widened(blue);
    }

    private static int widened(int channel) {
        return ((channel & 31) * 255 + 15) / 31;
    }
}
