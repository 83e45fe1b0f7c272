package dev.lanelight.internal.image;

import be.twofold.tinybcdec.BlockDecoder;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.TextureData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads a DDS file with all its mip levels, array layers, faces and slices, and with the precision that it stores. */
final class DdsReader {
    private static final int HEIGHT = 12;
    private static final int WIDTH = 16;
    private static final int DEPTH = 24;
    private static final int LEVELS = 28;
    private static final int PIXEL_FLAGS = 80;
    private static final int FOUR_CC = 84;
    private static final int BIT_COUNT = 88;
    private static final int MASKS = 92;
    private static final int CAPABILITIES = 112;
    private static final int SIZE = 128;
    private static final int DX10_FLAGS = 136;
    private static final int DX10_LAYERS = 140;
    private static final int DX10_SIZE = 148;
    private static final int HAS_FOUR_CC = 4;
    private static final int IS_CUBE = 0x200;
    private static final int IS_VOLUME = 0x200000;
    private static final int IS_DX10_CUBE = 4;

    private final byte[] file;
    private final ByteBuffer header;
    private final boolean isDx10;
    /** The name of a DXGI format, or of a block compression with S after it if that is signed. It is empty for an older format of bit masks. */
    private final String format;

    private DdsReader(byte[] file) {
        this.file = file;
        header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        require(SIZE);
        String code = (header.getInt(PIXEL_FLAGS) & HAS_FOUR_CC) == 0
                ? ""
                : new String(file, FOUR_CC, 4, StandardCharsets.ISO_8859_1);
        isDx10 = code.equals("DX10");
        require(isDx10 ? DX10_SIZE : SIZE);
        format = isDx10 ? dxgiName(header.getInt(SIZE)) : code.isEmpty() ? nameFromMasks() : olderName(code);
    }

    static boolean recognises(byte[] file) {
        return file.length >= 4 && new String(file, 0, 4, StandardCharsets.ISO_8859_1).equals("DDS ");
    }

    static List<TexelImage> read(byte[] file) {
        return new DdsReader(file).levels(Integer.MAX_VALUE);
    }

    /** Returns the first image of a file in 8 bits. A signed channel's range becomes 0 to 1, and a lone channel is grey. */
    static TextureData readFirst(byte[] file, TexelFormat texels) {
        TexelImage image = new DdsReader(file).levels(1).getFirst();
        float[] v = image.rgba();
        float half = image.format().encoding() == DxgiFormat.Encoding.SNORM ? 0.5f : 0;
        int step = image.format().channels().equals("R") ? 0 : 1;
        // Floats are linear light, and the other formats hold the codes themselves.
        TexelFormat encoder = image.format().encoding() == DxgiFormat.Encoding.FLOAT ? texels : TexelFormat.UNORM8;
        TextureData texture = TextureData.flat(texels, image.width(), image.height());
        for (int i = 0; i < image.width() * image.height(); i++) {
            float red = half + (1 - half) * v[4 * i];
            float green = half + (1 - half) * v[4 * i + step];
            // Two compressed channels are a normal map, whose third component follows from them.
            float blue = image.format().channels().equals("RG")
                    ? (float) (0.5 + Math.sqrt(Math.max(red * (1 - red) + green * (1 - green) - 0.25, 0)))
                    : half + (1 - half) * v[4 * i + 2 * step];
            texture.words[texture.index(0, i % image.width(), i / image.width(), 0)] =
                    encoder.encode(red, green, blue, v[4 * i + 3]);
        }
        return texture;
    }

    private void require(long length) {
        if (file.length < length) {
            throw new LanelightException("the image is cut short");
        }
    }

    private List<TexelImage> levels(int most) {
        int width = header.getInt(WIDTH);
        int height = header.getInt(HEIGHT);
        int depth = (header.getInt(CAPABILITIES) & IS_VOLUME) == 0 ? 1 : header.getInt(DEPTH);
        boolean isCube =
                isDx10 ? (header.getInt(DX10_FLAGS) & IS_DX10_CUBE) != 0 : (header.getInt(CAPABILITIES) & IS_CUBE) != 0;
        long layers = (isDx10 ? Math.max(header.getInt(DX10_LAYERS), 1) : 1) * (isCube ? 6L : 1);
        int levels = Math.clamp(
                header.getInt(LEVELS), 1, Integer.SIZE - Integer.numberOfLeadingZeros(width | height | depth | 1));
        if (width < 1 || height < 1 || depth < 1) {
            throw new LanelightException("the image is damaged: it has no size");
        }
        TextureReader.checkSize(width, height);
        List<List<TexelImage>> slices = Stream.<List<TexelImage>>generate(ArrayList::new)
                .limit(Math.min(levels, most))
                .toList();
        int at = isDx10 ? DX10_SIZE : SIZE;
        for (long layer = 0; layer < Math.min(layers, most); layer++) {
            for (int level = 0; level < slices.size(); level++) {
                int across = Math.max(width >> level, 1);
                int down = Math.max(height >> level, 1);
                long length = lengthOf(across, down);
                for (int slice = 0; slice < Math.min(Math.max(depth >> level, 1), most); slice++, at += (int) length) {
                    require(at + length);
                    slices.get(level).add(decode(Arrays.copyOfRange(file, at, at + (int) length), across, down));
                }
            }
        }
        return slices.stream().map(TexelImage::stack).toList();
    }

    private long lengthOf(int width, int height) {
        return format.startsWith("BC")
                ? (long) Math.ceilDiv(width, 4) * Math.ceilDiv(height, 4) * (format.matches("BC[14]S?") ? 8 : 16)
                : (long) width
                        * height
                        * (format.isEmpty()
                                ? Math.max(header.getInt(BIT_COUNT) / Byte.SIZE, 1)
                                : DxgiFormat.parse(format).bytes());
    }

    private TexelImage decode(byte[] data, int width, int height) {
        boolean isSigned = format.endsWith("S");
        BiFunction<BlockDecoder, String, TexelImage> blocks = (decoder, decoded) ->
                new TexelImage(width, height, 1, DxgiFormat.parse(decoded), decoder.decode(data, 0, width, height));
        return switch (format) {
            case "BC4", "BC4S" ->
                recentred(blocks.apply(BlockDecoder.bc4(isSigned), isSigned ? "R8_SNORM" : "R8_UNORM"), isSigned);
            case "BC5", "BC5S" ->
                recentred(blocks.apply(BlockDecoder.bc5(isSigned), isSigned ? "R8G8_SNORM" : "R8G8_UNORM"), isSigned);
            case "BC6H", "BC6HS" -> blocks.apply(BlockDecoder.bc6h(isSigned), "R16G16B16_FLOAT");
            case "BC7" -> blocks.apply(BlockDecoder.bc7(), "R8G8B8A8_UNORM");
            case "", "BC1", "BC2", "BC3" -> {
                int start = isDx10 ? DX10_SIZE : SIZE;
                ByteBuffer single = ByteBuffer.allocate(start + data.length + Integer.BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(file, 0, start)
                        .put(data);
                yield TexelImage.of(TextureReader.decode(
                        single.putInt(WIDTH, width)
                                .putInt(HEIGHT, height)
                                .putInt(LEVELS, 1)
                                .array(),
                        TexelFormat.UNORM8));
            }
            default -> new TexelImage(width, height, 1, DxgiFormat.parse(format), data);
        };
    }

    /** The decoder maps a signed channel's -127 to 127 onto 0 to 255. */
    private static TexelImage recentred(TexelImage image, boolean isSigned) {
        byte[] codes = image.bytes();
        for (int i = 0; isSigned && i < codes.length; i++) {
            codes[i] = (byte) (codes[i] < 0 ? codes[i] + 128 : codes[i] - 127);
        }
        return image;
    }

    /** The masks of the wider formats are recognised here. The decoder of BC1 to BC3 reads those of 8 bits and fewer. */
    private String nameFromMasks() {
        return header.getInt(BIT_COUNT) == Integer.SIZE && header.getInt(MASKS + Integer.BYTES) == 0xffc00
                ? "R10G10B10A2_UNORM"
                : header.getInt(MASKS) != 0xffff
                        ? ""
                        : header.getInt(BIT_COUNT) == Short.SIZE ? "R16_UNORM" : "R16G16_UNORM";
    }

    /** A code is four letters, or a number of Direct3D 9's. */
    private String olderName(String code) {
        return switch (code) {
            case "DXT1" -> "BC1";
            case "DXT2", "DXT3" -> "BC2";
            case "DXT4", "DXT5" -> "BC3";
            case "ATI1", "BC4U" -> "BC4";
            case "ATI2", "BC5U" -> "BC5";
            case "BC4S", "BC5S" -> code;
            default ->
                switch (header.getInt(FOUR_CC)) {
                    case 36 -> "R16G16B16A16_UNORM";
                    case 110 -> "R16G16B16A16_SNORM";
                    case 111 -> "R16_FLOAT";
                    case 112 -> "R16G16_FLOAT";
                    case 113 -> "R16G16B16A16_FLOAT";
                    case 114 -> "R32_FLOAT";
                    case 115 -> "R32G32_FLOAT";
                    case 116 -> "R32G32B32A32_FLOAT";
                    default -> throw unsupported(code.matches("\\w+") ? code : "number " + header.getInt(FOUR_CC));
                };
        };
    }

    /** Names a value of DXGI_FORMAT. A typeless format is taken as the one after it, an sRGB one has the bytes of the linear one, and depth is red. */
    private static String dxgiName(int number) {
        List<String> words = List.of("FLOAT", "FLOAT", "UINT", "SINT");
        List<String> shorts = List.of("FLOAT", "FLOAT", "UNORM", "UINT", "SNORM", "SINT");
        List<String> bytes = List.of("UNORM", "UNORM", "UINT", "SNORM", "SINT");
        return switch (number) {
            case 1, 2, 3, 4 -> "R32G32B32A32_" + words.get(number - 1);
            case 5, 6, 7, 8 -> "R32G32B32_" + words.get(number - 5);
            case 9, 10, 11, 12, 13, 14 -> "R16G16B16A16_" + shorts.get(number - 9);
            case 15, 16, 17, 18 -> "R32G32_" + words.get(number - 15);
            case 19, 20, 21 -> "R32X32_FLOAT";
            case 23, 24, 25 -> "R10G10B10A2_" + bytes.get(number - 23);
            case 26 -> "R11G11B10_FLOAT";
            case 27, 28, 29, 30, 31, 32 -> "R8G8B8A8_" + bytes.get(Math.max(number - 28, 0));
            case 33, 34, 35, 36, 37, 38 -> "R16G16_" + shorts.get(number - 33);
            case 39, 40, 41, 42, 43 -> "R32_" + words.get(Math.max(number - 40, 0));
            case 44, 45, 46 -> "R24X8_UNORM";
            case 48, 49, 50, 51, 52 -> "R8G8_" + bytes.get(number - 48);
            case 53, 54 -> "R16_FLOAT";
            case 55, 56, 57, 58, 59 -> "R16_" + bytes.get(number - 55);
            case 60, 61, 62, 63, 64 -> "R8_" + bytes.get(number - 60);
            case 65 -> "A8_UNORM";
            case 71, 72 -> "BC1";
            case 74, 75 -> "BC2";
            case 77, 78 -> "BC3";
            case 79, 80 -> "BC4";
            case 81 -> "BC4S";
            case 82, 83 -> "BC5";
            case 84 -> "BC5S";
            case 87, 90, 91 -> "B8G8R8A8_UNORM";
            case 88, 92, 93 -> "B8G8R8X8_UNORM";
            case 94, 95 -> "BC6H";
            case 96 -> "BC6HS";
            case 97, 98, 99 -> "BC7";
            default -> throw unsupported("DXGI number " + number);
        };
    }

    private static LanelightException unsupported(String format) {
        return new LanelightException(
                "the DDS format " + format + " is not supported; BC1 to BC7 and uncompressed colour are");
    }
}
