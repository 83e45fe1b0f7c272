package dev.lanelight.internal.assimp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** The file system that Assimp sees: one read-only file in memory. Whatever a model refers to, Assimp cannot open it. */
final class SingleFileSystem {
    private String name = "";
    private ByteBuffer contents = ByteBuffer.allocateDirect(0);
    /** The read position of each open file, by its address. */
    private final Map<Long, Long> positions = new HashMap<>();

    private final AIFile template = AIFile.calloc()
            .ReadProc(this::read)
            .SeekProc(this::seek)
            .TellProc(this::position)
            .FileSizeProc(_ -> contents.capacity())
            .WriteProc((_, _, _, _) -> 0)
            .FlushProc(_ -> {});
    private final AIFileIO system = AIFileIO.calloc()
            .OpenProc((_, path, _) -> MemoryUtil.memUTF8(path).equals(name)
                    ? AIFile.calloc().set(template).address()
                    : MemoryUtil.NULL)
            .CloseProc((_, file) -> {
                positions.remove(file);
                MemoryUtil.nmemFree(file);
            });

    /** Makes this the only file, and returns the file system. {@code bytes} must be in native memory. */
    AIFileIO holding(String fileName, ByteBuffer bytes) {
        name = fileName;
        contents = bytes;
        return system;
    }

    private long position(long file) {
        return positions.getOrDefault(file, 0L);
    }

    private long read(long file, long destination, long size, long count) {
        long items = size <= 0 || count < 0 ? 0 : Math.min(count, (contents.capacity() - position(file)) / size);
        MemoryUtil.memCopy(MemoryUtil.memAddress0(contents) + position(file), destination, items * size);
        positions.put(file, position(file) + items * size);
        return items;
    }

    private int seek(long file, long offset, int origin) {
        long target = offset
                + (origin == Assimp.aiOrigin_CUR
                        ? position(file)
                        : origin == Assimp.aiOrigin_END ? contents.capacity() : 0);
        if (target < 0 || target > contents.capacity()) {
            return Assimp.aiReturn_FAILURE;
        }
        positions.put(file, target);
        return Assimp.aiReturn_SUCCESS;
    }
}
