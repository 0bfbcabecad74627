package dev.precept.jpa.schema;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.error.DatabaseException.Kind;
import dev.precept.dbal.script.SqlScript;
import dev.precept.dbal.script.SqlScript.Command;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.text.TextFile;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One of the application's SQL scripts, named by a property. It is read when it is first needed, and only once. */
final class Script {

    private static final Pattern INSERT = Pattern.compile("(?i)insert\\b");
    private static final Pattern OPENS_TRANSACTION = Pattern.compile("(?is)(begin|start\\s+transaction|commit)\\b.*");

    private final Property property;
    private final Object source;
    private final ClassLoader loader;
    private volatile @Nullable String text;

    Script(Property property, Object source, ClassLoader loader) {
        this.property = property;
        this.source = source;
        this.loader = loader;
    }

    static @Nullable Script of(Property property, Settings settings, ClassLoader loader) {
        Object source = settings.get(property);
        return source == null ? null : new Script(property, source, loader);
    }

    List<Command> commands(SqlSyntax syntax) {
        try {
            String known = text;
            if (known == null) {
                known = read();
                text = known;
            }
            return SqlScript.split(known, syntax);
        } catch (IOException | IllegalArgumentException e) {
            throw new PersistenceException("Cannot read " + this + ": " + e.getMessage() + ".", e);
        }
    }

    /**
     * Runs a script that creates things. As with the mapping's own statements, what exists already is kept. The inserts
     * that follow such an object are left out with it: a second row in a generator's table would repeat ids.
     */
    void create(Conversation conversation) {
        boolean existed = false;
        for (Command command : commands(conversation.dialect().syntax())) {
            if (!existed || !INSERT.matcher(command.sql()).lookingAt()) {
                existed = !run(command, conversation, kind -> kind == Kind.EXISTS);
            }
        }
    }

    /** Runs a script that drops things, which must also work before they exist. */
    void drop(Conversation conversation) {
        for (Command command : commands(conversation.dialect().syntax())) {
            run(command, conversation, kind -> kind != Kind.CONNECTION);
        }
    }

    /** Runs all statements or none, unless the script controls transactions itself. */
    void load(Conversation conversation) {
        List<Command> commands = commands(conversation.dialect().syntax());
        boolean atomic = commands.stream()
                .noneMatch(command -> OPENS_TRANSACTION.matcher(command.sql()).matches());
        if (atomic) {
            conversation.transaction().begin();
        }
        try {
            commands.forEach(command -> run(command, conversation, kind -> false));
            if (atomic) {
                conversation.transaction().commit();
            }
        } catch (RuntimeException e) {
            abandon(conversation, e);
            throw e;
        }
    }

    /** Rolls back, also a transaction that the script began: the connection must not return to its pool in one. */
    private static void abandon(Conversation conversation, RuntimeException failure) {
        try {
            if (conversation.inTransaction()) {
                conversation.transaction().rollback();
            } else {
                conversation.execute("rollback");
            }
        } catch (DatabaseException e) {
            failure.addSuppressed(e);
        }
    }

    /** Returns whether the statement succeeded. A failure that is tolerated is logged. */
    private boolean run(Command command, Conversation conversation, Predicate<Kind> tolerated) {
        try {
            conversation.execute(command.sql());
            return true;
        } catch (DatabaseException e) {
            if (!tolerated.test(e.kind())) {
                throw new PersistenceException(failure(command, e), e);
            }
            System.getLogger("dev.precept").log(Level.WARNING, failure(command, e));
            return false;
        }
    }

    private String failure(Command command, DatabaseException cause) {
        return "The statement on line " + command.line() + " of " + this + " failed. " + cause.getMessage();
    }

    private String read() throws IOException {
        if (source instanceof Reader reader) {
            StringWriter content = new StringWriter();
            reader.transferTo(content);
            return TextFile.withoutMarks(content.toString());
        }
        try (InputStream in = open()) {
            return TextFile.decode(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private InputStream open() throws IOException {
        if (source instanceof URL url) {
            return TextFile.open(url);
        }
        String location = source.toString().strip();
        URL resource =
                source instanceof String ? loader.getResource(location.replaceFirst("^(classpath:)?/?", "")) : null;
        if (resource != null) {
            return TextFile.open(resource);
        }
        if (location.startsWith("jar:")) {
            return TextFile.open(new URL(location));
        }
        Path file = FileLocations.path(location);
        if (!Files.exists(file)) {
            throw new FileNotFoundException("it is neither on the class path nor at " + file.toAbsolutePath());
        }
        return Files.newInputStream(file);
    }

    @Override
    public String toString() {
        return "the script " + (source instanceof Reader ? "" : source + " ") + "(" + property.key() + ")";
    }
}
