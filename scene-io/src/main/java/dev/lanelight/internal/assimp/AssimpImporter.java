package dev.lanelight.internal.assimp;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIExportDataBlob;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * The program that {@link ImportProcess} runs. It converts one model to GLB with Assimp, and uses no other class of Lanelight.
 *
 * <p>Its arguments are the model's extension, whether to keep the file's own axes, and a memory limit in megabytes. Standard
 * input has the model's length and its bytes. The results are files in the working folder.
 */
public final class AssimpImporter {
    static final String MODEL = "model.glb";

    /** A line of this file is a warning, or names a material whose colour texture's alpha is its mask. */
    static final String NOTES = "notes.txt";

    static final String WARNING = "warning ";
    static final String MASKED = "masked ";

    /** This file says why the import failed. */
    static final String FAULT = "fault.txt";

    static final int OVER_MEMORY = 71;

    private static final int WATCH_MILLIS = 10;

    /** A 3DS file counts time in frames and states no rate. This is the rate of the program that writes it. */
    private static final double DEFAULT_FRAME_RATE = 30;

    /** The kinds of texture that the conversion drops. */
    private static final Map<Integer, String> UNUSED_TEXTURES = new TreeMap<>(Map.of(
            Assimp.aiTextureType_SPECULAR, "specular",
            Assimp.aiTextureType_HEIGHT, "bump",
            Assimp.aiTextureType_SHININESS, "shininess",
            Assimp.aiTextureType_OPACITY, "opacity",
            Assimp.aiTextureType_DISPLACEMENT, "displacement",
            Assimp.aiTextureType_REFLECTION, "reflection",
            Assimp.aiTextureType_METALNESS, "metalness",
            Assimp.aiTextureType_DIFFUSE_ROUGHNESS, "roughness"));

    private AssimpImporter() {}

    public static void main(String[] arguments) throws IOException {
        Thread.ofPlatform().daemon().start(() -> watchMemory(Long.parseLong(arguments[2])));
        DataInputStream in = new DataInputStream(System.in);
        byte[] bytes = in.readNBytes(in.readInt());
        Thread.ofPlatform().daemon().start(() -> endWithParent(in));
        try {
            convert("model." + arguments[0], bytes, Boolean.parseBoolean(arguments[1]));
        } catch (LinkageError e) {
            Files.writeString(Path.of(FAULT), "LWJGL's Assimp library does not load here: " + e.getMessage());
        }
    }

    /**
     * Ends this process when its parent ends. The parent keeps the pipe open for as long as it lives, so the end of the
     * input means that it has gone.
     */
    private static void endWithParent(InputStream pipe) {
        try {
            pipe.readAllBytes();
        } catch (IOException _) {
            // A broken pipe also means that the parent process has gone.
        }
        Runtime.getRuntime().halt(1);
    }

    /** Assimp's memory is outside Java's heap, so the limit is on the whole process. Only Linux reports that in a file. */
    private static void watchMemory(long megabytes) {
        Pattern resident = Pattern.compile("VmRSS:\\s*(\\d+) kB");
        try {
            while (true) {
                Matcher size = resident.matcher(Files.readString(Path.of("/proc/self/status")));
                if (size.find() && Long.parseLong(size.group(1)) > megabytes * 1024) {
                    Runtime.getRuntime().halt(OVER_MEMORY);
                }
                Thread.sleep(WATCH_MILLIS);
            }
        } catch (IOException | InterruptedException notLinux) {
            // Memory cannot be watched on this system, so only the importer's time limit applies.
        }
    }

    private static void convert(String name, byte[] bytes, boolean keepsAxes) throws IOException {
        AIPropertyStore options = requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyInteger(options, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        Assimp.aiSetImportPropertyInteger(options, Assimp.AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
        int steps = Assimp.aiProcess_ValidateDataStructure
                | Assimp.aiProcess_Triangulate
                | Assimp.aiProcess_SortByPType
                | Assimp.aiProcess_GenUVCoords
                | Assimp.aiProcess_TransformUVCoords
                | Assimp.aiProcess_GlobalScale;
        AIScene scene = Assimp.aiImportFileExWithProperties(
                name,
                steps,
                SingleFileSystem.of(
                        name, MemoryUtil.memAlloc(bytes.length).put(bytes).flip()),
                options);
        if (scene == null || scene.mNumMeshes() == 0) {
            Files.writeString(
                    Path.of(FAULT), scene == null ? String.valueOf(Assimp.aiGetErrorString()) : "it holds no mesh");
            return;
        }
        if (keepsAxes) {
            removeRotation(requireNonNull(scene.mRootNode()).mTransformation());
        }
        fitToGltf(scene);
        AIExportDataBlob glb = Assimp.aiExportSceneToBlob(scene, "glb2", 0);
        if (glb == null) {
            Files.writeString(Path.of(FAULT), "Assimp read it, but could not convert it");
            return;
        }
        Files.write(Path.of(NOTES), notes(scene));
        try (FileChannel out =
                FileChannel.open(Path.of(MODEL), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (ByteBuffer data = glb.data(); data.hasRemaining(); ) {
                out.write(data);
            }
        }
    }

    /** Changes what Assimp's exporter would write as invalid glTF: three-component UVs, and key times with no rate. */
    private static void fitToGltf(AIScene scene) {
        for (int i = 0; i < scene.mNumMeshes(); i++) {
            IntBuffer widths =
                    AIMesh.create(requireNonNull(scene.mMeshes()).get(i)).mNumUVComponents();
            for (int set = 0; set < widths.limit(); set++) {
                widths.put(set, widths.get(set) == 0 ? 0 : 2);
            }
        }
        for (int i = 0; i < scene.mNumAnimations(); i++) {
            AIAnimation animation =
                    AIAnimation.create(requireNonNull(scene.mAnimations()).get(i));
            if (!(animation.mTicksPerSecond() > 0)) {
                animation.mTicksPerSecond(DEFAULT_FRAME_RATE);
            }
        }
    }

    /** Assimp stands a model upright by rotating its root node, which also holds the scale of the file's unit. */
    private static void removeRotation(AIMatrix4x4 root) {
        float scale = (float) Math.sqrt(root.a1() * root.a1() + root.b1() * root.b1() + root.c1() * root.c1());
        root.set(scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, 1);
    }

    private static List<String> notes(AIScene scene) {
        List<String> notes = new ArrayList<>();
        if (scene.mNumLights() > 0) {
            notes.add(WARNING + "its lights are not used");
        }
        if (scene.mNumCameras() > 0) {
            notes.add(WARNING + "its cameras are not used");
        }
        PointerBuffer materials = scene.mMaterials();
        for (int i = 0; materials != null && i < scene.mNumMaterials(); i++) {
            AIMaterial material = AIMaterial.create(materials.get(i));
            String name = string(material, Assimp.AI_MATKEY_NAME, 0).replaceAll("\\p{Cntrl}", " ");
            UNUSED_TEXTURES.forEach((type, kind) -> {
                String file = texture(material, type);
                if (!file.isEmpty()) {
                    boolean masks = type == Assimp.aiTextureType_OPACITY
                            && file.equals(texture(material, Assimp.aiTextureType_DIFFUSE));
                    notes.add(
                            masks ? MASKED + name : WARNING + "the " + kind + " texture of '" + name + "' is not used");
                }
            });
        }
        return notes;
    }

    private static String texture(AIMaterial material, int type) {
        return string(material, Assimp._AI_MATKEY_TEXTURE_BASE, type);
    }

    private static String string(AIMaterial material, String key, int type) {
        AIString value = AIString.calloc();
        Assimp.aiGetMaterialString(material, key, type, 0, value);
        return StandardCharsets.UTF_8.decode(value.data()).toString();
    }
}
