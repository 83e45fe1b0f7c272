package dev.lanelight.internal.resident;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where one resident process listens. Its name is a hash of everything besides a command's own arguments that could change a result: the
 * build, Java and its options, the locale, and the process's rights and cores. So a command never meets a process that differs from it in those.
 *
 * <p>The client uses this class before anything else, so it avoids lambdas and other things that are slow to start.
 */
public record Address(File folder, String name) {
    private static final String SOCKET = ".socket";

    private static final List<String> VARIABLES = List.of(
            "LANELIGHT_JAVA_OPTS",
            "LANELIGHT_CACHE",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS",
            "_JAVA_OPTIONS",
            "XDG_CACHE_HOME",
            "HOME");

    /** Returns the address for this process's build and environment, in the folder that the launcher has named. */
    public static Address current() {
        StringBuilder identity = new StringBuilder(build());
        for (String variable : VARIABLES) {
            identity.append('\0').append(System.getenv(variable));
        }
        for (String property : List.of("sun.jnu.encoding", "user.language", "user.country")) {
            identity.append('\0').append(System.getProperty(property));
        }
        identity.append(linuxContext());
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < identity.length(); i++) {
            hash = (hash ^ identity.charAt(i)) * 0x100000001b3L;
        }
        return new Address(new File(System.getProperty("lanelight.residents", "")), Long.toHexString(hash));
    }

    /** Returns a text that changes whenever Java, a jar, the ahead-of-time cache or the launcher's options do. */
    static String build() {
        String home = System.getProperty("lanelight.home", "");
        StringBuilder build = new StringBuilder(home)
                .append(System.getProperty("java.home"))
                .append(System.getProperty("java.vm.version"));
        for (String part : List.of("lib", "prepared", "cli/target", "cli/target/lib", "scripts")) {
            String[] names = Objects.requireNonNullElse(new File(home, part).list(), new String[0]);
            Arrays.sort(names);
            for (String name : names) {
                if (name.endsWith(".jar")
                        || name.endsWith(".aot")
                        || name.endsWith("-options")
                        || name.endsWith(".sh")) {
                    File file = new File(home + "/" + part, name);
                    build.append(name).append(file.lastModified()).append(' ').append(file.length());
                }
            }
        }
        return build.toString();
    }

    /** Returns the groups, the cores and the view of the file system that Linux gives this process. Other systems give nothing. */
    private static String linuxContext() {
        try (InputStream in = new FileInputStream("/proc/self/status")) {
            StringBuilder context = new StringBuilder(
                    Files.readSymbolicLink(Path.of("/proc/self/ns/mnt")).toString());
            for (String line : new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).split("\n", -1)) {
                if (line.startsWith("Gid:") || line.startsWith("Groups:") || line.startsWith("Cpus_allowed:")) {
                    context.append(line);
                }
            }
            return context.toString();
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** Returns the addresses of all of this user's resident processes, whatever their builds. */
    List<Address> all() {
        List<Address> all = new ArrayList<>();
        for (String file : Objects.requireNonNullElse(folder.list(), new String[0])) {
            if (file.endsWith(SOCKET)) {
                all.add(new Address(folder, file.substring(0, file.length() - SOCKET.length())));
            }
        }
        all.sort(Comparator.comparing(Address::name));
        return all;
    }

    /** Makes the folder if it is missing, and throws unless only this user can enter it. Whoever can reach the socket can act as this user. */
    void secureFolder() throws IOException {
        if (!folder.exists()) {
            try {
                Files.createDirectory(
                        folder.toPath(),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } catch (FileAlreadyExistsException _) {
                // Another command made it at the same time, and it is checked below.
            }
        }
        Map<String, Object> state = Files.readAttributes(folder.toPath(), "unix:uid,mode", LinkOption.NOFOLLOW_LINKS);
        boolean isPrivateFolder = state.get("mode") instanceof Integer mode && (mode & 0170777) == 0040700;
        if (!isPrivateFolder || !String.valueOf(state.get("uid")).equals(System.getProperty("lanelight.uid"))) {
            throw new IOException("it must be a folder of yours that nobody else can enter");
        }
    }

    Path socket() {
        return new File(folder, name + SOCKET).toPath();
    }

    /** Returns the file that the process keeps locked for as long as it lives. It holds the process's id. */
    Path lock() {
        return new File(folder, name + ".lock").toPath();
    }

    Path log() {
        return new File(folder, name + ".log").toPath();
    }
}
