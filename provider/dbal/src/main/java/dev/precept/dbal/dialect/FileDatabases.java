package dev.precept.dbal.dialect;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.SchemaChange.CreateDatabase;
import dev.precept.dbal.schema.SchemaChange.DropDatabase;
import dev.precept.dbal.url.Dsn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The databases beside a connection's own, where the engine has no statements for them.
 *
 * <p>Their files are read only through the engine: closing a file releases every lock that this process has on it.
 */
public abstract class FileDatabases {

    /** Lists the others. */
    public abstract List<String> list() throws IOException;

    /** Returns the statements that create one, or none if SQL cannot. */
    public abstract List<String> sql(CreateDatabase change);

    /** Returns the statements that drop one, or none if SQL cannot. */
    public abstract List<String> sql(DropDatabase change);

    /** Creates one, by running the statements of its plan and doing what they cannot. */
    public abstract void create(CreateDatabase change, Work work) throws IOException, SQLException;

    /** Drops one, by running the statements of its plan and doing what they cannot. */
    public abstract void drop(DropDatabase change, Work work) throws IOException, SQLException;

    /** Returns a name's text, unless it could mean anything more in a path or a URL. */
    protected static String plain(Name name) {
        String text = name.text();
        if (!text.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ .-]*(?<![ .])") || text.contains("..")) {
            throw new IllegalArgumentException("Its name is that of a file, so it may have only letters, digits and"
                    + " underscores, and between those spaces, hyphens and single dots.");
        }
        return text;
    }

    /** Lists what is in the same folder as a file. */
    protected static List<Path> beside(Path file) throws IOException {
        try (Stream<Path> files = Files.list(file.resolveSibling(""))) {
            return files.filter(other -> !other.equals(file)).sorted().toList();
        }
    }

    /** Returns a file's size, or 0 for a folder and for a link, which could lead out of this one. */
    protected static long size(Path file) {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                ? file.toFile().length()
                : 0;
    }

    /** Takes from a new file the permissions that the connection's own does not give to its group or to others. */
    protected static void restrict(Path file, Path own) throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Set<PosixFilePermission> allowed = EnumSet.of(OWNER_READ, OWNER_WRITE);
            allowed.addAll(Files.getPosixFilePermissions(own));
            Set<PosixFilePermission> given = new HashSet<>(Files.getPosixFilePermissions(file));
            if (given.retainAll(allowed)) {
                Files.setPosixFilePermissions(file, given);
            }
        }
    }

    /** Refuses a file that is there. */
    protected static void requireAbsent(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw refusal(Kind.EXISTS, "The file " + file + " exists already.");
        }
    }

    /** Refuses a file that is not there, or is something else. */
    protected static void requireDatabase(Path file, boolean isDatabase) {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw refusal(Kind.MISSING, "There is no file " + file + ".");
        } else if (!isDatabase) {
            throw refusal(Kind.OTHER, "The file " + file + " is a link, or no database of this engine.");
        }
    }

    /** Returns the refusal to drop the connection's own database. */
    protected static IllegalArgumentException own() {
        return new IllegalArgumentException("It is this connection's own. Drop it from another one beside it.");
    }

    /** Returns a failure that has changed nothing. */
    protected static DatabaseException refusal(Kind kind, String reason) {
        return new DatabaseException(kind, reason, null, true, null);
    }

    /**
     * What a change is made with.
     *
     * @param origin what the connection was made from, or null if it came from a data source
     * @param statements runs the change's SQL on that connection
     */
    public record Work(Connection connection, @Nullable Dsn origin, Runnable statements) {}

    /** A catalog of such an engine. */
    public interface Provider {

        /** Looks where the connection's database is. */
        FileDatabases fileDatabases();
    }
}
