package dev.precept.migrations;

import dev.precept.dbal.SqlSession;
import dev.precept.migrations.layout.Layout;
import dev.precept.migrations.layout.Version;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the migrations in the locations. What looks like one and is none is refused, as passing it over loses it. */
record Discovery(SqlSession session, ClassLoader loader, MigrationFactory factory) {

    NavigableMap<Version, Source> read(List<String> locations) {
        NavigableMap<Version, Source> sources = new TreeMap<>();
        for (String location : locations) {
            NavigableMap<String, byte[]> files = Location.read(location, loader);
            files.forEach((path, bytes) -> {
                Source source = path.endsWith(".class") ? ofClass(location, path, files) : ofSql(location, path, bytes);
                Source other = source == null ? null : sources.putIfAbsent(source.version(), source);
                if (source != null && other != null && !isCopy(source, other)) {
                    throw new MigrationException(other.name() + " and " + source.name() + " both have the version "
                            + source.version() + ". Give the newer one another.");
                }
            });
        }
        return sources;
    }

    /** A source folder may come before the class path, to which a build copies its files. */
    private static boolean isCopy(Source later, Source earlier) {
        return ("/" + earlier.name().replace('\\', '/')).endsWith("/" + later.name())
                || earlier.name().equals(later.name());
    }

    private Source ofSql(String location, String path, byte[] bytes) {
        String name = location.replaceFirst("^" + Layout.FILE, "").replaceFirst("/*$", "/") + path;
        if (!path.toLowerCase(Locale.ROOT).endsWith(".sql")) {
            throw new MigrationException(name + " is no migration, because its name does not end in .sql. Rename it.");
        }
        String stem = path.substring(path.lastIndexOf('/') + 1, path.length() - ".sql".length());
        if (stem.toLowerCase(Locale.ROOT).endsWith(".down")) {
            throw new MigrationException(
                    name + " would run on the way up. Put its statements after '-- precept:down' in the other file.");
        }
        return SqlSource.read(
                version(stem, name, "V1__add_tags.sql"), name, Version.descriptionIn(stem), bytes, session);
    }

    private @Nullable Source ofClass(String location, String path, NavigableMap<String, byte[]> files) {
        if (path.contains("$") || path.endsWith("-info.class")) {
            return null;
        }
        if (location.startsWith(Layout.FILE)) {
            throw new MigrationException(location + " holds the class " + path
                    + ", but classes are taken only from the class path. Name their package as a location.");
        }
        String stem = path.substring(0, path.length() - ".class".length());
        String name = (location + "/" + stem).replace('/', '.');
        Class<?> type;
        try {
            type = Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new MigrationException("Cannot load " + name + ", which lies among the migrations: " + e, e);
        }
        if (Migration.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
            List<byte[]> classFiles =
                    new ArrayList<>(files.subMap(path, true, path, true).values());
            classFiles.addAll(files.subMap(stem + "$", stem + "%").values());
            return new ClassSource(
                    version(type.getSimpleName(), name, "V1_AddTags"),
                    type.asSubclass(Migration.class),
                    classFiles,
                    factory);
        }
        if (Version.in(type.getSimpleName()) != null) {
            throw new MigrationException(name + " is named as a migration, but is no concrete class that implements "
                    + Migration.class.getName() + ".");
        }
        return null;
    }

    private static Version version(String stem, String name, String example) {
        Version version = Version.in(stem);
        if (version == null
                || version.equals(Version.ZERO)
                || version.toString().length() > History.VERSION_LENGTH) {
            throw new MigrationException(name + " has no version. Start its name with a number above 0, as in "
                    + example + ", or move it out of the migrations.");
        }
        return version;
    }
}
