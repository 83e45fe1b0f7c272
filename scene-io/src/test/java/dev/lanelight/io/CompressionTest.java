package dev.lanelight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.openize.drako.AttributeType;
import com.openize.drako.Draco;
import com.openize.drako.DracoMesh;
import com.openize.drako.DrakoException;
import com.openize.drako.PointAttribute;
import com.openize.drako.Vector3;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.image.Picture;
import dev.lanelight.internal.image.TextureReader;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.texture.TexelFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.ktxBasisParams;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Encodes known contents with each format's own encoder, and checks that they are read back. */
class CompressionTest {
    private static final float[] TRIANGLE = {0, 0, 0, 4, 0, 0, 0, 2, 1};

    @TempDir
    Path folder;

    private void assertHoldsTheTriangle(byte[] data, String primitive, String accessor, String view)
            throws IOException {
        Files.write(folder.resolve("data.bin"), data);
        String json =
                "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}"
                        + primitive
                        + "}]}], 'accessors': [{'componentType': 5126, 'count': 3, 'type': 'VEC3'" + accessor
                        + "}], 'bufferViews': [{" + view
                        + "}], 'buffers': [{'uri': 'data.bin', 'byteLength': SIZE}, {'byteLength': 36}]}";
        SceneData scene = (SceneData) Scenes.load(Files.writeString(
                folder.resolve("a.gltf"),
                json.replace("SIZE", Integer.toString(data.length)).replace('\'', '"')));
        assertThat(scene.bounds().corner(0).length()).isLessThan(0.01);
        assertThat(scene.bounds().corner(7).distance(4, 2, 1)).isLessThan(0.01);
    }

    @Test
    void meshopt() throws IOException {
        ByteBuffer vertices = ByteBuffer.allocateDirect(36).order(ByteOrder.LITTLE_ENDIAN);
        vertices.asFloatBuffer().put(TRIANGLE);
        ByteBuffer encoded = ByteBuffer.allocateDirect(4096);
        byte[] data = new byte[(int) MeshOptimizer.meshopt_encodeVertexBuffer(encoded, vertices, 3, 12)];
        encoded.get(data);
        assertHoldsTheTriangle(
                data,
                "",
                ", 'bufferView': 0",
                "'buffer': 1, 'byteLength': 36, 'extensions': {'EXT_meshopt_compression': {'buffer': 0, 'byteLength': SIZE, 'byteStride': 12, 'count': 3, 'mode': 'ATTRIBUTES'}}");
    }

    @Test
    void draco() throws IOException, DrakoException {
        DracoMesh mesh = new DracoMesh();
        mesh.addAttribute(PointAttribute.wrap(
                AttributeType.POSITION,
                new Vector3[] {new Vector3(0, 0, 0), new Vector3(4, 0, 0), new Vector3(0, 2, 1)}));
        mesh.getIndices().addRange(new int[] {0, 1, 2});
        mesh.setNumPoints(3);
        assertHoldsTheTriangle(
                Draco.encode(mesh),
                ", 'extensions': {'KHR_draco_mesh_compression': {'bufferView': 0, 'attributes': {'POSITION': 0}}}",
                "",
                "'buffer': 0, 'byteLength': SIZE");
    }

    @Test
    void webp() {
        byte[] file = Base64.getDecoder().decode("UklGRiAAAABXRUJQVlA4TBQAAAAvAQAAAA9wQPPT/E/m/IcWMqL/AQ==");
        assertThat(TextureReader.read(file, MaterialData.Slot.BASE_COLOR.format()).words)
                .startsWith(0xff336699, 0xffff8000);
    }

    /** The PNG is what libwebp's own {@code dwebp} makes of the file. */
    @Test
    void lossyWebp() {
        Path files = Path.of("src/test/resources/webp");
        assertThat(Picture.read(files.resolve("lossy.webp")).argb())
                .isEqualTo(Picture.read(files.resolve("decoded.png")).argb());
    }

    @Test
    void aWebpImageThatIsCutShortIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/webp/lossy.webp"));
        for (int length : new int[] {4, 20, whole.length / 2}) {
            assertThatThrownBy(() -> TextureReader.read(Arrays.copyOf(whole, length), TexelFormat.SRGB8))
                    .isInstanceOf(LanelightException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void basisInKtx2() throws IOException {
        Path file = folder.resolve("a.ktx2");
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer out = stack.mallocPointer(1);
            ktxTextureCreateInfo rgba = ktxTextureCreateInfo
                    .calloc(stack)
                    .vkFormat(43)
                    .baseWidth(4)
                    .baseHeight(4)
                    .baseDepth(1)
                    .numDimensions(2)
                    .numLevels(1)
                    .numLayers(1)
                    .numFaces(1);
            assertThat(KTX.ktxTexture2_Create(rgba, KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE, out))
                    .isZero();
            ktxTexture2 image = ktxTexture2.create(out.get(0));
            for (int i = 0; i < 16; i++) {
                image.pData().put(4 * i, new byte[] {0x33, 0x66, (byte) 0x99, -1});
            }
            assertThat(KTX.ktxTexture2_CompressBasisEx(
                            image,
                            ktxBasisParams
                                    .calloc(stack)
                                    .structSize(ktxBasisParams.SIZEOF)
                                    .codec(KTX.KTX_BASIS_CODEC_UASTC_LDR_4x4)))
                    .isZero();
            assertThat(KTX.ktxTexture2_WriteToNamedFile(image, file.toString())).isZero();
            KTX.ktxTexture2_Destroy(image);
        }
        assertThat(TextureReader.read(Files.readAllBytes(file), MaterialData.Slot.BASE_COLOR.format()).words)
                .startsWith(IntStream.generate(() -> 0xff336699).limit(16).toArray());
    }
}
