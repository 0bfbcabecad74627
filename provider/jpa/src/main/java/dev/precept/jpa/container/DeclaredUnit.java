package dev.precept.jpa.container;

import dev.precept.jpa.PreceptPersistenceProvider;
import dev.precept.jpa.beans.Beans;
import dev.precept.jpa.factory.Startup;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.hibernate.HibernateSettings;
import dev.precept.jpa.jta.Jta;
import dev.precept.jpa.mapping.MappingSources;
import dev.precept.jpa.settings.GlobalSettings;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.Supervised;
import dev.precept.jpa.transaction.TransactionControl;
import dev.precept.jpa.unit.Declaration;
import dev.precept.jpa.unit.PersistenceXml;
import dev.precept.jpa.unit.Unit;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A unit of persistence.xml that has not been started. It names no type of CDI or JTA, so it loads without. */
public final class DeclaredUnit {

    private final Declaration declaration;

    private DeclaredUnit(Declaration declaration) {
        this.declaration = declaration;
    }

    /** The units that the context class loader sees, but for those that name another provider. */
    public static List<DeclaredUnit> all() {
        return PersistenceXml.all(PreceptPersistenceProvider.class).stream()
                .map(DeclaredUnit::new)
                .toList();
    }

    /** The properties that every unit of a class loader has, unless it sets them itself. */
    public static Map<String, Object> globalProperties(ClassLoader loader) {
        return GlobalSettings.read(loader).asMap();
    }

    /** Whether the Persistence API is of version 3.2 or later. */
    public static boolean hasCurrentApi() {
        return Stream.of(EntityManagerFactory.class.getMethods())
                .anyMatch(method -> method.getName().equals("getSchemaManager"));
    }

    /** Rolls back from any thread: at once, or as soon as the application's thread has left the entity manager. */
    public static void abort(EntityTransaction transaction) {
        ((Supervised) transaction).abort();
    }

    public String name() {
        return declaration.name();
    }

    public ClassLoader classLoader() {
        return declaration.loader();
    }

    public Map<String, Object> properties() {
        return HibernateSettings.follow(settings(), classLoader(), new Findings())
                .asMap();
    }

    /** The class names of the unit's qualifiers. */
    public List<String> qualifiers() {
        return Stream.ofNullable(settings().text(Property.QUALIFIERS))
                .flatMap(names -> Stream.of(names.split(",", -1)))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The class name of the unit's scope. */
    public @Nullable String scope() {
        return settings().text(Property.SCOPE);
    }

    public boolean isJta() {
        return settings().choice(Property.TRANSACTION_TYPE, TransactionControl.Type.RESOURCE_LOCAL)
                == TransactionControl.Type.JTA;
    }

    /** The unit after somebody has changed a {@code PersistenceConfiguration} of it. The previous API has none. */
    public DeclaredUnit configuredBy(Consumer<Object> changes) {
        return hasCurrentApi() ? new DeclaredUnit(Reconfiguration.apply(declaration, changes)) : this;
    }

    /** The {@code TransactionManager} that the unit will use; null if it is resource-local, or none is found. */
    public @Nullable Object transactionManager(Object beanManager) {
        Settings settings = settingsWith(beanManager);
        return isJta()
                ? Jta.findManager(settings, classLoader(), Beans.of(settings, classLoader(), false)::find)
                : null;
    }

    public EntityManagerFactory start(Object beanManager) {
        MappingSources sources = declaration.sources().get();
        return Startup.createFactory(new Unit(name(), sources, settingsWith(beanManager)));
    }

    private Settings settingsWith(Object beanManager) {
        return settings().overriddenBy(Map.of(Property.BEAN_MANAGER.key(), beanManager));
    }

    private Settings settings() {
        return declaration.settings();
    }
}
