package dev.lanelight.internal.resident;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Changes the working folder of this process, so that a caller's relative paths mean the same and are spelt the same in messages.
 *
 * <p>The operating system resolves relative paths, but Java remembers the first folder for {@link Path#toAbsolutePath}, in a private field.
 * So that field is set too, and the result is checked: on a Java that keeps it elsewhere, every command runs in a process of its own.
 */
final class WorkingFolder {
    private WorkingFolder() {}

    /** Returns whether the folder is now the working folder in every way. */
    static boolean change(String folder) {
        try {
            if (!Libc.changeFolder(folder)) {
                return false;
            }
            Object system = FileSystems.getDefault();
            set(
                    system,
                    Class.forName("sun.nio.fs.UnixFileSystem").getDeclaredField("defaultDirectory"),
                    Libc.encode(folder));
            System.setProperty("user.dir", folder);
            return Path.of("").toAbsolutePath().toString().equals(folder)
                    && Files.isSameFile(Path.of("."), Path.of(folder));
        } catch (ReflectiveOperationException | IOException | RuntimeException unsupported) {
            return false;
        }
    }

    /** Sets a field through {@code Unsafe}, because opening its package by an option would switch off much of the ahead-of-time cache. */
    private static void set(Object owner, Field field, Object value) throws ReflectiveOperationException {
        if (!field.getType().isInstance(value)) {
            throw new NoSuchFieldException(field + " has another type");
        }
        Class<?> type = Class.forName("sun.misc.Unsafe");
        Field instance = type.getDeclaredField("theUnsafe");
        instance.setAccessible(true);
        Object unsafe = instance.get(null);
        type.getMethod("putObjectVolatile", Object.class, long.class, Object.class)
                .invoke(
                        unsafe,
                        owner,
                        type.getMethod("objectFieldOffset", Field.class).invoke(unsafe, field),
                        value);
    }
}
