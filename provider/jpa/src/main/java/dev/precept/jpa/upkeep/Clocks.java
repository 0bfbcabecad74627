package dev.precept.jpa.upkeep;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.Column;
import dev.precept.core.model.Model;
import dev.precept.core.session.Session;
import dev.precept.core.type.BasicTypes;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.ColumnType;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.Definitions.Trait;
import dev.precept.dbal.vendor.Dialects;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitClock;
import dev.precept.extension.UnitSetup;
import dev.precept.filter.Filters;
import dev.precept.jpa.mapping.view.UnitView;
import dev.precept.jpa.session.GuardedSession;
import dev.precept.jpa.settings.Property;
import dev.precept.jpql.FunctionCall;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The clock that a unit's property names, be it the system's or the application's, and that of its database. */
public final class Clocks implements UnitClock {
    private static final String PROPERTY = Property.CLOCK.key();
    private static final String MICROS = "precept_micros";

    private final UnitSetup unit;
    private final Set<String> functions = new HashSet<>();
    private final Map<Attribute, ColumnType> types = new ConcurrentHashMap<>();
    private final Map<Attribute, Integer> keptDigits = new ConcurrentHashMap<>();

    /** Null for the database's. */
    private final @Nullable Clock clock;

    public Clocks(UnitSetup unit) {
        this.unit = unit;
        Object value = unit.properties().get(PROPERTY);
        String text = value == null ? "" : value.toString().strip();
        if (text.equalsIgnoreCase("database")) {
            clock = null;
            prepareDatabase();
        } else if (text.isEmpty() || text.equalsIgnoreCase("system")) {
            clock = Clock.system(ZoneId.systemDefault());
        } else {
            clock = value instanceof Clock given
                    ? given
                    : create(unit, value instanceof Class<?> type ? type.getName() : text);
        }
    }

    private static Clock create(UnitSetup unit, String className) {
        try {
            return unit.instantiate(
                    Class.forName(className, false, unit.classLoader()).asSubclass(Clock.class));
        } catch (ClassNotFoundException | ClassCastException e) {
            throw new PersistenceException(
                    PROPERTY + " cannot be '" + className
                            + "'. Give system, database, a java.time.Clock, or the name of a class that extends that.",
                    e);
        }
    }

    /** Declares what {@link #ofDatabase} needs. */
    void prepareDatabase() {
        if (functions.add(MICROS)) {
            var micros = unit.function(MICROS, Long.class);
            for (Map.Entry<String, String> own : Dialects.clockMicros().entrySet()) {
                micros.sql(own.getValue(), own.getKey());
            }
            micros.expandToJpql(Clocks::portableMicros);
        }
    }

    /** For a further dialect, whose database may read its clock only once a statement. */
    private static String portableMicros(FunctionCall call) {
        String second = "extract(second from instant)";
        return "timestampdiff(second, " + call.bind(Instant.EPOCH) + ", instant) * 1000000 + cast((" + second
                + " - floor(" + second + ")) * 1000000 as Long)";
    }

    @Override
    public Instant now(UnitOfWork work, Class<?> entityClass) {
        return clock == null ? ofDatabase(work, entityClass) : clock.instant();
    }

    Instant ofDatabase(UnitOfWork work, Class<?> entity) {
        Reading reading = work.transactionState(Reading.class, () -> read(work.entityManager(), entity));
        return reading.time().plusNanos(System.nanoTime() - reading.nanoTime());
    }

    /** Naming the entity picks its connection, and counting gives a row where there is none. */
    private static Reading read(EntityManager em, Class<?> entity) {
        String name = em.getMetamodel().entity(entity).getName();
        TypedQuery<Object[]> query = em.createQuery(
                        "select " + MICROS + "(), count(e) from " + name + " e where 1 = 0", Object[].class)
                .setFlushMode(FlushModeType.COMMIT);
        long micros = (Long) em.unwrap(Filters.class).callWithoutAny(query::getSingleResult)[0];
        return new Reading(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), System.nanoTime());
    }

    @Override
    public boolean isMoment(Class<?> type) {
        return Times.isMoment(type);
    }

    @Override
    public Object as(Class<?> type, Instant moment) {
        if (!Times.isTime(type)) {
            throw new IllegalArgumentException("A " + type.getSimpleName() + " cannot hold a time.");
        }
        return Times.as(type, moment.atZone(clock == null ? ZoneId.systemDefault() : clock.getZone()));
    }

    @Override
    public Object valueAt(Instant moment, UnitOfWork work, Class<?> entityClass, String attribute) {
        Model model = work.entityManager().getEntityManagerFactory().unwrap(Model.class);
        Attribute mapped = model.require(entityClass).require(attribute);
        Integer kept = keptDigits.get(mapped);
        if (kept == null) {
            kept = work.entityManager()
                    .unwrap(GuardedSession.class)
                    .call(session -> keptDigits(session, model, entityClass, mapped));
            keptDigits.put(mapped, kept);
        }
        return as(mapped.javaType(), cut(moment, kept));
    }

    /** A database that does not promise the digits that are mapped may keep fewer, so it is asked. */
    private int keptDigits(Session session, Model model, Class<?> entityClass, Attribute mapped) {
        int digits = digits(model, entityClass, mapped);
        if (!(mapped.mapping() instanceof BasicMapping basic)
                || !basic.type().sqlType().isTemporal()) {
            return digits;
        }
        Column column = basic.column();
        QualifiedName table = model.require(entityClass).tableOf(column).name();
        Conversation conversation = session.conversation().of(table);
        return conversation.dialect().definitions().has(Trait.DECLARED_SECOND_DIGITS)
                ? digits
                : Math.min(digits, conversation.secondDigits(table, column.name()));
    }

    private static Instant cut(Instant moment, int digits) {
        return moment.minusNanos(moment.get(ChronoField.NANO_OF_SECOND) % (int) Math.pow(10, 9 - digits));
    }

    /** How many digits of a second an attribute's column is mapped with. */
    private int digits(Model model, Class<?> entityClass, Attribute mapped) {
        ColumnType column = types.computeIfAbsent(
                mapped,
                unused -> new UnitView(model)
                        .entity(entityClass)
                        .attribute(mapped.path())
                        .columns()
                        .get(0)
                        .type());
        return switch (column.sqlType()) {
            case TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> Math.min(column.precision(), 6);
            default -> 6;
        };
    }

    /**
     * Declares what gives a statement the time, as a value to assign to an attribute.
     *
     * @return gives the JPQL, once the unit has started
     */
    Supplier<String> stampInJpql(Model model, Class<?> entityClass, Attribute attribute, boolean database) {
        Class<?> type = BasicTypes.boxed(attribute.javaType());
        if (clock != null && !database) {
            String function = declareReading(clock, type);
            return () -> function + "(" + digits(model, entityClass, attribute) + ")";
        }
        prepareDatabase();
        return () -> Times.ofDatabase(type, MICROS + "()")
                .orElseThrow(() -> new IllegalArgumentException("The database's clock cannot give " + attribute
                        + " its value in a bulk statement. Assign it there yourself."));
    }

    /** Declares a function that reads a clock to as many digits of a second as its argument says. */
    private String declareReading(Clock own, Class<?> type) {
        String name = "precept_clock_" + type.getName().replace('.', '_');
        if (functions.add(name)) {
            // With no class of its own, the value takes the mapping of the attribute that it meets.
            unit.function(name, Object.class, Integer.class)
                    .expandToJpql(call ->
                            call.bind(as(type, cut(own.instant(), (Integer) requireNonNull(call.value(0))))));
        }
        return name;
    }

    @Override
    public String nowInJpql(Class<?> type) {
        if (!isMoment(type)) {
            throw new IllegalArgumentException("A " + type.getSimpleName() + " cannot hold a date with a time.");
        }
        String name = "precept_now_" + type.getSimpleName();
        if (functions.add(name)) {
            // The database's present is an instant wherever the result is one.
            unit.function(name, type).jpql(clock == null ? "local datetime" : declareReading(clock, type) + "(6)");
        }
        return name + "()";
    }

    private record Reading(Instant time, long nanoTime) {}
}
