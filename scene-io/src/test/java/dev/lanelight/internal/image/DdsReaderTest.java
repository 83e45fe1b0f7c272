package dev.lanelight.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lanelight.internal.texture.TexelFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks DDS files whose blocks are built by hand from the formats' specification. */
class DdsReaderTest {
    private static byte[] file(int format, int side, int levels, int layers, String hex) {
        byte[] data = HexFormat.of().parseHex(hex);
        return ByteBuffer.allocate(148 + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("DDS ".getBytes(StandardCharsets.US_ASCII))
                .putInt(124)
                .putInt(0x1007)
                .putInt(side)
                .putInt(side)
                .putInt(28, levels)
                .putInt(76, 32)
                .putInt(80, 4)
                .put(84, "DX10".getBytes(StandardCharsets.US_ASCII))
                .putInt(128, format)
                .putInt(140, layers)
                .put(148, data)
                .array();
    }

    /** In the first block, the first texel is 6/7 of 70 and 1/7 of 0. The BC6H block has mode 11, and the BC7 block mode 6. */
    @ParameterizedTest
    @CsvSource({
        "80, 4600020000000000, 0.235294, 0, 0, 1",
        "81, c081000000000000, -0.503937, 0, 0, 1",
        "83, ff000000000000003300000000000000, 1, 0.2, 0, 1",
        "95, e33d0000000000000000000000000000, 1, 0, 0, 1",
        "98, c03f00000000fe800000000000000000, 1, 0.003922, 0.003922, 1",
        "71, 00f8000000000000, 1, 0, 0, 1",
        "24, ff030040, 1, 0, 0, 0.333333",
        "26, c0030000, 1, 0, 0, 1",
        "45, ffffff07, 1, 0, 0, 1"
    })
    void aTexelHasTheValueThatItsBitsStandFor(int format, String hex, float red, float green, float blue, float alpha) {
        assertThat(DdsReader.read(file(format, 1, 1, 1, hex)).getFirst().rgba())
                .containsExactly(new float[] {red, green, blue, alpha}, within(1e-6f));
    }

    @Test
    void eachLayerHasAllItsLevelsBeforeTheNext() {
        assertThat(DdsReader.read(file(61, 2, 2, 2, "0102030405060708090a")))
                .extracting(level -> HexFormat.of().formatHex(level.bytes()))
                .containsExactly("0102030406070809", "050a");
        assertThatThrownBy(() -> DdsReader.read(file(61, 2, 2, 3, "0102030405060708090a")))
                .hasMessage("the image is cut short");
    }

    @Test
    void aMaterialTakesTwoChannelsAsANormalMap() {
        assertThat(TextureReader.read(file(83, 1, 1, 1, "8000000000000000cc00000000000000"), TexelFormat.UNORM8)
                        .words[0])
                .isEqualTo(0xff80cce5);
    }
}
