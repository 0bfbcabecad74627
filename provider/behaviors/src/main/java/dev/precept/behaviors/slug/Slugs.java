package dev.precept.behaviors.slug;

import dev.precept.Precept;
import dev.precept.behaviors.Slug;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.behaviors.support.Lookup;
import dev.precept.behaviors.support.Undo;
import dev.precept.event.Change;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.UnitOfWork;
import dev.precept.extension.UnitSetup;
import dev.precept.jpql.ParsedQuery;
import dev.precept.mapping.DraftAttribute;
import dev.precept.mapping.DraftClass;
import dev.precept.mapping.DraftUnit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides which entities of a write need a slug. */
public final class Slugs extends Installed<List<SlugAttribute>> {
    private Slugs() {}

    public static void install(UnitSetup unit, DraftUnit mapping) {
        Slugs slugs = new Slugs();
        for (DraftClass entity : mapping.entities()) {
            List<SlugAttribute> all =
                    new ArrayList<>(Objects.requireNonNullElse(slugs.find(entity.javaType()), List.of()));
            for (DraftAttribute attribute : entity.attributes()) {
                attribute
                        .annotation(Slug.class)
                        .ifPresent(slug -> all.add(new SlugAttribute(unit, mapping, entity, attribute, slug)));
                for (Leaf leaf : Leaf.of(mapping, attribute)) {
                    if (leaf.steps().size() > 1
                            && leaf.last().annotation(Slug.class).isPresent()) {
                        leaf.last().reject("An embeddable cannot have a slug.", "Move it to the entity.");
                    }
                }
            }
            if (!all.isEmpty()) {
                slugs.put(entity.javaType(), all);
            }
        }
        unit.onStart(factory -> slugs.all()
                .forEach(all ->
                        all.forEach(slug -> slug.start(Precept.of(factory).mapping()))));
        unit.rewriteQueries(slugs::requireSlugs);
        unit.listen(slugs);
    }

    /** No slug is made for a row that is written directly, so it must bring its own. */
    private ParsedQuery requireSlugs(ParsedQuery query) {
        Class<?> type = query.kind() == ParsedQuery.Kind.INSERT ? query.entityClass() : null;
        List<SlugAttribute> slugs = type == null ? null : find(type);
        for (SlugAttribute slug : slugs == null ? List.<SlugAttribute>of() : slugs) {
            if (!query.assigns(slug.name())) {
                throw new IllegalArgumentException(
                        "An insert makes no slug. Give " + slug.attribute + " a value in it, or call persist.");
            }
        }
        return query;
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        for (SlugAttribute slug : of(event)) {
            if (textOf(slug.attribute.get(event.entity())).isEmpty()) {
                throw new IllegalArgumentException(
                        "An upsert makes no slug. Set " + slug.attribute + ", or call merge.");
            }
        }
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        Map<SlugAttribute, SlugSearch> searches = new LinkedHashMap<>();
        Function<SlugAttribute, SlugSearch> searchOf =
                attribute -> searches.computeIfAbsent(attribute, slug -> new SlugSearch(slug, flush.unitOfWork()));
        for (Change<Object> change : flush.inserts()) {
            of(change)
                    .forEach(slug ->
                            insert(slug, change.entity(), searchOf.apply(slug), Unwritten.of(flush.unitOfWork())));
        }
        for (Change<Object> change : flush.updates()) {
            of(change).forEach(slug -> update(slug, change, searchOf.apply(slug)));
        }
        for (Change<Object> change : flush.deletes()) {
            of(change).forEach(slug -> free(slug, change, searchOf.apply(slug)));
        }
        searches.values().forEach(SlugSearch::run);
    }

    /** Validation runs at {@code persist}, so a slug is there by then. Its suffix waits for the write, which works on sets. */
    @Override
    public void prePersist(EntityEvent<Object> event) {
        for (SlugAttribute slug : of(event)) {
            if (textOf(slug.attribute.get(event.entity())).isEmpty()) {
                String text = slug.numbered(slug.built(event.entity(), null), 0);
                Undo.of(event.unitOfWork()).note(event.entity(), slug.attribute, text);
                slug.attribute.set(event.entity(), text);
                Unwritten.of(event.unitOfWork()).of(slug).put(event.entity(), new Made(text, null));
            }
        }
    }

    private static void insert(SlugAttribute slug, Object entity, SlugSearch search, Unwritten unwritten) {
        String text = textOf(slug.attribute.get(entity));
        Made made = unwritten.of(slug).remove(entity);
        if (text.isEmpty() || (made != null && made.text().equals(text))) {
            String built = slug.built(entity, null);
            search.want(entity, built);
            unwritten.of(slug).put(entity, new Made("", built));
        } else {
            search.keep(entity, text);
        }
    }

    private static void update(SlugAttribute slug, Change<Object> change, SlugSearch search) {
        Object entity = change.entity();
        if (slug.mark != null && change.newValue(slug.mark) != null) {
            free(slug, change, search);
            return;
        }
        String text = textOf(change.newValue(slug.name()));
        if (!text.isEmpty() && change.hasChanged(slug.name())) {
            free(slug, change, search);
            search.keep(entity, text);
            return;
        }
        String built = slug.built(entity, null);
        String builtBefore = slug.built(entity, change);
        boolean made = slug.comesFrom(text, builtBefore);
        // The entity's name only stood in until there was something to make a slug from.
        boolean outdated = made
                && (slug.follows || builtBefore.isEmpty())
                && !slug.numbered(built, 0).equals(slug.numbered(builtBefore, 0));
        boolean restored = slug.mark != null && change.oldValue(slug.mark) != null;
        boolean moved = !Lookup.text(slug.scope(entity, null)).equals(Lookup.text(slug.scope(entity, change)));
        if (text.isEmpty() || outdated) {
            free(slug, change, search);
            search.want(entity, built);
        } else if (restored || (moved && made)) {
            free(slug, change, search);
            search.want(entity, text);
        } else if (moved) {
            free(slug, change, search);
            search.keep(entity, text);
        }
    }

    private static void free(SlugAttribute slug, Change<Object> change, SlugSearch search) {
        if (slug.mark == null || change.oldValue(slug.mark) == null) {
            search.free(change, textOf(change.oldValue(slug.name())));
        }
    }

    private static String textOf(@Nullable Object value) {
        return value == null ? "" : value.toString();
    }

    /** An insert that was tried at {@code persist}, before the entity was filled in, and refused, is not told of again. */
    @Override
    public void preFlush(UnitOfWork work) {
        Unwritten.of(work).bySlug.forEach((slug, entities) -> {
            SlugSearch search = new SlugSearch(slug, work);
            entities.forEach((entity, made) -> {
                String before = made.settledFrom();
                if (before != null
                        && work.entityManager().contains(entity)
                        && slug.comesFrom(textOf(slug.attribute.get(entity)), before)) {
                    String built = slug.built(entity, null);
                    if (!built.equals(before)) {
                        search.want(entity, built);
                    }
                }
            });
            search.run();
        });
    }

    @Override
    public void postWrite(Changes<Object> written) {
        UnitOfWork work = written.unitOfWork();
        Set<String> keys = work.transactionState(SlugSearch.Memory.class, SlugSearch.Memory::new).unwritten;
        for (List<Change<Object>> changes : List.of(written.inserts(), written.updates())) {
            for (Change<Object> change : changes) {
                for (SlugAttribute slug : of(change)) {
                    Unwritten.of(work).of(slug).remove(change.entity());
                    if (!keys.isEmpty()) {
                        keys.remove(slug.key(slug.scope(change.entity(), null), textOf(change.newValue(slug.name()))));
                    }
                }
            }
        }
    }

    @Override
    public void onClear(UnitOfWork work) {
        Undo.of(work).forget();
    }

    /** A slug that never got its suffix is taken back even after a {@code clear}. */
    @Override
    public void afterRollback(UnitOfWork work) {
        Undo.of(work).run();
        Unwritten.of(work)
                .bySlug
                .forEach((slug, entities) -> entities.forEach((entity, made) -> {
                    if (made.settledFrom() == null && made.text().equals(slug.attribute.get(entity))) {
                        slug.attribute.set(entity, null);
                    }
                }));
    }

    /** What {@code persist} gave a new entity, or else what was built when its suffix was settled. */
    private record Made(String text, @Nullable String settledFrom) {}

    /** The new entities whose slugs were made here, until they are inserted. */
    private static final class Unwritten {
        final Map<SlugAttribute, IdentityHashMap<Object, Made>> bySlug = new LinkedHashMap<>();

        static Unwritten of(UnitOfWork work) {
            return work.transactionState(Unwritten.class, Unwritten::new);
        }

        IdentityHashMap<Object, Made> of(SlugAttribute slug) {
            return bySlug.computeIfAbsent(slug, key -> new IdentityHashMap<>());
        }
    }
}
