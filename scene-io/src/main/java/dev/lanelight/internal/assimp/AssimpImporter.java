package dev.lanelight.internal.assimp;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIExportDataBlob;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * The program that {@link ImportProcess} runs. It converts one model after another to GLB with Assimp, and uses no class of Lanelight
 * outside this package. Requests come on standard input and answers go to standard output, so it needs no folder to write to.
 */
public final class AssimpImporter {
    /** Each answer starts with this number, and then has a text that is empty unless it says what went wrong. */
    static final long ANSWER_MARK = 0xf14c_414e_4501_02feL;

    private static final long IDLE_SECONDS = 60;
    private static final int PIECE_BYTES = 1 << 16;
    private static final int MAX_FAULT_LENGTH = 1000;
    /** A 3DS file counts time in frames and states no rate. This is the rate of the program that writes it. */
    private static final double DEFAULT_FRAME_RATE = 30;

    /** A model, whose bytes are in native memory. */
    private record Request(String name, boolean keepsAxes, ByteBuffer bytes) {}

    private final DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));

    private AssimpImporter() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        new AssimpImporter().serve();
    }

    private void serve() throws IOException, InterruptedException {
        AIPropertyStore options;
        try {
            options = requireNonNull(Assimp.aiCreatePropertyStore());
        } catch (LinkageError e) {
            startAnswer("LWJGL's Assimp library does not load here: " + e.getMessage());
            return;
        }
        Assimp.aiSetImportPropertyInteger(options, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        Assimp.aiSetImportPropertyInteger(options, Assimp.AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
        startAnswer("");
        SingleFileSystem files = new SingleFileSystem();
        BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
        Thread.ofPlatform().daemon().start(() -> receive(requests));
        for (Request request = requests.poll(IDLE_SECONDS, TimeUnit.SECONDS);
                request != null;
                request = requests.poll(IDLE_SECONDS, TimeUnit.SECONDS)) {
            convert(request, files.holding(request.name, request.bytes), options);
            MemoryUtil.memFree(request.bytes);
        }
    }

    /** The parent keeps the pipe open for as long as it lives, so this process ends with its input, even in the middle of an import. */
    private static void receive(BlockingQueue<Request> requests) {
        DataInputStream in = new DataInputStream(System.in);
        byte[] piece = new byte[PIECE_BYTES];
        try {
            while (true) {
                String name = "model." + in.readUTF();
                boolean keepsAxes = in.readBoolean();
                ByteBuffer bytes = MemoryUtil.memAlloc(in.readInt());
                while (bytes.hasRemaining()) {
                    int length = Math.min(piece.length, bytes.remaining());
                    in.readFully(piece, 0, length);
                    bytes.put(piece, 0, length);
                }
                requests.add(new Request(name, keepsAxes, bytes.flip()));
            }
        } catch (IOException _) {
            // The parent process has gone.
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private void startAnswer(String fault) throws IOException {
        out.writeLong(ANSWER_MARK);
        out.writeUTF(fault.substring(0, Math.min(fault.length(), MAX_FAULT_LENGTH)));
        out.flush();
    }

    private void convert(Request request, AIFileIO files, AIPropertyStore options) throws IOException {
        int steps = Assimp.aiProcess_ValidateDataStructure
                | Assimp.aiProcess_Triangulate
                | Assimp.aiProcess_SortByPType
                | Assimp.aiProcess_GenUVCoords
                | Assimp.aiProcess_TransformUVCoords
                | Assimp.aiProcess_GlobalScale;
        AIScene scene = Assimp.aiImportFileExWithProperties(request.name, steps, files, options);
        if (scene == null || scene.mNumMeshes() == 0) {
            String cause = scene == null ? String.valueOf(Assimp.aiGetErrorString()) : "it holds no mesh";
            startAnswer(cause.isBlank() ? "Assimp gives no reason" : cause);
            return;
        }
        if (request.keepsAxes) {
            removeRotation(requireNonNull(scene.mRootNode()).mTransformation());
        }
        fitToGltf(scene);
        AIExportDataBlob glb = Assimp.aiExportSceneToBlob(scene, "glb2", 0);
        if (glb == null) {
            startAnswer("Assimp read it, but could not convert it");
            return;
        }
        List<String> notes = ImportNotes.of(scene);
        startAnswer("");
        for (String note : notes) {
            out.writeUTF(note);
        }
        out.writeUTF("");
        ByteBuffer data = glb.data();
        out.writeInt(data.remaining());
        Channels.newChannel(out).write(data);
        out.flush();
        Assimp.aiReleaseExportBlob(glb);
        Assimp.aiReleaseImport(scene);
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
}
