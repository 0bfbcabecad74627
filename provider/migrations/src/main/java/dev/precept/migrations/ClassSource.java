package dev.precept.migrations;

import dev.precept.migrations.layout.Version;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;

/**
 * A migration in a class. The factory is asked for an object only when the migration is to run.
 *
 * @param classFiles its own, and then those of the classes nested in it
 */
record ClassSource(Version version, Class<? extends Migration> type, List<byte[]> classFiles, MigrationFactory factory)
        implements Source {

    static Migration construct(Class<? extends Migration> type) {
        try {
            Constructor<? extends Migration> constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (InvocationTargetException e) {
            throw new MigrationException(
                    "The constructor of " + type.getName() + " threw " + e.getCause(), e.getCause());
        } catch (IllegalAccessException e) {
            throw new MigrationException(
                    "Cannot create %s. Add 'opens %s;' to the module-info.java of %s."
                            .formatted(type.getName(), type.getPackageName(), type.getModule()),
                    e);
        } catch (ReflectiveOperationException e) {
            throw new MigrationException(
                    "Cannot create " + type.getName() + ". Give it a public constructor without parameters, or name a "
                            + "MigrationFactory in precept.migrations.factory.",
                    e);
        }
    }

    @Override
    public String name() {
        return type.getName();
    }

    /** The status must be known where no container is. */
    @Override
    public String description() {
        try {
            return descriptionOf(construct(type));
        } catch (RuntimeException needsInjection) {
            return Version.descriptionIn(type.getSimpleName());
        }
    }

    private String descriptionOf(Migration migration) {
        String stated = migration.description();
        return stated.isBlank() ? Version.descriptionIn(type.getSimpleName()) : stated;
    }

    @Override
    public String checksum() {
        return "class1:" + Source.sha256(String.join("\n", ClassLiterals.of(classFiles)));
    }

    @Override
    public boolean isReversible() {
        try {
            return type.getMethod("down", MigrationContext.class).getDeclaringClass() != Migration.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Body prepare(Direction direction) {
        Migration migration = factory.create(type);
        return new Body(descriptionOf(migration), migration.isTransactional(), true, context -> {
            if (direction == Direction.UP) {
                migration.beforeUp(context);
                migration.up(context);
                migration.afterUp(context);
            } else {
                migration.beforeDown(context);
                migration.down(context);
                migration.afterDown(context);
            }
        });
    }
}
