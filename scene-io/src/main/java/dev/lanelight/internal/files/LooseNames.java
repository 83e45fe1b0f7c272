package dev.lanelight.internal.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the file that a model means by a name that no longer fits. The name may have the wrong letter case, another
 * machine's folders in front of it, or a legacy code page, and the file may have been moved to a subfolder.
 */
final class LooseNames {
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252",
            "GBK",
            "Shift_JIS",
            "windows-1251",
            "EUC-KR",
            "Big5",
            "windows-1250",
            "IBM437",
            "IBM850",
            "IBM866");

    /** Downloads often put a model in a folder such as {@code source}, beside a folder with one of these names. */
    private static final Pattern TEXTURE_FOLDER = Pattern.compile("(?i)tex(tures?)?|images?|maps");

    private static final int MAX_DEPTH = 3;

    /** A model may lie in a huge folder, such as a home folder, so the search gives up after this many names. */
    private static final int MAX_SEARCHED = 20_000;

    private LooseNames() {}

    /**
     * Returns the path, relative to a folder, of the file that a reference means. The file is looked for where the
     * reference says, and then in the folder itself.
     */
    static Optional<String> correct(Path folder, String reference) {
        return Stream.concat(paths(reference).filter(path -> !path.startsWith("/")), fileNames(reference).stream())
                .flatMap(path -> matchCase(folder, path).stream())
                .findFirst();
    }

    private static Stream<String> paths(String reference) {
        return spellings(reference.replace("\"", "")).stream().map(name -> name.replace('\\', '/'));
    }

    private static List<String> fileNames(String reference) {
        return paths(reference)
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .toList();
    }

    /** Returns a name, and what its characters spell in other code pages if each stands for a byte. */
    private static List<String> spellings(String name) {
        if (name.chars().allMatch(letter -> letter < 0x80) || name.chars().anyMatch(letter -> letter > 0xff)) {
            return List.of(name);
        }
        byte[] bytes = name.getBytes(StandardCharsets.ISO_8859_1);
        return Stream.concat(
                        Stream.of(name),
                        CODE_PAGES.stream()
                                .filter(Charset::isSupported)
                                .map(page -> new String(bytes, Charset.forName(page)))
                                .filter(spelling -> spelling.indexOf('\uFFFD') < 0))
                .toList();
    }

    private static Optional<String> matchCase(Path start, String path) {
        StringJoiner found = new StringJoiner("/");
        for (String part : path.split("/+", -1)) {
            Optional<String> match = part.matches("\\.\\.?")
                    ? Optional.of(part)
                    : bestMatch(part, InputFiles.namesIn(start.resolve(found.toString())));
            if (match.isEmpty()) {
                return Optional.empty();
            }
            found.add(match.get());
        }
        return Optional.of(found.toString());
    }

    /** Returns the entry that equals a name, or else one that differs only in letter case or in its code page. */
    private static Optional<String> bestMatch(String name, List<String> entries) {
        return entries.stream()
                .filter(entry -> spellings(entry).stream()
                        .anyMatch(spelling -> composed(spelling).equalsIgnoreCase(composed(name))))
                .min(Comparator.comparing((String entry) -> !entry.equals(name)).thenComparing(entry -> entry));
    }

    /** macOS stores an accented letter as a letter and a separate accent. */
    private static String composed(String name) {
        return name.chars().allMatch(letter -> letter < 0x80) ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Searches the subfolders, nearest first, and the texture folders beside this one if their parent is {@code allowed}. */
    static Optional<String> search(Path folder, String reference, Predicate<Path> allowed) {
        List<String> names = fileNames(reference);
        Deque<String> pending = new ArrayDeque<>(List.of(""));
        Path parent = folder.getParent();
        int searched = 0;
        while (!pending.isEmpty() && searched < MAX_SEARCHED) {
            String prefix = pending.remove();
            List<String> entries =
                    InputFiles.namesIn(folder.resolve(prefix)).stream().sorted().toList();
            Optional<String> match = names.stream()
                    .flatMap(name -> bestMatch(name, entries).stream())
                    .findFirst();
            if (match.isPresent()) {
                return Optional.of(prefix + match.get());
            }
            searched += entries.size();
            entries.stream()
                    .filter(entry -> !entry.startsWith(".")
                            && prefix.split("/", -1).length <= MAX_DEPTH
                            && Files.isDirectory(folder.resolve(prefix + entry), LinkOption.NOFOLLOW_LINKS))
                    .forEach(entry -> pending.add(prefix + entry + "/"));
            if (prefix.isEmpty() && parent != null && allowed.test(parent)) {
                InputFiles.namesIn(parent).stream()
                        .filter(TEXTURE_FOLDER.asMatchPredicate())
                        .sorted()
                        .forEach(entry -> pending.add("../" + entry + "/"));
            }
        }
        return Optional.empty();
    }
}
