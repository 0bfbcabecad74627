package dev.precept.jpa.extension;

import dev.precept.connection.TenantResolver;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.dbal.SqlSession;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.DeletionRule;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.FilterSetup;
import dev.precept.jpa.beans.Beans;
import dev.precept.jpa.unit.Unit;
import dev.precept.jpa.upkeep.Clocks;
import dev.precept.jpa.upkeep.Marking;
import dev.precept.jpql.FunctionSetup;
import dev.precept.jpql.QueryRewriter;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the extensions of one unit registered, for the start to put in place. */
public final class Registrations implements UnitSetup {
    private final Unit unit;
    private final Beans beans;
    private final List<BiConsumer<String, SqlSession>> databaseActions = new ArrayList<>();
    private final Customizations customizations = new Customizations();
    private final List<UnaryOperator<String>> sqlHooks = new CopyOnWriteArrayList<>();
    private final List<DatabaseListener> databaseListeners = new CopyOnWriteArrayList<>();
    private final Consumer<Runnable> resources;
    private @Nullable TenantResolver tenants;
    private final List<Consumer<EntityManagerFactory>> startActions = new ArrayList<>();
    private final List<PersistenceListener<?>> listeners = new ArrayList<>();

    private final List<Consumer<DraftUnit>> mappingSteps = new ArrayList<>();
    private final Map<Class<?>, Object> provided = new HashMap<>();
    private int mappingsByCode;
    private @Nullable Clocks clock;
    private @Nullable Marking marking;

    /** Starts empty. {@code resources} takes what must run when the factory closes. */
    public Registrations(Unit unit, Beans beans, Consumer<Runnable> resources) {
        this.beans = beans;
        this.unit = unit;
        this.resources = resources;
    }

    @Override
    public String name() {
        return unit.name();
    }

    @Override
    public Map<String, Object> properties() {
        return unit.settings().asMap();
    }

    @Override
    public ClassLoader classLoader() {
        return unit.sources().classLoader();
    }

    @Override
    public Clocks clock() {
        if (clock == null) {
            clock = new Clocks(this);
        }
        return clock;
    }

    @Override
    public void map(Consumer<DraftUnit> mapping) {
        mappingSteps.add(mappingsByCode, Objects.requireNonNull(mapping, "mapping"));
        mappingsByCode++;
    }

    @Override
    public void onMapping(Consumer<DraftUnit> listener) {
        mappingSteps.add(Objects.requireNonNull(listener, "listener"));
    }

    /** What changes the draft mapping, in the order in which it runs. */
    public List<Consumer<DraftUnit>> mappingSteps() {
        return List.copyOf(mappingSteps);
    }

    @Override
    public void listen(PersistenceListener<?> listener) {
        addOnce(listeners, listener);
    }

    public List<PersistenceListener<?>> listeners() {
        return listeners;
    }

    @Override
    public void listen(DatabaseListener listener) {
        addOnce(databaseListeners, listener);
    }

    /** A container adds its beans, among them those that are extensions and have added themselves. */
    @SuppressWarnings("ReferenceEquality") // An equal listener is another one.
    private static <L> void addOnce(List<L> all, L listener) {
        Objects.requireNonNull(listener, "listener");
        for (L known : all) {
            if (known == listener) {
                return;
            }
        }
        all.add(listener);
    }

    /** The list that the unit's databases read, so that it may still change while they run. */
    public List<DatabaseListener> databaseListeners() {
        return databaseListeners;
    }

    @Override
    public FunctionSetup function(String name, Class<?> result, Class<?>... arguments) {
        return customizations.addFunction(name, result, List.of(arguments));
    }

    @Override
    public FilterSetup filter(String name) {
        return customizations.declareFilter(Objects.requireNonNull(name, "name"));
    }

    @Override
    public void markDeletions(DraftClass entity, DraftAttribute time, DeletionRule rule) {
        if (entity.parent().isPresent()) {
            entity.reject("Deletions cannot be marked for a part of a hierarchy.", "Mark those of its topmost entity.");
            return;
        }
        if (marking == null) {
            marking = new Marking(this);
        }
        marking.addTime(entity.javaType(), time.name(), time.javaType(), Objects.requireNonNull(rule, "rule"));
    }

    @Override
    public void rewriteQueries(QueryRewriter rewriter) {
        customizations.addRewriter(rewriter);
    }

    public Customizations customizations() {
        return customizations;
    }

    @Override
    public void rewriteSql(UnaryOperator<String> hook) {
        sqlHooks.add(Objects.requireNonNull(hook, "hook"));
    }

    public List<UnaryOperator<String>> sqlHooks() {
        return sqlHooks;
    }

    @Override
    public <T> T instantiate(Class<T> type) {
        return type.cast(beans.create(type));
    }

    @Override
    public void beforeSchema(BiConsumer<String, SqlSession> action) {
        databaseActions.add(Objects.requireNonNull(action, "action"));
    }

    public List<BiConsumer<String, SqlSession>> databaseActions() {
        return databaseActions;
    }

    @Override
    public <T> void provide(Class<T> type, T object) {
        Objects.requireNonNull(type, "type");
        Objects.requireNonNull(object, "object");
        if (provided.putIfAbsent(type, object) != null) {
            throw new IllegalStateException("Two extensions provide " + type.getName() + ". Keep one of them.");
        }
    }

    /** What the factory's {@code unwrap} gives for exactly these classes. */
    public Map<Class<?>, Object> provided() {
        return provided;
    }

    @Override
    public void onStart(Consumer<EntityManagerFactory> action) {
        startActions.add(action);
    }

    @Override
    public void resolveTenants(TenantResolver resolver) {
        if (tenants != null) {
            throw new IllegalStateException(
                    "The unit '" + name() + "' has a TenantResolver already. Let one extension pick the connection.");
        }
        tenants = Objects.requireNonNull(resolver, "resolver");
    }

    public @Nullable TenantResolver tenants() {
        return tenants;
    }

    public void started(EntityManagerFactory factory) {
        startActions.forEach(action -> action.accept(factory));
    }

    @Override
    public void onClose(Runnable action) {
        resources.accept(action);
    }
}
