package dev.precept.jpa.schema;

import dev.precept.core.model.Model;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.ddl.Ddl;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.editor.LiveSchema;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.script.SqlScript;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.Faults;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Creates, drops, checks and empties a unit's schema, as its properties say. */
public final class SchemaGeneration {

    private enum DatabaseAction {
        NONE,
        CREATE,
        DROP_AND_CREATE,
        CREATE_DROP,
        DROP,
        UPDATE,
        VALIDATE
    }

    private enum ScriptsAction {
        NONE,
        CREATE,
        DROP_AND_CREATE,
        DROP
    }

    private final Schema mapped;
    /** The part of it that is created, emptied and dropped. */
    private final Schema schema;

    private final Database database;
    private final Settings settings;
    private final ClassLoader loader;
    private final List<Script> loadScripts = new ArrayList<>();
    private @Nullable SchemaSource createSource;
    private @Nullable SchemaSource dropSource;

    public SchemaGeneration(Model model, Database database, Settings settings, ClassLoader loader) {
        this.mapped = model.schema();
        this.schema = model.exportedSchema();
        this.database = database;
        this.settings = settings;
        this.loader = loader;
        Object sources = settings.get(Property.LOAD_SCRIPT_SOURCE);
        if (sources != null) {
            for (Object source : sources instanceof List<?> several ? several : List.of(sources)) {
                loadScripts.add(new Script(Property.LOAD_SCRIPT_SOURCE, source, loader));
            }
        }
    }

    /** Whether the properties ask for more than scripts. */
    public static boolean touchesDatabase(Settings settings) {
        return settings.choice(Property.DATABASE_ACTION, DatabaseAction.NONE) != DatabaseAction.NONE
                || loadsAlone(settings);
    }

    /** An action of "none" also stops the load script, so that one property turns all of this off in production. */
    private static boolean loadsAlone(Settings settings) {
        return settings.get(Property.LOAD_SCRIPT_SOURCE) != null
                && settings.get(Property.DATABASE_ACTION) == null
                && settings.get(Property.SCRIPTS_ACTION) == null;
    }

    /** Does what the properties ask for at start-up: first the scripts, then the database. */
    public void run() {
        DatabaseAction action = dropsAtClose()
                ? DatabaseAction.DROP_AND_CREATE
                : settings.choice(Property.DATABASE_ACTION, DatabaseAction.NONE);
        boolean namespaces = settings.flag(Property.CREATE_DATABASE_SCHEMAS, false);
        Connection given = settings.instance(Property.SCHEMA_CONNECTION, Connection.class);
        Database target = given == null ? database : Database.over(given, settings.flag(Property.LOG_SQL, false));
        writeScripts(target, namespaces);
        if (!touchesDatabase(settings)) {
            return;
        }
        inConversation(target, conversation -> {
            if (action == DatabaseAction.CREATE || action == DatabaseAction.DROP_AND_CREATE) {
                checkScripts(conversation.dialect().syntax());
                // This comes before the drop, since H2 cannot even look for a table in a schema that is missing.
                createNamespaces(conversation, namespaces);
            }
            if (action == DatabaseAction.DROP || action == DatabaseAction.DROP_AND_CREATE) {
                drop(conversation, false);
            }
            if (action == DatabaseAction.CREATE || action == DatabaseAction.DROP_AND_CREATE) {
                create(conversation, false);
            } else if (action == DatabaseAction.UPDATE) {
                mappedSchema().addMissing(target, conversation, () -> load(conversation));
            } else if (action == DatabaseAction.VALIDATE) {
                List<String> problems = mappedSchema().validate(conversation);
                if (!problems.isEmpty()) {
                    throw new PersistenceException(describe(problems));
                }
            } else if (action == DatabaseAction.NONE) {
                load(conversation);
            }
        });
    }

    public boolean dropsAtClose() {
        return settings.choice(Property.DATABASE_ACTION, DatabaseAction.NONE) == DatabaseAction.CREATE_DROP;
    }

    public void dropAtClose() {
        drop(false);
    }

    /** Reads the scripts that creation needs, so that a missing one is noticed before anything is dropped. */
    private void checkScripts(SqlSyntax syntax) {
        createSource().visit(() -> {}, script -> script.commands(syntax));
        for (Script script : loadScripts) {
            script.commands(syntax);
        }
    }

    private void writeScripts(Database target, boolean namespaces) {
        ScriptsAction action = settings.choice(Property.SCRIPTS_ACTION, ScriptsAction.NONE);
        if (action == ScriptsAction.NONE) {
            return;
        }
        Object dropTarget = action == ScriptsAction.CREATE ? null : settings.get(Property.DROP_TARGET);
        Object createTarget = action == ScriptsAction.DROP ? null : settings.get(Property.CREATE_TARGET);
        if (dropTarget == null && createTarget == null) {
            Property missing = action == ScriptsAction.DROP ? Property.DROP_TARGET : Property.CREATE_TARGET;
            throw new PersistenceException(Property.SCRIPTS_ACTION.key()
                    + " asks for a script, but it has nowhere to go. Set " + missing.key() + ".");
        }
        Dialect dialect = target.dialect();
        ScriptTargets targets = new ScriptTargets();
        if (dropTarget != null) {
            dropSource()
                    .visit(
                            () -> targets.add(dropTarget, new Ddl(dialect).drop(schema)),
                            script -> targets.add(dropTarget, statements(script, dialect)));
        }
        if (createTarget != null) {
            targets.add(createTarget, namespaces ? new Ddl(dialect).createNamespaces(schema) : List.of());
            createSource()
                    .visit(
                            () -> targets.add(createTarget, createSql(target, new Ddl(dialect), schema)),
                            script -> targets.add(createTarget, statements(script, dialect)));
        }
        targets.write();
    }

    /** Writes the SQL of a schema. It connects only for a foreign key that must name the default schema. */
    static List<String> createSql(Database target, Ddl ddl, Schema schema) {
        if (!ddl.needsDefaultNamespace(schema)) {
            return ddl.create(schema);
        }
        String namespace;
        try (Conversation conversation = target.converseAside()) {
            namespace = LiveSchema.defaultNamespace(conversation);
        } catch (DatabaseException | PersistenceException e) {
            System.getLogger("dev.precept")
                    .log(
                            Level.WARNING,
                            "A table in a schema of its own refers to one that is mapped with none, and the database"
                                    + " cannot be asked for its default schema. Map that table's schema, or add it to"
                                    + " the foreign key in the SQL. " + e.getMessage());
            namespace = "";
        }
        return ddl.create(schema, namespace);
    }

    private static List<String> statements(Script script, Dialect dialect) {
        return script.commands(dialect.syntax()).stream()
                .map(SqlScript.Command::sql)
                .toList();
    }

    Database database() {
        return database;
    }

    MappedSchema mappedSchema() {
        return MappedSchema.of(mapped, schema, settings);
    }

    void create(boolean namespaces) {
        inConversation(database, conversation -> create(conversation, namespaces));
    }

    void drop(boolean namespaces) {
        inConversation(database, conversation -> drop(conversation, namespaces));
    }

    void truncate() {
        inConversation(database, conversation -> {
            new LiveSchema(conversation).empty(schema);
            load(conversation);
        });
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>();
        inConversation(database, conversation -> problems.addAll(mappedSchema().validate(conversation)));
        return problems;
    }

    static String describe(List<String> problems) {
        return "The database's schema does not fit the mapping:\n  " + String.join("\n  ", problems);
    }

    private void createNamespaces(Conversation conversation, boolean wanted) {
        if (wanted) {
            new Ddl(conversation.dialect()).createNamespaces(schema).forEach(conversation::execute);
        }
    }

    private void create(Conversation conversation, boolean namespaces) {
        createNamespaces(conversation, namespaces);
        LiveSchema live = new LiveSchema(conversation);
        int tables = schema.tables().size();
        boolean fresh = loadScripts.isEmpty() || live.missing(schema).tables().size() == tables;

        createSource().visit(() -> live.create(live.missing(schema)), script -> script.create(conversation));
        if (fresh) {
            load(conversation);
        } else {
            System.getLogger("dev.precept")
                    .log(Level.INFO, "Some of the tables exist already, so " + loadScripts.get(0) + " is not run.");
        }
    }

    private void drop(Conversation conversation, boolean namespaces) {
        dropSource().visit(() -> new LiveSchema(conversation).drop(schema), script -> script.drop(conversation));
        if (namespaces) {
            new Ddl(conversation.dialect()).dropNamespaces(schema).forEach(conversation::execute);
        }
    }

    private void load(Conversation conversation) {
        for (Script script : loadScripts) {
            script.load(conversation);
        }
    }

    private SchemaSource createSource() {
        if (createSource == null) {
            createSource = SchemaSource.of(Property.CREATE_SOURCE, Property.CREATE_SCRIPT_SOURCE, settings, loader);
        }
        return createSource;
    }

    private SchemaSource dropSource() {
        if (dropSource == null) {
            dropSource = SchemaSource.of(Property.DROP_SOURCE, Property.DROP_SCRIPT_SOURCE, settings, loader);
        }
        return dropSource;
    }

    /** Keeps one connection throughout, since a script may set things for its later statements. */
    private static void inConversation(Database target, Consumer<Conversation> work) {
        try (Conversation conversation = target.converseAside()) {
            conversation.holding(() -> {
                work.accept(conversation);
                return conversation;
            });
        } catch (DatabaseException e) {
            throw Faults.translate(e);
        }
    }
}
